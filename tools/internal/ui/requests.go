package ui

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"slovo.local/tools/internal/ui/paint"
)

// A request or a reply is a list of fields, each written as its length, a colon and its bytes,
// as in 9:pollEvent1:1. The first field of a request names it.
//
//	request               further fields        reply
//	createWindow          title, width, height  the handle
//	textWidth             text, size            the width
//	getWindowSize         handle                width, height
//	pollEvent             handle                type, key, text, x, y, modifiers, repeat
//	present, closeWindow  handle                empty
//	the drawing calls     those of std.ui       none

func encode(values ...any) string {
	var b strings.Builder
	for _, v := range values {
		text := fmt.Sprint(v)
		b.WriteString(strconv.Itoa(len(text)) + ":" + text)
	}
	return b.String()
}

// fields takes a request apart. Once one is malformed, bad is set and the rest are zero.
type fields struct {
	rest string
	bad  bool
}

func (f *fields) text() (field string) {
	prefix, rest, _ := strings.Cut(f.rest, ":")
	length, err := strconv.Atoi(prefix)
	if f.bad = f.bad || err != nil || length < 0 || length > len(rest); !f.bad {
		field, f.rest = rest[:length], rest[length:]
	}
	return field
}

func (f *fields) number() int64 {
	n, err := strconv.ParseInt(f.text(), 10, 64)
	f.bad = f.bad || err != nil
	return n
}

func (f *fields) point() paint.Point { return paint.Point{X: f.number(), Y: f.number()} }

// Do performs a request.
func (h *Host) Do(request string, _ bool) (reply string, err error) {
	f := &fields{rest: request}
	switch name := f.text(); name {
	case "createWindow":
		var handle int64
		handle, err = h.create(strings.Clone(f.text()), f.number(), f.number())
		reply = encode(handle)
	case "textWidth":
		reply = encode(h.fonts.Width(f.text(), f.number()))
	default:
		reply, err = h.onWindow(name, f.number(), f)
	}
	if f.bad || f.rest != "" {
		return "", errProtocol
	}
	return reply, err
}

func (h *Host) onWindow(name string, handle int64, f *fields) (string, error) {
	switch w := h.windows[handle]; {
	case name == "pollEvent":
		e, err := h.poll(w)
		return encode(e.Type, e.Key, e.Text, e.X, e.Y, e.Modifiers, e.Repeat), err
	case name == "getWindowSize" && w == nil:
		return encode(-1, -1), nil
	case name == "getWindowSize":
		return encode(w.Image().Rect.Dx(), w.Image().Rect.Dy()), nil
	case name == "closeWindow":
		h.destroy(handle)
	case name == "present" && w == nil:
	case name == "present":
		return "", h.present(w)
	case w == nil:
		h.draw(paint.New(0, 0), name, f) // which still finds a fault in the request
	default:
		h.draw(w.Canvas, name, f)
	}
	return "", nil
}

// draw paints at once. That gives the pixels of a draw list that is painted when it is presented,
// and a frame of any length takes no more memory.
func (h *Host) draw(c *paint.Canvas, name string, f *fields) {
	switch name {
	case "beginFrame":
		c.Clear()
	case "endFrame":
	case "drawRect":
		c.Rect(f.point(), f.point(), paint.Color(f.text()))
	case "drawEllipse":
		c.Ellipse(f.point(), f.point(), paint.Color(f.text()))
	case "drawText":
		c.Text(&h.fonts, f.point(), f.text(), paint.Color(f.text()), f.number())
	case "drawLine":
		c.Stroke([]paint.Point{f.point(), f.point()}, paint.Color(f.text()), f.number())
	case "drawPath":
		c.Path(f.text(), paint.Color(f.text()), f.number())
	case "drawPolyline", "drawPolygon":
		points := paint.Points(f.text())
		if name == "drawPolygon" && len(points) > 1 {
			points = append(points, points[0])
		}
		c.Stroke(points, paint.Color(f.text()), f.number())
	case "drawImage":
		at, size := f.point(), f.point()
		if pixels, err := base64.StdEncoding.DecodeString(f.text()); err == nil {
			c.Pixels(at, size, pixels)
		}
	case "drawPixels":
		c.Pixels(f.point(), f.point(), []byte(f.text()))
	default:
		f.bad = true
	}
}
