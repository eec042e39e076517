// Package shrink makes a program smaller while it keeps some property.
//
// It edits the tree of forms and knows no construct of the language, so a new one needs no change
// here. Most edits break the program; the caller's test refuses those, at the price of a check.
// Each edit that is kept lowers the program's weight, so the search ends, at a program that no
// single edit improves.
package shrink

import (
	"bytes"
	"cmp"
	"iter"
	"strings"

	"slovo.local/frontend/form"
)

// A Test returns the index of the first candidate that has the property, or -1. It gets several
// at once so that it can build them together. How many does not change what Source returns.
type Test func(candidates []string) (int, error)

// The number of candidates in a test starts low after a success, when another is likely.
const minWindow, maxWindow = 8, 512

// Source returns the smallest variant of text that it can find to pass the test. That is text
// itself if there is none, or if text is not a sequence of forms.
func Source(text string, test Test) (string, error) {
	tree, err := form.Read("", []byte(text))
	if err != nil {
		return text, nil //nolint:nilerr // there are no forms to edit
	}
	s := search{test: test, root: list(tree.Forms), best: text, refused: map[string]bool{}}
	// After a success the search goes on from the same node, and it ends when a whole pass fails.
	for from := 0; ; {
		at, err := s.improve(from)
		if err != nil || at < 0 && from == 0 {
			return s.best, err
		}
		from = max(at, 0)
	}
}

type search struct {
	test    Test
	root    form.Node // a list of the top-level forms
	best    string
	refused map[string]bool
}

type candidate struct {
	at   int // the node that was edited, in prefix order
	root form.Node
	text string
}

// improve keeps the first good edit of a node at or after from, and returns that node, or -1.
func (s *search) improve(from int) (int, error) {
	next, stop := iter.Pull(s.candidates(from))
	defer stop()
	for size := minWindow; ; size = min(2*size, maxWindow) {
		var (
			window []candidate
			texts  []string
		)
		for len(window) < size {
			c, more := next()
			if !more {
				break
			}
			window, texts = append(window, c), append(texts, c.text)
		}
		if len(window) == 0 {
			return -1, nil
		}
		i, err := s.test(texts)
		if err != nil {
			return -1, err
		}
		if i >= 0 {
			s.root, s.best = window[i].root, window[i].text
			clear(s.refused) // all were variants of a program that is gone
			return window[i].at, nil
		}
	}
}

func (s *search) candidates(from int) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		limit := weigh(s.root)
		for at, path := range paths(s.root) {
			if at < from {
				continue
			}
			for root := range edits(s.root, path) {
				if !weigh(root).less(limit) {
					continue
				}
				if text := render(root); !s.refused[text] {
					s.refused[text] = true
					if !yield(candidate{at, root, text}) {
						return
					}
				}
			}
		}
	}
}

func render(root form.Node) string {
	var text strings.Builder
	for i := range root.Items {
		text.WriteString(root.Items[i].String() + "\n")
	}
	return text.String()
}

// A weight orders programs: by nodes, then by names, then by the length and the text of literals.
type weight struct {
	nodes, symbols int
	literals       []byte
}

func weigh(n form.Node) (w weight) {
	walk(n, func(n form.Node) {
		if w.nodes++; n.Kind == form.Symbol {
			w.symbols++
		} else {
			w.literals = append(w.literals, n.Text...)
		}
	})
	return w
}

func (w weight) less(than weight) bool {
	return cmp.Or(w.nodes-than.nodes, w.symbols-than.symbols, len(w.literals)-len(than.literals), bytes.Compare(w.literals, than.literals)) < 0
}
