package shrink

import (
	"slices"
	"strings"

	"slovo.local/frontend/suay"
)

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
