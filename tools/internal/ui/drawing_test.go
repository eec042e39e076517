package ui

import (
	"encoding/base64"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// sketch writes a frame's rows with a letter for each pure colour, "." for the background and "+" for any other.
func sketch(frame image.Image) string {
	letters := map[color.Color]string{
		color.RGBA{30, 30, 30, 255}: ".", color.RGBA{255, 255, 255, 255}: "W", color.RGBA{0, 0, 0, 255}: "K",
		color.RGBA{255, 0, 0, 255}: "R", color.RGBA{0, 255, 0, 255}: "G", color.RGBA{0, 0, 255, 255}: "B",
	}
	rows := make([]string, frame.Bounds().Dy())
	for y := range rows {
		for x := range frame.Bounds().Dx() {
			if letter, pure := letters[frame.At(x, y)]; pure {
				rows[y] += letter
			} else {
				rows[y] += "+"
			}
		}
	}
	return strings.Join(rows, " ")
}

// drawn returns the frame of one call, whose window is left out.
func drawn(t *testing.T, width, height int, call ...any) image.Image {
	c := newClient(t, "")
	c.do("createWindow", "t", width, height)
	c.do(append([]any{call[0], 1}, call[1:]...)...)
	c.do("present", 1)
	return c.frames()[0]
}

func TestPixels(t *testing.T) {
	const (
		blank, red  = "..... ..... ..... .....", "RRRRR RRRRR RRRRR RRRRR"
		least, most = math.MinInt64, math.MaxInt64
		rgbk        = "\xff\x00\x00\xff" + "\x00\xff\x00\xff" + "\x00\x00\xff\xff" + "\x00\x00\x00\xff"
	)
	encoded := func(text string) string { return base64.StdEncoding.EncodeToString([]byte(text)) }
	for _, c := range []struct {
		want string
		call []any
	}{
		{"..... .RRR. .RRR. .....", []any{"drawRect", 1, 1, 3, 2, "red"}},
		{"RR... ..... ..... .....", []any{"drawRect", -2, -2, 4, 3, "red"}},
		{blank, []any{"drawRect", 3, 3, -2, -2, "red"}},
		{blank, []any{"drawRect", 1, 1, 0, 2, "red"}},
		{"..... ..... ...RR ...RR", []any{"drawRect", 3, 2, most, most, "red"}},
		{"RR... RR... RR... RR...", []any{"drawRect", -most + 2, 0, most, 9, "red"}},
		{blank, []any{"drawRect", most, most, most, most, "red"}},
		{blank, []any{"drawRect", least, least, most, most, "red"}},

		// A circle of radius 2 holds the four middle pixels whole, and cuts each of the others in its box.
		{"++++. +RR+. +RR+. ++++.", []any{"drawEllipse", 0, 0, 4, 4, "red"}},
		{blank, []any{"drawEllipse", 4, 4, -4, -4, "red"}},
		{red, []any{"drawEllipse", -1 << 40, -1 << 40, 1 << 41, 1 << 41, "red"}},
		{blank, []any{"drawEllipse", most, least, most, most, "red"}},

		{"..... .RRR. ..... .....", []any{"drawLine", 1, 1, 3, 1, "red", 1}},
		{"..R.. ..R.. ..R.. .....", []any{"drawLine", 2, 2, 2, 0, "red", -5}},
		{"..... ..R.. ..... .....", []any{"drawLine", 2, 1, 2, 1, "red", 0}},
		{"..... .RRR. .RRR. .....", []any{"drawLine", 2, 2, 3, 2, "red", 2}},
		{"RRRRR RRRRR RRRRR .....", []any{"drawLine", -9, 1, 9, 1, "red", 3}},
		// A diagonal passes 0.71 from the centres of the pixels beside it, so cuts a corner off each.
		{"++... +++.. .+++. ..+++", []any{"drawLine", -9, -9, 9, 9, "red", 1}},
		{"..... RRRRR ..... .....", []any{"drawLine", least, 1, most, 1, "red", 1}},
		{"++... +++.. .+++. ..+++", []any{"drawLine", least, least, most, most, "red", 1}},
		{"++... +++.. .+++. ..+++", []any{"drawLine", most, most, -9, -9, "red", 1}},
		{"..... ..R.. ..R.. ..R..", []any{"drawLine", 2, 1, 3, most, "red", 1}},
		{blank, []any{"drawLine", least, 0, 0, least, "red", 9}},
		{blank, []any{"drawLine", most, least, most, most, "red", 9}},
		{red, []any{"drawLine", 1 << 30, least, 1 << 30, most, "red", 1 << 32}},
		{red, []any{"drawLine", 1, 1, 2, 1, "red", most}},

		{"RRRRR ....R ....R RRRRR", []any{"drawPath", "0,0;4,0;4,3;0,3", "red", 1}},
		{"RRRRR ....R ....R RRRRR", []any{"drawPolyline", "0,0;4,0;4,3;0,3", "red", 0}},
		{"RRRRR R...R R...R RRRRR", []any{"drawPolygon", "0,0;4,0;4,3;0,3", "red", 1}},
		{"RRR.. ..... ..... .....", []any{"drawPath", " -9 , 0 ;;x,1;1;1,2,3;1.5,2;99999999999999999999,1; 2,0;", "red", 1}},
		{blank, []any{"drawPath", "1,1;oops", "red", 4}},
		{blank, []any{"drawPolygon", "1,1", "red", 1}},
		{blank, []any{"drawPolygon", "", "red", 1}},

		{"RRRRR ....R ....R RRRRR", []any{"drawPath", "M0,0 L4,0 L4,3 L0,3", "red", 1}},
		{"RRRRR R...R R...R RRRRR", []any{"drawPath", "\n M 0 0 H 4 V 3 H 0 Z", "red", 1}},
		{"..... .RRR. .R.R. .RRR.", []any{"drawPath", "m1 1h2v2l-2-0z", "red", 1}},
		{"RR.RR ..... ..... .....", []any{"drawPath", "M0 0h1m2 0h1", "red", 1}},
		{"..... .RRR. ...R. ...R.", []any{"drawPath", "M1 1 3 1 3 3", "red", 1}},
		{"..... .RRR. ...R. ...R.", []any{"drawPath", "m1 1 2 0 0 1 0 1", "red", 1}},
		{"..... .RRR. .R... .R...", []any{"drawPath", "M1 1H3zv2", "red", 1}},
		{"+++++ +++++ ..... .....", []any{"drawPath", "M-.9e1.5H+9.", "red", 1}},
		{"..... .RR.. .RR.. .....", []any{"drawPath", "M2 2h1e-200", "red", 2}},
		{blank, []any{"drawPath", "M1 1M2 2", "red", 4}},
		{blank, []any{"drawPath", "L1 1 2 2", "red", 1}},
		{blank, []any{"drawPath", "Z", "red", 1}},
		{blank, []any{"drawPolyline", "M0 0H4", "red", 1}},
		// A fault ends path data, but is skipped in a list.
		{"RRR.. ..... ..... .....", []any{"drawPath", "M0 0H2L4", "red", 1}},
		{"RRR.. ..... ..... .....", []any{"drawPath", "M0 0H2Q3 3 4 0V3", "red", 1}},
		{"RRR.. ..... ..... .....", []any{"drawPath", "M0 0H2Z 4 3", "red", 1}},
		{"RRR.. ..... ..... .....", []any{"drawPath", "M0 0H2V1e300", "red", 1}},
		{"RRR.. ..... ..... .....", []any{"drawPath", "M4,3;0,0;2,0", "red", 1}},

		{"..... .RG.. .BK.. .....", []any{"drawImage", 1, 1, 2, 2, encoded(rgbk)}},
		{"..... .RG.. .BK.. .....", []any{"drawPixels", 1, 1, 2, 2, rgbk}},
		{"K.... ..... ..... .....", []any{"drawImage", -1, -1, 2, 2, encoded(rgbk)}},
		{"RGB.. ..... ..... .....", []any{"drawImage", 0, 0, 3, 1, encoded(rgbk)}},
		{blank, []any{"drawImage", 0, 0, 2, 2, encoded(rgbk[:15])}},
		{blank, []any{"drawImage", 0, 0, 1, 1, encoded(rgbk) + "!"}},
		{blank, []any{"drawImage", 0, 0, -2, -2, encoded(rgbk)}},
		{blank, []any{"drawImage", 0, 0, 1 << 32, 1 << 32, encoded(rgbk)}},
		{blank, []any{"drawImage", most, least, 2, 2, encoded(rgbk)}},
		{"RRRRR ..... ..... .....", []any{"drawPixels", 0, 0, 4096, 1, strings.Repeat(rgbk[:4], 4096)}},
		{blank, []any{"drawPixels", 0, 0, 4097, 1, strings.Repeat(rgbk[:4], 4097)}},

		{blank, []any{"drawText", 0, 0, "H", "red", 0}},
		{blank, []any{"drawText", 0, 0, "\n\t", "red", 4}},
		{blank, []any{"drawText", least, 0, "H", "red", most}},
		{blank, []any{"drawText", 1 << 26, 0, "H", "red", 4}},
		{blank, []any{"drawText", 0, 1 << 26, "H", "red", 4}},
	} {
		if got := sketch(drawn(t, 5, 4, c.call...)); got != c.want {
			t.Errorf("%.60v draws\n%s, want\n%s", c.call, got, c.want)
		}
	}
}

// A tall shape is rasterised in bands, which must not show.
func TestATallLineHasNoSeams(t *testing.T) {
	const side = 100
	frame := drawn(t, side+9, side, "drawLine", -5, -9, side+13, side+9, "red", 3)
	for y := range side {
		for x := range 9 {
			if got, want := frame.At(x+y, y), frame.At(x, 0); got != want {
				t.Fatalf("pixel %d,%d is %v, and %d,0 is %v", x+y, y, got, x, want)
			}
		}
	}
	if got := strings.Fields(sketch(frame))[0][:9]; got != ".++RRR++." {
		t.Errorf("a row starts with %s", got)
	}
}

func TestColours(t *testing.T) {
	white := color.RGBA{255, 255, 255, 255}
	for name, want := range map[string]color.RGBA{
		"#0a1B2c": {10, 27, 44, 255}, "BLACK": {0, 0, 0, 255}, "Red": {255, 0, 0, 255}, "green": {0, 255, 0, 255}, "blue": {0, 0, 255, 255},
		"white": white, "": white, "grey": white, "#123": white, "000000": white, "#00000000": white, "#00000g": white, " red": white, "blac\u212a": white,
	} {
		if got := drawn(t, 1, 1, "drawRect", 0, 0, 1, 1, name).At(0, 0); got != want {
			t.Errorf("%q is %v, want %v", name, got, want)
		}
	}
}

func TestAnImageIsBlended(t *testing.T) {
	frame := drawn(t, 2, 1, "drawPixels", 0, 0, 2, 1, "\xff\x00\x00\x33"+"\xff\xff\xff\x00")
	// A fifth of 255 is 51, and four fifths of 30 are 24.
	want := []color.Color{color.RGBA{75, 24, 24, 255}, color.RGBA{30, 30, 30, 255}}
	if diff := cmp.Diff(want, []color.Color{frame.At(0, 0), frame.At(1, 0)}); diff != "" {
		t.Error(diff)
	}
}

func TestTextIsOneLineFromItsCorner(t *testing.T) {
	const text, size = "Hg\nЖγ", 20
	c := newClient(t, "")
	width := int((&fields{rest: c.do("textWidth", text, size)}).number())
	var inked image.Rectangle
	for y, row := range strings.Fields(sketch(drawn(t, 100, 70, "drawText", 10, 15, text, "red", size))) {
		if first := strings.IndexAny(row, "R+"); first >= 0 {
			inked = inked.Union(image.Rect(first, y, strings.LastIndexAny(row, "R+")+1, y+1))
		}
	}
	if box := image.Rect(10, 15, 10+width+1, 15+size*5/4); !inked.In(box) || !box.Inset(5).In(inked) {
		t.Errorf("the ink is in %v, and should nearly fill %v", inked, box)
	}
	c.replies(c.do("textWidth", text, 512), "textWidth", text, math.MaxInt64)
	c.replies("1:0", "textWidth", text, -1)
}

func TestTheFontHasThreeScripts(t *testing.T) {
	glyph := func(text string) string { return sketch(drawn(t, 20, 20, "drawText", 0, 0, text, "red", 16)) }
	missing := glyph("語")
	if !strings.ContainsAny(missing, "R+") {
		t.Error("a character that the font lacks leaves no mark")
	}
	for _, r := range "zéßőΩςЖїё" {
		if glyph(string(r)) == missing {
			t.Errorf("the font lacks %c", r)
		}
	}
	for text, like := range map[string]string{"e\u0301": "é", "и\u0306": "й", "\ufeffa\u200d\u00adb\ufe0f": "ab"} {
		if glyph(text) != glyph(like) {
			t.Errorf("%+q is not drawn as %q is", text, like)
		}
	}
}

func TestTheDrawListIsKeptUntilAFrameBegins(t *testing.T) {
	c := newClient(t, "")
	c.do("createWindow", "one", 3, 1)
	c.do("createWindow", "two", 2, 1)
	for _, request := range [][]any{
		{"drawRect", 1, 0, 0, 2, 1, "red"}, {"endFrame", 1}, {"present", 1}, {"present", 1},
		{"drawRect", 1, 1, 0, 2, 1, "blue"}, {"present", 1}, {"present", 2},
		{"beginFrame", 1}, {"present", 1}, {"drawRect", 1, 0, 0, 1, 1, "red"}, {"endFrame", 1},
	} {
		c.replies("", request...)
	}
	var got []string
	for _, frame := range c.frames() {
		got = append(got, sketch(frame))
	}
	if diff := cmp.Diff([]string{"RR.", "RR.", "RBB", "..", "..."}, got); diff != "" {
		t.Error(diff)
	}
}
