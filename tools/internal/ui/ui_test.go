package ui

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/ui/paint"
)

// A client makes requests of a headless host that writes its frames to a folder.
type client struct {
	*testing.T
	host *Host
}

func newClient(t *testing.T, events string) client {
	dir := t.TempDir()
	o := Options{Events: filepath.Join(dir, "events"), Frames: filepath.Join(dir, "frames")}
	if err := os.WriteFile(o.Events, []byte(events), 0o666); err != nil {
		t.Fatal(err)
	}
	return client{t, Headless(o)}
}

func (c client) do(request ...any) string {
	c.Helper()
	reply, err := c.host.Do(encode(request...), true)
	if err != nil {
		c.Fatalf("%v: %v", request, err)
	}
	return reply
}

func (c client) replies(want string, request ...any) {
	c.Helper()
	if got := c.do(request...); got != want {
		c.Errorf("%v gives %q, want %q", request, got, want)
	}
}

func (c client) frames() (all []image.Image) {
	paths, _ := filepath.Glob(filepath.Join(c.host.options.Frames, "*"))
	for _, path := range paths {
		data, readErr := os.ReadFile(path)
		frame, err := png.Decode(bytes.NewReader(data))
		if err := errors.Join(readErr, err); err != nil {
			c.Fatal(err)
		}
		all = append(all, frame)
	}
	return all
}

func TestAFolderHoldsOneRunsFrames(t *testing.T) {
	c := newClient(t, "")
	o := c.host.options
	run := func(frames int) {
		c.host = Headless(o)
		c.do("createWindow", "t", 1, 1)
		for range frames {
			c.do("present", 1)
		}
	}
	holds := func(want string) {
		t.Helper()
		entries, err := os.ReadDir(o.Frames)
		var names []string
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
		if got := strings.Join(names, " "); err != nil || got != want {
			t.Fatalf("the folder holds %q, want %q (%v)", got, want, err)
		}
	}
	in := func(name string) string { return filepath.Join(o.Frames, name) }
	run(4)
	if err := os.Rename(in("frame-000004.png"), in("frame-000004.kept.png")); err != nil {
		t.Fatal(err)
	}
	run(1)
	holds("frame-000001.png frame-000004.kept.png")

	other := in("frame-000002.png")
	for kind, create := range map[string]func() error{
		"a picture":     func() error { return os.WriteFile(other, paint.PNG(paint.New(9, 9).Image()), 0o666) },
		"an empty file": func() error { return os.WriteFile(other, nil, 0o666) },
		"a folder":      func() error { return os.Mkdir(other, 0o777) },
		"a link":        func() error { return os.Symlink("frame-000004.kept.png", other) },
	} {
		if err := create(); err != nil {
			t.Fatal(err)
		}
		if err := o.Prepare(); err == nil || !strings.Contains(err.Error(), other+" has a frame's name") {
			t.Errorf("%s gives %v", kind, err)
		}
		holds("frame-000001.png frame-000002.png frame-000004.kept.png")
		if err := os.Remove(other); err != nil {
			t.Fatal(err)
		}
	}
	run(0)
	holds("frame-000004.kept.png")
}

func TestOnlyARecordingIsRecordedOver(t *testing.T) {
	for old, replaced := range map[string]bool{"": true, `{"type":"closed"}`: true, "Program { }": false} {
		o := Options{Record: filepath.Join(t.TempDir(), "dots.aos")}
		if err := os.WriteFile(o.Record, []byte(old), 0o666); err != nil {
			t.Fatal(err)
		}
		host := Headless(o)
		_, err := host.Do(encode("createWindow", "t", 1, 1), true)
		now, readErr := os.ReadFile(o.Record)
		if err := errors.Join(readErr, host.Close()); err != nil {
			t.Fatal(err)
		}
		if (err == nil) != replaced || (len(now) == 0) != replaced {
			t.Errorf("%q became %q, with the error %v", old, now, err)
		}
	}
}

const closed = "6:closed0:0:2:-12:-10:5:false"

func TestHandles(t *testing.T) {
	c := newClient(t, `{"type":"click","x":1,"y":2}`+"\n"+`{"type":"none"}`+"\n"+`{"type":"key","key":"Ж","modifiers":"shift","repeat":true}`)
	c.replies("2:-1", "createWindow", " \t", 1, 1)
	for _, size := range [][2]int{{0, 1}, {1, -1}, {4097, 1}, {1, math.MaxInt64}} {
		c.replies("2:-1", "createWindow", "t", size[0], size[1])
	}
	for handle := 1; handle <= 16; handle++ {
		c.replies(encode(handle), "createWindow", "t", 4096, 2)
	}
	c.replies("2:-1", "createWindow", "t", 1, 1)
	c.do("closeWindow", 2)
	c.replies("2:17", "createWindow", "t", 1, 1)
	for _, handle := range []int{2, 0, -1, 99} {
		c.replies("", "drawEllipse", handle, 0, 0, 9, 9, "red")
		c.replies("", "drawText", handle, 0, 0, "a", "red", 9)
		c.replies("", "present", handle)
		c.replies("", "closeWindow", handle)
		c.replies("2:-12:-1", "getWindowSize", handle)
		c.replies(closed, "pollEvent", handle)
	}
	if len(c.frames()) > 0 {
		t.Error("a window that is not open presented a frame")
	}
	c.replies("4:40961:2", "getWindowSize", 1)
	for _, want := range []string{"5:click0:0:1:11:20:5:false", "4:none0:0:2:-12:-10:5:false", "3:key2:ж2:Ж2:-12:-15:shift4:true", closed, closed} {
		c.replies(want, "pollEvent", 1)
	}
}

func TestAClosedWindowStaysClosed(t *testing.T) {
	c := newClient(t, `{"type":"closed"}`+"\n"+`{"type":"click","x":1,"y":2}`)
	c.do("createWindow", "t", 1, 1)
	c.replies(closed, "pollEvent", 1)
	c.replies(closed, "pollEvent", 1)
}

func TestMalformedRequests(t *testing.T) {
	c := newClient(t, "")
	c.do("createWindow", "t", 1, 1)
	for _, request := range []string{
		"", "present", "99:present", "-1:", "99999999999999999999:", encode("present"), encode("present", "one"), encode("present", 1, 1),
		encode("blur", 1), encode("blur", 7), encode("drawRect", 1, 0, 0), encode("drawRect", 7, 0, 0), encode("createWindow", "t", 1.5, 1),
	} {
		if _, err := c.host.Do(request, true); !errors.Is(err, errProtocol) {
			t.Errorf("%q gives %v", request, err)
		}
	}
}

func TestAFailureOverTheWireIsTheNextReply(t *testing.T) {
	const tell, ask = "\x03\x00\x00\x00\x00\x00\x00\x001:?", "\x0c\x00\x00\x00\x01\x00\x00\x007:present1:1"
	var replies bytes.Buffer
	told, err := engine.Serve(newClient(t, "").host, strings.NewReader(ask+tell+ask), &replies)
	want := strings.Repeat("\x00", 8) + string([]byte{byte(len(errProtocol.Error())), 0, 0, 0, 1, 0, 0, 0}) + errProtocol.Error()
	if !told || !errors.Is(err, errProtocol) || replies.String() != want {
		t.Errorf("told %v of %v, in %q", told, err, replies.String())
	}
	if _, err := engine.Serve(newClient(t, "").host, strings.NewReader("hello there\n"), &replies); err == nil {
		t.Error("text was taken for the protocol")
	}
}
