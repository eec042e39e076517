package paint

import (
	"image"
	"image/color"
	"math"
	"math/big"
)

// Every smooth shape becomes convex polygons, which are cut to the window before they are
// rasterised. So the work is bounded by the window's size, whatever the coordinates.

// A vertex is x and y. Pixel (0, 0) is the square from {0, 0} to {1, 1}.
type vertex [2]float64

func (v vertex) plus(w vertex, times float64) vertex {
	return vertex{v[0] + float64(w[0]*times), v[1] + float64(w[1]*times)}
}

// Ellipse fills the ellipse inside a box.
func (c *Canvas) Ellipse(at, size Point, ink color.RGBA) {
	if size.X > 0 && size.Y > 0 {
		radii := vertex{float64(size.X) / 2, float64(size.Y) / 2}
		c.fill(ellipse(vertex{float64(at.X), float64(at.Y)}.plus(radii, 1), radii), ink)
	}
}

// ellipse places its vertices by a rational formula, since a sine may differ between machines.
func ellipse(centre, radii vertex) []vertex {
	steps := int(min(8+4*math.Sqrt(max(radii[0], radii[1])), 4096)) // in a quarter
	polygon := make([]vertex, 4*steps)
	for i := range steps {
		t := float64(i) / float64(steps)
		square := float64(t * t)
		x, y := (1-square)/(1+square), (t+t)/(1+square)
		for quarter := range 4 {
			polygon[quarter*steps+i] = centre.plus(vertex{x * radii[0], y * radii[1]}, 1)
			x, y = -y, x
		}
	}
	return polygon
}

// Stroke joins each point to the next. It covers the pixels at both ends.
func (c *Canvas) Stroke(points []Point, ink color.RGBA, width int64) {
	vertices := make([]vertex, len(points))
	for i, p := range points {
		vertices[i] = vertex{float64(p.X), float64(p.Y)}
	}
	c.stroke(vertices, ink, width)
}

func (c *Canvas) stroke(points []vertex, ink color.RGBA, width int64) {
	width = max(width, 1)
	// A line of an even width runs between pixels, so that it too is sharp if it is level or upright.
	half, shift, round := float64(width)/2, float64(width%2)/2, width > 2
	centre := func(p vertex) vertex { return vertex{p[0] + shift, p[1] + shift} }
	for i := 1; i < len(points); i++ {
		from, to, passes := shorten(points[i-1], points[i], far+half)
		if !passes {
			continue
		}
		from, to, along := centre(from), centre(to), vertex{1, 0}
		if gap := to.plus(from, -1); gap != (vertex{}) {
			along = vertex{}.plus(gap, 1/math.Sqrt(float64(gap[0]*gap[0])+float64(gap[1]*gap[1])))
		}
		if !round {
			from, to = from.plus(along, -half), to.plus(along, half)
		}
		across := vertex{-along[1], along[0]}
		c.fill([]vertex{from.plus(across, half), to.plus(across, half), to.plus(across, -half), from.plus(across, -half)}, ink)
	}
	for i := 0; round && len(points) > 1 && i < len(points); i++ {
		c.fill(ellipse(centre(points[i]), vertex{half, half}), ink)
	}
}

// shorten returns the part of a segment that lies within reach of the origin on both axes, if any does.
// It computes exactly: at a distant end, a float64 is too coarse to hold the width of a stroke.
func shorten(from, to vertex, reach float64) (_, _ vertex, passes bool) {
	exact := func(n float64) *big.Rat { return new(big.Rat).SetFloat64(n) }
	minus := func(a, b float64) *big.Rat { return new(big.Rat).Sub(exact(a), exact(b)) }
	ends := [2]vertex{from, to}
	for axis := range 2 {
		for i := range ends {
			if math.Abs(ends[i][axis]) <= reach {
				continue
			}
			edge := math.Copysign(reach, ends[i][axis])
			if ends[1-i][axis]/edge >= 1 {
				return from, to, false
			}
			other := minus(edge, from[axis])
			other.Mul(other, minus(to[1-axis], from[1-axis])).Quo(other, minus(to[axis], from[axis])).Add(other, exact(from[1-axis]))
			ends[i][axis] = edge
			ends[i][1-axis], _ = other.Float64()
		}
	}
	return ends[0], ends[1], true
}

func (c *Canvas) size() vertex { return vertex{float64(c.image.Rect.Dx()), float64(c.image.Rect.Dy())} }

// fill takes a tall polygon a band of rows at a time. The rasteriser visits every pixel of a box,
// and that of a whole slanting line is nearly all empty.
func (c *Canvas) fill(polygon []vertex, ink color.RGBA) {
	const band = 32
	size := c.size()
	for axis := range 2 {
		polygon = cut(cut(polygon, axis, 0, 1), axis, size[axis], -1)
	}
	top, bottom := size[1], 0.0
	for _, v := range polygon {
		top, bottom = min(top, v[1]), max(bottom, v[1])
	}
	for y := math.Floor(top); y < bottom; y += band {
		c.rasterise(cut(cut(polygon, 1, y, 1), 1, y+band, -1), ink)
	}
}

func (c *Canvas) rasterise(polygon []vertex, ink color.RGBA) {
	size := c.size()
	least, most := size, vertex{}
	for i := range polygon {
		for axis := range 2 {
			const grid = 256 // which a float32 holds exactly, at any place in a window
			at := math.Round(min(max(polygon[i][axis], 0), size[axis])*grid) / grid
			polygon[i][axis], least[axis], most[axis] = at, min(least[axis], at), max(most[axis], at)
		}
	}
	box := image.Rectangle{image.Pt(int(least[0]), int(least[1])), image.Pt(int(math.Ceil(most[0])), int(math.Ceil(most[1])))}
	if box.Empty() {
		return
	}
	c.raster.Reset(box.Dx(), box.Dy())
	within := func(v vertex) (x, y float32) {
		return float32(v[0] - float64(box.Min.X)), float32(v[1] - float64(box.Min.Y))
	}
	c.raster.MoveTo(within(polygon[0]))
	for _, v := range polygon[1:] {
		c.raster.LineTo(within(v))
	}
	c.raster.ClosePath()
	c.raster.Draw(c.image, box, image.NewUniform(ink), image.Point{})
}

// cut returns the part of a convex polygon that lies on one side of an edge: above it if side is 1, below if -1.
func cut(polygon []vertex, axis int, edge, side float64) (kept []vertex) {
	for i, v := range polygon {
		next := polygon[(i+1)%len(polygon)]
		inside, nextInside := (v[axis]-edge)*side >= 0, (next[axis]-edge)*side >= 0
		if inside {
			kept = append(kept, v)
		}
		if inside != nextInside {
			crossing := v.plus(next.plus(v, -1), (edge-v[axis])/(next[axis]-v[axis]))
			crossing[axis] = edge
			kept = append(kept, crossing)
		}
	}
	return kept
}
