package paint

import (
	"image"
	"image/color"
	"image/draw"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// largestText is the size in pixels that any larger one counts as.
const largestText = 512

var regular = sync.OnceValue(func() *opentype.Font {
	f, err := opentype.Parse(goregular.TTF)
	if err != nil {
		panic(err) // it is embedded
	}
	return f
})

// Fonts keeps the font at the sizes that have been used. The zero value is ready.
type Fonts struct{ faces map[int64]font.Face }

func (f *Fonts) face(size int64) font.Face {
	if size = min(size, largestText); f.faces[size] == nil {
		if f.faces == nil {
			f.faces = map[int64]font.Face{}
		}
		f.faces[size], _ = opentype.NewFace(regular(), &opentype.FaceOptions{Size: float64(size), DPI: 72}) // it has no failure
	}
	return f.faces[size]
}

// layOut visits each character of a line with its distance from the start, in 64ths of a pixel,
// and returns the whole width. There is no kerning, so the widths of two words add up.
func layOut(face font.Face, text string, visit func(r rune, offset int64)) (width int64) {
	// The font has accented letters, but no accents to combine.
	for _, r := range norm.NFC.String(text) {
		if unicode.IsControl(r) {
			r = ' '
		} else if unicode.In(r, unicode.Cf, unicode.Variation_Selector) {
			continue // it has no shape
		}
		visit(r, width)
		advance, _ := face.GlyphAdvance(r) // a character that the font lacks is drawn as a box
		width += int64(advance)
	}
	return width
}

// Width returns how many pixels a line of text takes.
func (f *Fonts) Width(text string, size int64) int64 {
	if size < 1 {
		return 0
	}
	return (layOut(f.face(size), text, func(rune, int64) {}) + 32) / 64
}

// Text draws one line, whose top left corner is at a point.
func (c *Canvas) Text(fonts *Fonts, at Point, text string, ink color.RGBA, size int64) {
	const reach = 4 * largestText // of a glyph, from its own position
	if size < 1 || at.Y < -reach || at.Y > int64(c.image.Rect.Dy()+reach) || at.X < -1<<40 || at.X > far {
		return
	}
	face, source := fonts.face(size), image.NewUniform(ink)
	baseline := fixed.I(int(at.Y) + face.Metrics().Ascent.Round())
	layOut(face, text, func(r rune, offset int64) {
		if x := at.X*64 + offset; -reach < x/64 && x/64 < int64(c.image.Rect.Dx()+reach) {
			if area, mask, corner, _, _ := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(x), Y: baseline}, r); mask != nil {
				draw.DrawMask(c.image, area, source, image.Point{}, mask, corner, draw.Over)
			}
		}
	})
}
