// Package browser shows windows as pages of the user's browser.
//
// The server listens on loopback only. A page's address holds a random token, and its socket also
// demands the page's own origin, so no other site can read a frame or send an event. The page itself
// is a constant: a program's title reaches it as data, and all else as pixels.
package browser

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	_ "embed"
	"errors"
	"fmt"
	"image"
	"net"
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
	listener       net.Listener
	ended          context.Context
	end            context.CancelFunc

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
	s := &Server{address: listener.Addr().String(), token: rand.Text(), listener: listener, pages: map[string]*Page{}}
	s.ended, s.end = context.WithCancel(context.Background())
	go s.accept()
	return s, nil
}

func (s *Server) accept() {
	for {
		switch conn, err := s.listener.Accept(); {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(idleWait) // as for too many open files, which may pass
		default:
			go s.serve(conn)
		}
	}
}

func (s *Server) serve(conn net.Conn) {
	hangUp := func() { _ = conn.Close() } // the browser may have gone first
	defer hangUp()
	defer context.AfterFunc(s.ended, hangUp)()
	if r, err := readRequest(conn); err == nil {
		s.answer(r)
	} else if errors.Is(err, errMalformed) {
		refuse(conn, "400 Bad Request")
	}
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
	s.end()
	_ = s.listener.Close() // nothing is left to lose
}

// answer serves /TOKEN/NUMBER/FILE. The test of Host keeps out a site whose name has come to mean this machine.
func (s *Server) answer(r *request) {
	parts := strings.Split(r.path, "/")
	origin, own := r.header.Get("Origin"), "http://"+s.address
	if len(parts) != 4 || subtle.ConstantTimeCompare([]byte(parts[1]), []byte(s.token)) == 0 ||
		r.header.Get("Host") != s.address || origin != own && (origin != "" || parts[3] == "socket") {
		refuse(r.conn, "403 Forbidden")
		return
	}
	send := func(contentType, text string) {
		respond(r.conn, "200 OK", contentType, text,
			"Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; connect-src ws://"+s.address,
			"Referrer-Policy: no-referrer", "Cache-Control: no-store", "X-Content-Type-Options: nosniff")
	}
	switch p := s.page(parts[2]); {
	case p != nil && parts[3] == "":
		send("text/html", pageHTML)
	case p != nil && parts[3] == "page.js":
		send("text/javascript", pageScript)
	case p != nil && parts[3] == "socket":
		p.serve(r)
	default:
		refuse(r.conn, "404 Not Found")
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
