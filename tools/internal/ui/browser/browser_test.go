package browser

import (
	"image"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coder/websocket"

	"slovo.local/tools/internal/ui/input"
)

var dot = image.NewRGBA(image.Rect(0, 0, 1, 1))

func listen(t *testing.T) *Server {
	s, err := Listen()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func TestOnlyTheWindowsOwnPageIsServed(t *testing.T) {
	s := listen(t)
	if !netip.MustParseAddrPort(s.address).Addr().IsLoopback() {
		t.Errorf("it listens on %s", s.address)
	}
	other := listen(t)
	if len(s.token) < 26 || s.token == other.token {
		t.Errorf("the tokens are %q and %q", s.token, other.token)
	}
	s.NewPage("<b>secret", dot)
	s.NewPage("gone", dot).Close()
	own, page := "http://"+s.address, "/"+s.token+"/1/"
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	for _, c := range []struct {
		path, origin, host string
		want               int
	}{
		{page, "", "", 200},
		{page + "page.js", own, "", 200},
		{page + "socket", own, "", 101},
		{"/", "", "", 403},
		{"/1/", "", "", 403},
		{"//1/socket", own, "", 403},
		{"/" + other.token + "/1/", "", "", 403},
		{"/" + other.token + "/1/socket", own, "", 403},
		{page, "http://other.example", "", 403},
		{page + "socket", "", "", 403},
		{page + "socket", "null", "", 403},
		{page + "socket", "http://" + other.address, "", 403},
		{page, "", "other.example", 403},
		{page + "socket", "http://other.example", "other.example", 403},
		{page + "server.go", "", "", 404},
		{"/" + s.token + "/2/", "", "", 404},
	} {
		request, err := http.NewRequest(http.MethodGet, own+c.path, nil)
		if err != nil {
			t.Fatal(err)
		}
		request.Host = c.host // only a header: the connection is to our server
		request.Header = http.Header{
			"Connection": {"keep-alive, Upgrade"}, "Upgrade": {"websocket"}, "Sec-Websocket-Version": {"13"}, "Sec-Websocket-Key": {"AAAAAAAAAAAAAAAAAAAAAA=="},
		}
		if c.origin != "" {
			request.Header.Set("Origin", c.origin)
		}
		response, err := client.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		if c.want == 200 && !strings.HasPrefix(response.Header.Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%+v has the headers %v", c, response.Header)
		}
		if response.StatusCode != c.want {
			t.Errorf("%+v gives %s", c, response.Status)
		} else if c.want != 101 {
			if body, err := io.ReadAll(response.Body); err != nil || strings.Contains(string(body), "secret") {
				t.Errorf("%+v gives %v and %s", c, err, body)
			}
		}
		_ = response.Body.Close()
	}
}

func TestAMalformedRequestIsRefused(t *testing.T) {
	s := listen(t)
	s.NewPage("t", dot)
	page, host := "/"+s.token+"/1/", "Host: "+s.address+"\r\n"
	origin := "Origin: http://" + s.address + "\r\n"
	for head, want := range map[string]string{
		"GET " + page + "?a=/ HTTP/1.1\r\n" + host:                                             "200 OK",
		"GET other.example" + page + " HTTP/1.1\r\n" + host:                                    "400 Bad Request",
		"GET " + page + " HTTP/1.1\r\n" + host + "Origin : null\r\n":                           "400 Bad Request",
		"POST " + page + " HTTP/1.1\r\n" + host:                                                "400 Bad Request",
		"GET " + page + " HTTP/1.1\r\n":                                                        "400 Bad Request",
		"GET " + page + " HTTP/1.1\r\n" + host + host:                                          "400 Bad Request",
		"GET " + page + " HTTP/1.1\r\n" + host + origin + origin:                               "400 Bad Request",
		"GET " + page + " HTTP/1.1\r\n" + host + "no colon\r\n":                                "400 Bad Request",
		"GET " + page + "socket HTTP/1.1\r\n" + host + origin:                                  "400 Bad Request",
		"GET " + page + " HTTP/1.1\r\n" + host + "A: " + strings.Repeat("a", maxHead) + "\r\n": "400 Bad Request",
		"\r\n": "400 Bad Request",
	} {
		ours, theirs := net.Pipe()
		go s.serve(theirs)
		go func() { _, _ = io.WriteString(ours, head+"\r\n") }() // the server may hang up first
		if got, err := io.ReadAll(ours); err != nil || !strings.HasPrefix(string(got), "HTTP/1.1 "+want+"\r\n") {
			t.Errorf("%.100q gives %.40q and %v", head, got, err)
		}
	}
}

func TestClosingTheServerHangsUp(t *testing.T) {
	s := listen(t)
	client, _, err := websocket.Dial(t.Context(), s.NewPage("t", dot).URL+"socket", &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {"http://" + s.address}}})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = client.CloseNow() }()
	for _, start := range []string{`"t"`, "\x89PNG"} {
		if _, got, err := client.Read(t.Context()); err != nil || !strings.HasPrefix(string(got), start) {
			t.Fatalf("got %.10q and %v, want %q", got, err, start)
		}
	}
	s.Close()
	if _, got, err := client.Read(t.Context()); err == nil {
		t.Errorf("got %q", got)
	}
}

func TestAFaultyMessageIsPassedOver(t *testing.T) {
	s := listen(t)
	p := s.NewPage("t", dot)
	socket, _, err := websocket.Dial(t.Context(), p.URL+"socket", &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {"http://" + s.address}}})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = socket.CloseNow() }()
	for _, text := range []string{"{", `{"type":"key","text":"\n"}`, `{"type":"click","x":1,"y":2,"count":9999}`} {
		if err := socket.Write(t.Context(), websocket.MessageText, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	if got, want := <-p.events, (input.Event{Type: input.Click, X: 1, Y: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// The clock here is simulated, so the counts are exact.
func TestIdlingAndLeaving(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := newPage("t", "", dot)
		idle := func(length time.Duration) (polls int) {
			for start := time.Now(); time.Since(start) < length && polls < 1000; polls++ {
				if event := p.Next(); event != input.Plain(input.None) {
					t.Fatalf("poll %d gives %+v", polls, event)
				}
			}
			return polls
		}
		if polls := idle(3 * time.Second); polls != 100 {
			t.Errorf("%d polls in three seconds, want 100", polls)
		}
		p.count(1)
		p.count(-1) // a reload
		idle(time.Second / 2)
		p.count(1)
		p.count(1)
		p.count(-1) // one of two tabs
		idle(3 * time.Second)
		p.events <- input.Event{Type: input.Click}
		p.count(-1)
		time.Sleep(2 * time.Second)
		if first, second := p.Next(), p.Next(); first.Type != input.Click || second.Type != input.Closed {
			t.Errorf("after the last tab, got %+v and %+v", first, second)
		}
	})
}
