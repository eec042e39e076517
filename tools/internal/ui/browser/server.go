// Package browser shows windows as pages of the user's browser.
//
// The server listens on loopback only. A page's address holds a random token, and its socket also
// demands the page's own origin, so no other site can read a frame or send an event. The page itself
// is a constant: a program's title reaches it as data, and all else as pixels.
package browser

import (
	"cmp"
	"crypto/rand"
	"crypto/subtle"
	_ "embed"
	"fmt"
	"image"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.js
	pageScript string
)

// A Server serves the pages of one run.
type Server struct {
	address, token string
	http           http.Server

	lock  sync.Mutex
	pages map[string]*Page // by number
	made  int
}

// Listen starts a server on a free port.
func Listen() (*Server, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, fmt.Errorf("cannot listen for a browser to show the window in: %w", err)
	}
	s := &Server{address: listener.Addr().String(), token: rand.Text(), pages: map[string]*Page{}}
	s.http = http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second, ErrorLog: log.New(io.Discard, "", 0)}
	go func() { _ = s.http.Serve(listener) }() // until Close
	return s, nil
}

// NewPage adds a page that starts with a frame.
func (s *Server) NewPage(title string, first *image.RGBA) *Page {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.made++
	number := strconv.Itoa(s.made)
	p := newPage(title, fmt.Sprintf("http://%s/%s/%s/", s.address, s.token, number), first)
	p.forget = func() {
		s.lock.Lock()
		defer s.lock.Unlock()
		delete(s.pages, number)
	}
	s.pages[number] = p
	return p
}

func (s *Server) page(number string) *Page {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.pages[number]
}

// Close closes every page, and stops listening.
func (s *Server) Close() {
	for number := range s.made {
		if p := s.page(strconv.Itoa(number + 1)); p != nil {
			p.Close()
		}
	}
	_ = s.http.Close() // nothing is left to lose
}

// ServeHTTP answers /TOKEN/NUMBER/FILE. The test of Host keeps out a site whose name has come to mean this machine.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	parts := strings.Split(r.URL.Path, "/")
	origin, own := r.Header.Get("Origin"), "http://"+s.address
	if len(parts) != 4 || subtle.ConstantTimeCompare([]byte(parts[1]), []byte(s.token)) == 0 ||
		r.Host != s.address || origin != own && (origin != "" || parts[3] == "socket") {
		http.Error(w, "forbidden", http.StatusForbidden)
		return
	}
	for name, value := range map[string]string{
		"Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; connect-src ws://" + s.address,
		"Referrer-Policy":         "no-referrer",
		"Cache-Control":           "no-store",
		"X-Content-Type-Options":  "nosniff",
	} {
		w.Header().Set(name, value)
	}
	send := func(contentType, text string) {
		w.Header().Set("Content-Type", contentType+"; charset=utf-8")
		_, _ = io.WriteString(w, text) // a browser that has gone needs nothing
	}
	switch p := s.page(parts[2]); {
	case p != nil && parts[3] == "":
		send("text/html", pageHTML)
	case p != nil && parts[3] == "page.js":
		send("text/javascript", pageScript)
	case p != nil && parts[3] == "socket":
		p.serve(w, r)
	default:
		http.NotFound(w, r)
	}
}

// Open tries to show an address in the browser that BROWSER names, or else in the user's usual one.
func Open(url string) {
	usual := "xdg-open"
	if runtime.GOOS == "darwin" {
		usual = "open"
	}
	if opener := exec.Command(cmp.Or(os.Getenv("BROWSER"), usual), url); opener.Start() == nil {
		go func() { _ = opener.Wait() }() // if it fails, the user has the address
	}
}
