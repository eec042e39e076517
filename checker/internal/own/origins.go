package own

import (
	"slices"

	"slovo.local/core/ir"
)

// An origin is a part of a variable. A view shows all of an exact one, or else something inside it.
type origin struct {
	ir.Path
	exact bool
}

// track asks the backward walk to follow a local, if that can be changed or moved.
func (n *normalizer) track(l *ir.Local) {
	if _, known := n.tracked[l]; known || l.Mode == ir.Borrowed && n.origins[l] == nil {
		return
	}
	if n.tracked == nil {
		n.tracked = map[*ir.Local]int{}
	}
	n.tracked[l] = len(n.tracked)
}

// alias records that l names a view, or its payload. No place leads into a payload, so it may stand
// for the whole enum.
func (n *normalizer) alias(l *ir.Local, view *ir.Expr) {
	if n.origins == nil {
		n.origins = map[*ir.Local][]origin{}
	}
	sources(view, func(part *ir.Expr) {
		path, exact := part.Path(), part == view
		if path.Root.Mode != ir.Borrowed {
			n.origins[l] = append(n.origins[l], origin{path, exact})
			n.track(path.Root)
		}
		for _, o := range n.origins[path.Root] {
			if o.exact {
				o.Steps, o.exact = slices.Concat(o.Steps, path.Steps), exact
			}
			n.origins[l] = append(n.origins[l], o)
		}
	})
	// Views of views of a Choose would otherwise double the list at each step.
	if len(n.origins[l]) > 8 {
		n.origins[l] = wholeVariables(n.origins[l])
	}
	n.track(l)
}

func wholeVariables(paths []origin) (wholes []origin) {
	seen := map[*ir.Local]bool{}
	for _, p := range paths {
		if !seen[p.Root] {
			seen[p.Root], wholes = true, append(wholes, origin{Path: ir.Path{Root: p.Root}})
		}
	}
	return wholes
}
