package lower

import (
	"fmt"
	"strconv"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// A builder makes forms, and collects the statements of the body in hand.
type builder struct {
	span       source.Span // that new forms get, which is what a debugger shows
	statements []form.Node
	temps      int
}

// f makes a list. A string is a symbol, a number is an integer, and a slice of forms is spliced in.
func (b *builder) f(items ...any) form.Node {
	list := form.Node{Kind: form.List, Span: b.span, Items: make([]form.Node, 0, len(items))}
	for _, item := range items {
		switch item := item.(type) {
		case form.Node:
			list.Items = append(list.Items, item)
		case []form.Node:
			list.Items = append(list.Items, item...)
		case string:
			list.Items = append(list.Items, b.symbol(item))
		default:
			list.Items = append(list.Items, b.integer(item))
		}
	}
	return list
}

func (b *builder) symbol(name string) form.Node {
	return form.Node{Kind: form.Symbol, Span: b.span, Text: name}
}

func (b *builder) integer(n any) form.Node {
	return form.Node{Kind: form.Integer, Span: b.span, Text: fmt.Sprint(n)}
}

func (b *builder) text(s string) form.Node {
	return form.Node{Kind: form.String, Span: b.span, Text: diag.Quote(s)}
}

func (b *builder) texts(all []string) (forms []form.Node) {
	for _, s := range all {
		forms = append(forms, b.text(s))
	}
	return forms
}

// do adds a statement.
func (b *builder) do(items ...any) { b.add(b.f(items...)) }

func (b *builder) add(statement form.Node) { b.statements = append(b.statements, statement) }

// block returns the statements that body adds.
func (b *builder) block(body func()) []form.Node {
	outer := b.statements
	b.statements = nil
	body()
	inner := b.statements
	b.statements = outer
	return inner
}

// when adds an `if` without an else.
func (b *builder) when(condition form.Node, body func()) {
	b.do("if", condition, b.f("do", b.block(body)))
}

// temp declares a new local, with `let` or `var`, and returns its name.
func (b *builder) temp(declarer string, value form.Node) form.Node {
	b.temps++
	name := b.symbol("t" + strconv.Itoa(b.temps))
	b.do(declarer, name, value)
	return name
}

// value makes a Value of a word and a variant of Object.
func (b *builder) value(variant string, word any, payload ...any) form.Node {
	return b.f("Value", b.f("word", word), b.f("object", b.f(append([]any{"Object." + variant}, payload...)...)))
}

func depthOf(n *form.Node) (depth int) {
	for i := range n.Items {
		depth = max(depth, 1+depthOf(&n.Items[i]))
	}
	return depth
}
