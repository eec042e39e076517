package chromium

import (
	"bufio"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

// patience only keeps a broken run from hanging.
const patience = 2 * time.Minute

type object = map[string]any

// A tab speaks to one page of a browser, in JSON messages that end in a zero byte.
type tab struct {
	*testing.T
	requests *os.File
	replies  *bufio.Reader
	target   any
	session  any
	sent     int
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startBrowser starts a Chromium that can reach nothing but loopback.
func startBrowser(t *testing.T) *tab {
	// Not t.TempDir: its path is too long for Chromium's sockets, and a helper process may write late.
	profile, err := os.MkdirTemp("", "")
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(profile) })
	cmd := exec.Command("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server",
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=800,700",
		"--remote-debugging-pipe", "--user-data-dir="+profile, "about:blank")
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // it refuses to start otherwise
	}
	theirRequests, requests, requestsErr := os.Pipe()
	replies, theirReplies, repliesErr := os.Pipe()
	check(t, errors.Join(requestsErr, repliesErr))
	cmd.ExtraFiles, cmd.SysProcAttr = []*os.File{theirRequests, theirReplies}, &syscall.SysProcAttr{Setpgid: true}
	cmd.Env = append(os.Environ(), "TMPDIR="+profile, "XDG_CONFIG_HOME="+profile)
	if err := cmd.Start(); err != nil {
		t.Fatalf("this test needs Chromium, which scripts/test installs: %v", err)
	}
	t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = errors.Join(cmd.Wait(), requests.Close(), replies.Close())
	})
	check(t, errors.Join(theirRequests.Close(), theirReplies.Close(), replies.SetReadDeadline(time.Now().Add(2*patience))))
	return &tab{T: t, requests: requests, replies: bufio.NewReader(replies)}
}

func (b *tab) call(method string, params object) object {
	b.Helper()
	b.sent++
	request := object{"id": b.sent, "method": method, "params": params}
	if b.session != nil {
		request["sessionId"] = b.session
	}
	text, err := json.Marshal(request)
	check(b.T, err)
	_, err = b.requests.Write(append(text, 0))
	check(b.T, err)
	for {
		text, err := b.replies.ReadBytes(0)
		check(b.T, err)
		var reply struct {
			ID            int
			Result, Error object
		}
		check(b.T, json.Unmarshal(text[:len(text)-1], &reply))
		if reply.Error != nil {
			b.Fatalf("%s: %v", method, reply.Error)
		} else if reply.ID == b.sent {
			return reply.Result
		}
	}
}

// open shows an address, and waits for its first frame.
func (b *tab) open(url string) {
	b.target = b.call("Target.createTarget", object{"url": "about:blank"})["targetId"]
	b.session = b.call("Target.attachToTarget", object{"targetId": b.target, "flatten": true})["sessionId"]
	b.call("Page.navigate", object{"url": url})
	b.await("a frame", func() bool { return b.evaluate(`document.querySelector("canvas")?.width > 0`) == true })
}

func (b *tab) close() {
	b.session = nil
	b.call("Target.closeTarget", object{"targetId": b.target})
}

func (b *tab) evaluate(expression string) any {
	return b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true})["result"].(object)["value"]
}

func (b *tab) await(what string, done func() bool) {
	b.Helper()
	for start := time.Now(); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			b.Fatalf("still waiting for %s", what)
		}
	}
}

// click presses the middle of a pixel of the frame.
func (b *tab) click(x, y float64) {
	box := b.evaluate(`document.querySelector("canvas").getBoundingClientRect().toJSON()`).(object)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", object{"type": kind, "x": box["x"].(float64) + x + 0.5, "y": box["y"].(float64) + y + 0.5, "button": "left", "clickCount": 1})
	}
}

const shift = 8 // of the protocol's modifiers

func (b *tab) press(key, text string, modifiers int) {
	b.call("Input.dispatchKeyEvent", object{"type": "keyDown", "key": key, "text": text, "modifiers": modifiers})
	b.call("Input.dispatchKeyEvent", object{"type": "keyUp", "key": key, "modifiers": modifiers})
}

// compose enters a text as an input method does, after showing a draft of it.
func (b *tab) compose(draft, text string) {
	b.call("Input.imeSetComposition", object{"text": draft, "selectionStart": 1, "selectionEnd": 1})
	b.call("Input.insertText", object{"text": text})
}
