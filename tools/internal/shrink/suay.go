package shrink

import (
	"slices"

	"slovo.local/frontend/suay"
)

// Suay is Source for a program of Suay. What it finds is in the Unicode spelling, without comments.
func Suay(text string, test Test) (string, error) {
	tree, err := suay.Parse("", []byte(text))
	if err != nil {
		return text, nil //nolint:nilerr // there is no tree to edit
	}
	root := &suay.Node{Kind: suay.Block, Args: tree.Body}
	for from, improved := 0, false; ; {
		variants := suayVariants(root, false)
		if from >= len(variants) {
			if !improved {
				return text, nil
			}
			from, improved = 0, false
			continue
		}
		window := variants[from:min(from+4*minWindow, len(variants))]
		texts := make([]string, len(window))
		for i, variant := range window {
			texts[i] = writeSuayAll(variant.Args, "\n") + "\n"
		}
		switch i, err := test(texts); {
		case err != nil:
			return text, err
		case i < 0:
			from += len(window)
		default:
			root, text, from, improved = window[i], texts[i], from+i, true
		}
	}
}

// suayVariants returns n with each single edit inside it. In code that may be repeated no operand
// is hoisted, because the operation around it may be all that keeps a value from doubling.
func suayVariants(n *suay.Node, repeated bool) (variants []*suay.Node) {
	with := func(i int, items ...*suay.Node) {
		edited := *n
		edited.Args = slices.Concat(n.Args[:i], items, n.Args[i+1:])
		variants = append(variants, &edited)
	}
	repeated = repeated || n.Kind == suay.Lambda || n.Kind == suay.Cycle
	for i, arg := range n.Args {
		if n.Kind == suay.Block && len(n.Args) > 1 || n.Kind == suay.List || n.Kind == suay.Tuple || arg.Kind == suay.Arm {
			with(i)
		}
	}
	for i, arg := range n.Args {
		if len(arg.Args) > 0 && arg.Kind != suay.Arm {
			with(i, &suay.Node{Kind: suay.Int, Text: "0"})
			for _, inner := range arg.Args {
				if inner.Kind == suay.Arm {
					inner = inner.Last()
				}
				if !repeated || arg.Kind == suay.Block || arg.Kind == suay.Dispatch {
					with(i, inner)
				}
			}
		}
		for _, edited := range suayVariants(arg, repeated) {
			with(i, edited)
		}
	}
	return variants
}
