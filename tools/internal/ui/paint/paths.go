package paint

import (
	"image/color"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Path strokes SVG path data, or else a list that Points reads. No text is both, since a list
// draws nothing without a ";", which path data never has.
func (c *Canvas) Path(text string, ink color.RGBA, width int64) {
	if strings.Contains(text, ";") {
		c.Stroke(Points(text), ink, width)
		return
	}
	for _, subpath := range subpaths(text) {
		c.stroke(subpath, ink, width)
	}
}

// subpaths reads the commands M, L, H, V and Z, which are relative in lower case. As in SVG, a
// fault ends the path, and what came before it is kept.
func subpaths(text string) (all [][]vertex) {
	data := pathData(text)
	var at vertex
	for command := data.command(0); command == 'M' || command == 'm' || len(all) > 0; command = data.command(command) {
		relative := 'a' <= command && command <= 'z'
		var axes []int
		switch command {
		case 'M', 'm', 'L', 'l':
			axes = []int{0, 1}
		case 'H', 'h':
			axes = []int{0}
		case 'V', 'v':
			axes = []int{1}
		case 'Z', 'z':
			at = all[len(all)-1][0]
		default:
			return all
		}
		for _, axis := range axes {
			n, ok := data.number()
			if !ok {
				return all
			}
			if relative {
				n += at[axis]
			}
			at[axis] = n
		}
		if command == 'M' || command == 'm' {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], at)
	}
	return all
}

// pathData is what is still to be read.
type pathData string

func (d *pathData) skipSeparators() { *d = pathData(strings.TrimLeft(string(*d), ", \t\r\n\f")) }

// command takes the next command, or returns 0. A number in its place repeats the last one, or after a move begins a line.
func (d *pathData) command(last byte) byte {
	switch d.skipSeparators(); {
	case *d == "":
		return 0
	case !strings.Contains("+-.0123456789", string((*d)[:1])):
		letter := (*d)[0]
		*d = (*d)[1:]
		return letter
	case last == 'M':
		return 'L'
	case last == 'm':
		return 'l'
	case last == 'Z', last == 'z':
		return 0
	}
	return last
}

var pathNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?`)
})

// number takes a number. It refuses a huge one and rounds a tiny one, so that a segment's length is neither infinite nor lost.
func (d *pathData) number() (float64, bool) {
	d.skipSeparators()
	digits := pathNumber().FindString(string(*d))
	*d = (*d)[len(digits):]
	n, err := strconv.ParseFloat(digits, 64)
	const finest = 1 << 30
	return math.Round(n*finest) / finest, err == nil && math.Abs(n) <= 1<<63
}
