// Package paint rasterises a window's frame. The pixels depend on the calls alone: the font is
// embedded, and each product is rounded by itself, as Go would otherwise fuse some on some machines.
package paint

import (
	"bytes"
	"encoding/hex"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strconv"
	"strings"

	"golang.org/x/image/vector"
)

// A Point is a position or a size. A program may give any.
type Point struct{ X, Y int64 }

// A Canvas is the frame that is being drawn.
type Canvas struct {
	image  *image.RGBA
	raster vector.Rasterizer
}

var background = color.RGBA{0x1e, 0x1e, 0x1e, 0xff}

// New returns a cleared canvas.
func New(width, height int) *Canvas {
	c := &Canvas{image: image.NewRGBA(image.Rect(0, 0, width, height))}
	c.Clear()
	return c
}

// Image returns the pixels, which later calls change.
func (c *Canvas) Image() *image.RGBA { return c.image }

// PNG returns the file of a frame.
func PNG(frame *image.RGBA) []byte {
	var file bytes.Buffer
	_ = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, frame) // only an empty image is refused
	return file.Bytes()
}

// Clear fills the canvas with the background.
func (c *Canvas) Clear() {
	draw.Draw(c.image, c.image.Rect, image.NewUniform(background), image.Point{}, draw.Src)
}

// far lies beyond every window, and is small enough to add to.
const far = 1 << 24

func near(n int64) int { return int(min(max(n, -far), far)) }

// end returns start + length, brought near. A negative length counts as 0.
func end(start, length int64) int {
	if length = max(length, 0); start > 0 && length > far {
		return far
	}
	return near(min(start, far) + length)
}

// Rect fills a rectangle.
func (c *Canvas) Rect(at, size Point, ink color.RGBA) {
	area := image.Rect(near(at.X), near(at.Y), end(at.X, size.X), end(at.Y, size.Y))
	draw.Draw(c.image, area, image.NewUniform(ink), image.Point{}, draw.Src)
}

// Pixels blends in an image of RGBA bytes, row by row, unless it has too few or is too large.
func (c *Canvas) Pixels(at, size Point, pixels []byte) {
	const largestSide = 4096
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > largestSide || int64(len(pixels)) < 4*size.X*size.Y {
		return
	}
	source := &image.NRGBA{Pix: pixels, Stride: 4 * int(size.X), Rect: image.Rect(0, 0, int(size.X), int(size.Y))}
	draw.Draw(c.image, source.Rect.Add(image.Pt(near(at.X), near(at.Y))), source, image.Point{}, draw.Over)
}

var namedColors = map[string]string{"black": "#000000", "red": "#ff0000", "green": "#00ff00", "blue": "#0000ff"}

// Color returns the colour that is written #rrggbb or by name. Anything else is white.
func Color(name string) color.RGBA {
	if spelled, named := namedColors[strings.Map(lowerASCII, name)]; named {
		name = spelled
	}
	digits, marked := strings.CutPrefix(name, "#")
	if rgb, err := hex.DecodeString(digits); marked && err == nil && len(rgb) == 3 {
		return color.RGBA{rgb[0], rgb[1], rgb[2], 0xff}
	}
	return color.RGBA{0xff, 0xff, 0xff, 0xff}
}

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r - 'A' + 'a'
	}
	return r
}

// Points reads pairs "x,y" that are joined by ";". It skips any that is malformed.
func Points(list string) (points []Point) {
	for pair := range strings.SplitSeq(list, ";") {
		first, second, _ := strings.Cut(pair, ",")
		x, xErr := strconv.ParseInt(strings.TrimSpace(first), 10, 64)
		y, yErr := strconv.ParseInt(strings.TrimSpace(second), 10, 64)
		if xErr == nil && yErr == nil {
			points = append(points, Point{x, y})
		}
	}
	return points
}
