package shrink

import (
	"slices"
	"strings"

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

func writeSuayAll(nodes []*suay.Node, separator string) string {
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = writeSuay(n)
	}
	return strings.Join(texts, separator)
}

func writeSuayOperand(n *suay.Node) string {
	if n.Kind == suay.Variant || n.Kind >= suay.Bind && n.Kind <= suay.Cycle && n.Kind != suay.Block {
		return "(" + writeSuay(n) + ")"
	}
	return writeSuay(n)
}

func writeSuay(n *suay.Node) string {
	switch op := n.Op.In(suay.Unicode); n.Kind {
	case suay.Text:
		return `"` + strings.NewReplacer("\n", `\n`, `"`, `\"`, `\`, `\\`).Replace(n.Text) + `"`
	case suay.Unit, suay.True, suay.False, suay.Wildcard:
		return map[suay.Kind]string{suay.Unit: "ø", suay.True: "⊤", suay.False: "⊥", suay.Wildcard: "_"}[n.Kind]
	case suay.Variant:
		return n.Text + "•" + writeSuayOperand(n.Last())
	case suay.Rest:
		return "⋯" + writeSuay(n.Last())
	case suay.Tuple:
		if len(n.Args) == 1 {
			return "(" + writeSuay(n.Last()) + ",)"
		}
		return "(" + writeSuayAll(n.Args, ", ") + ")"
	case suay.List:
		return "[ " + writeSuayAll(n.Args, ", ") + " ]"
	case suay.Map:
		var entries []string
		for pair := range slices.Chunk(n.Args, 2) {
			entries = append(entries, writeSuayAll(pair, " ↦ "))
		}
		return "⟦" + strings.Join(entries, ", ") + "⟧"
	case suay.Bind:
		return n.Text + " ← " + writeSuay(n.Last())
	case suay.Mutate:
		return n.Text + " ⇐ " + writeSuay(n.Last())
	case suay.Lambda:
		return "⌁(" + writeSuayAll(n.Args[:len(n.Args)-1], " ") + ") " + writeSuay(n.Last())
	case suay.Unary:
		return op + writeSuayOperand(n.Last())
	case suay.Call, suay.Binary:
		if n.Kind == suay.Call {
			op = "·"
		}
		text := writeSuayOperand(n.Args[0])
		for _, arg := range n.Args[1:] {
			text += " " + op + " " + writeSuayOperand(arg)
		}
		return text
	case suay.Block:
		return "⟪" + writeSuayAll(n.Args, "\n") + "⟫"
	case suay.Dispatch:
		return writeSuayOperand(n.Args[0]) + " ▷ ⟪" + writeSuayAll(n.Args[1:], "\n") + "⟫"
	case suay.Cycle:
		return "⟲ " + writeSuayOperand(n.Args[0]) + " ▷ ⟪" + writeSuayAll(n.Args[1:], "\n") + "⟫"
	case suay.Arm:
		return "▷ " + writeSuayAll(n.Args, strings.TrimRight(" ⇒ "+op, " ")+" ")
	}
	return n.Text
}
