package browser

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"net/textproto"
	"strings"
	"time"
)

// A connection carries one GET, which is all of HTTP that a window needs. Linking net/http, and TLS
// with it, would add a quarter to glagol's size and a sixteenth to the time of every short run.

const (
	maxHead  = 1 << 20
	headWait = 10 * time.Second
)

// A request is the head of a GET, and the connection that it came on.
type request struct {
	path   string // as it was sent, without the query
	header textproto.MIMEHeader
	conn   net.Conn
	rest   *bufio.Reader
}

var errMalformed = errors.New("not a GET of HTTP/1.1")

func readRequest(conn net.Conn) (*request, error) {
	if err := conn.SetReadDeadline(time.Now().Add(headWait)); err != nil {
		return nil, err
	}
	limited := &io.LimitedReader{R: conn, N: maxHead}
	head := textproto.NewReader(bufio.NewReader(limited))
	line, err := head.ReadLine()
	if err != nil {
		return nil, err
	}
	header, err := head.ReadMIMEHeader()
	words := strings.Split(line, " ")
	if err != nil || len(words) != 3 || words[0] != "GET" || !strings.HasPrefix(words[1], "/") || words[2] != "HTTP/1.1" || isAmbiguous(header) {
		return nil, errMalformed
	}
	limited.N = math.MaxInt64
	path, _, _ := strings.Cut(words[1], "?")
	return &request{path, header, conn, head.R}, conn.SetReadDeadline(time.Time{})
}

func isAmbiguous(header textproto.MIMEHeader) bool {
	for name := range header {
		if strings.Contains(name, " ") { // which textproto lets through
			return true
		}
	}
	return len(header["Host"]) != 1 || len(header["Origin"]) > 1
}

// respond writes a whole response. Nothing that a client or a program has written may be in it.
func respond(w io.Writer, status, contentType, body string, headers ...string) {
	headers = append(headers, "Content-Type: "+contentType+"; charset=utf-8", fmt.Sprint("Content-Length: ", len(body)), "Connection: close")
	_, _ = fmt.Fprintf(w, "HTTP/1.1 %s\r\n%s\r\n\r\n%s", status, strings.Join(headers, "\r\n"), body) // a browser that has gone needs nothing
}

func refuse(w io.Writer, status string, headers ...string) {
	respond(w, status, "text/plain", status+"\n", headers...)
}
