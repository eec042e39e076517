package doc

import (
	"fmt"
	"strings"

	"slovo.local/frontend/form"
)

// Markdown returns one page for the modules. If there are several, it opens with a list of them.
func Markdown(modules []*Module) []byte {
	var p page
	heading := "#"
	if len(modules) > 1 {
		heading = "##"
		p.add("# Modules")
		p.add(contents(modules))
	}
	for _, m := range modules {
		p.add(heading + " " + escape(m.Name))
		p.comment(m.Comment)
		qualifier := m.Name[strings.LastIndexByte(m.Name, '.')+1:]
		for _, e := range m.Entries {
			p.add(heading + "# " + escape(qualifier+"."+e.Name))
			p.add(fenced("slo signature", e.Declaration))
			p.comment(e.Comment)
		}
	}
	return []byte(strings.Join(p, "\n\n") + "\n")
}

// Brief returns the Markdown for one declaration, with the comment that belongs to the node n of a
// tree. If the tree is nil, about is the comment.
func Brief(declaration string, tree *form.Tree, n *form.Node, about ...string) string {
	p := page{fenced("slovo", declaration)}
	switch {
	case tree == nil:
		p.comment(about)
	case n == &tree.Forms[0]:
		p.comment(topComment(tree))
	default:
		p.comment(commentAbove(tree, n))
	}
	return strings.Join(p, "\n\n")
}

// A page is a list of blocks.
type page []string

func (p *page) add(block string) { *p = append(*p, block) }

var notInAnchor = pattern(`[^\pL\pN_-]`)

func contents(modules []*Module) string {
	var items []string
	for _, m := range modules {
		item := fmt.Sprintf("- [%s](#%s)", escape(m.Name), notInAnchor().ReplaceAllString(strings.ToLower(m.Name), ""))
		if summary := firstSentence(m.Comment); summary != "" {
			item += ": " + prose(summary)
		}
		items = append(items, item)
	}
	return strings.Join(items, "\n")
}

func firstSentence(lines []string) string {
	paragraph, _ := leading(lines, isProse)
	sentence, _, cut := strings.Cut(strings.Join(paragraph, " "), ". ")
	if cut {
		sentence += "."
	}
	return sentence
}

func isItem(line string) bool { return strings.HasPrefix(line, "- ") }
func isIndented(line string) bool {
	return strings.HasPrefix(line, "  ") || strings.HasPrefix(line, "\t")
}
func isProse(line string) bool { return line != "" && !isItem(line) && !isIndented(line) }

// leading splits lines before the first that does not fit.
func leading(lines []string, fits func(string) bool) (run, rest []string) {
	n := 0
	for n < len(lines) && fits(lines[n]) {
		n++
	}
	return lines[:n], lines[n:]
}

func (p *page) comment(lines []string) {
	for len(lines) > 0 {
		var run []string
		switch first := lines[0]; {
		case first == "":
			lines = lines[1:]
		case isIndented(first):
			run, lines = leading(lines, isIndented)
			p.add(fenced("text", strings.Join(run, "\n")))
		case isItem(first):
			run, lines = leading(lines, func(line string) bool { return isItem(line) || isIndented(line) })
			items := strings.Split("\n"+strings.Join(run, "\n"), "\n- ")[1:]
			for i, item := range items {
				items[i] = "- " + prose(item)
			}
			p.add(strings.Join(items, "\n"))
		default:
			run, lines = leading(lines, isProse)
			p.add(prose(strings.Join(run, " ")))
		}
	}
}
