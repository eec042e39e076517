// Package suaytest evaluates the tree of a Suay program directly. Only tests import it.
//
// The three engines share the lowering of Suay and its runtime, so they agree on any mistake in
// those. This evaluator shares just the parser with them. It follows the language's definition
// word for word and optimises nothing: a scope is a table, every call passes one argument, and
// integers are math/big's.
package suaytest

import (
	"math/big"
	"strconv"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/suay"
	"slovo.local/tools/internal/observe"
)

// The codes of runtime errors.
const (
	badName   diag.Code = "E-NAME"
	badType   diag.Code = "E-TYPE"
	byZero    diag.Code = "E-DIV0"
	noMatch   diag.Code = "E-NOMATCH"
	badImport diag.Code = "E-IMPORT"
	circular  diag.Code = "E-IMPORT-CYCLE"
	tooDeep   diag.Code = "E-STACK"
	otherwise diag.Code = "E-RUNTIME"
)

const (
	maxCalls = 250_000
	// maxSteps ends a program that runs on here, though a faulty engine has finished it.
	maxSteps = 10_000_000
)

type outOfSteps struct{}

// Observe runs the file called name, which may link the other files. Paths have forward slashes.
func Observe(name string, files map[string]string, stdin string) (o observe.Observation) {
	tree, err := suay.Parse(name, []byte(files[name]))
	if err != nil {
		o, _ = observe.Failure(err)
		return o
	}
	m := &machine{stdin: stdin, modules: map[string]*module{}}
	m.discover(tree, files)
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			at := suay.Position(cause.file, cause.node.Span.Start)
			o = observe.Observation{Termination: observe.Runtime, Code: cause.code, File: cause.file.Name, Line: at.Line, Column: at.Column}
		case outOfSteps:
			o = observe.Observation{Termination: observe.Unfinished, Message: "out of steps"}
		default:
			panic(cause)
		}
		o.Stdout = m.stdout.String()
	}()
	o.Termination = observe.OK
	if result := m.sequence(tree.Body, topLevel(tree.File)); !opaque(result) {
		text := show(result)
		o.Value = &text
	}
	return o
}

type machine struct {
	stdin   string
	stdout  strings.Builder
	calls   int
	steps   int
	modules map[string]*module
}

// A site is where an error would point.
type site struct {
	file *source.File
	node *suay.Node
}

// A failure is the panic that ends a run, as no Suay error can be caught.
type failure struct {
	site
	code diag.Code
}

func (at site) require(holds bool, code diag.Code) {
	if !holds {
		panic(failure{at, code})
	}
}

type names map[string]value

type scope struct {
	names  names
	parent *scope
	file   *source.File
}

func topLevel(file *source.File) *scope {
	outermost := &scope{names: names{}, file: file}
	for name := range arities {
		outermost.names[name] = builtin{name: name, file: file}
	}
	return outermost.child(names{})
}

func (s *scope) child(bound names) *scope { return &scope{bound, s, s.file} }

func (s *scope) at(n *suay.Node) site { return site{s.file, n} }

// holder returns the innermost table that now has the name of n.
func (s *scope) holder(n *suay.Node) names {
	for in := s; in != nil; in = in.parent {
		if _, found := in.names[n.Text]; found {
			return in.names
		}
	}
	panic(failure{s.at(n), badName})
}

func (s *scope) bind(n *suay.Node, v value) value {
	_, taken := s.names[n.Text]
	s.at(n).require(!taken, badName)
	if c, ok := v.(closure); ok && c.name == "" {
		c.name = n.Text
		v = c
	}
	s.names[n.Text] = v
	return v
}

func (m *machine) sequence(body []*suay.Node, s *scope) value {
	var last value = unit{}
	for _, n := range body {
		last = m.eval(n, s)
	}
	return last
}

func (m *machine) items(nodes []*suay.Node, s *scope) (all []value) {
	for _, n := range nodes {
		all = append(all, m.eval(n, s))
	}
	return all
}

func (m *machine) eval(n *suay.Node, s *scope) value {
	if m.steps++; m.steps > maxSteps {
		panic(outOfSteps{})
	}
	switch n.Kind {
	case suay.Name:
		return s.holder(n)[n.Text]
	case suay.Variant:
		return variant{n.Text, m.eval(n.Args[0], s)}
	case suay.Tuple:
		return tuple(m.items(n.Args, s))
	case suay.List:
		return list(m.items(n.Args, s))
	case suay.Map:
		return m.entries(n, s)
	case suay.Bind:
		return s.bind(n, m.eval(n.Args[0], s))
	case suay.Mutate:
		v := m.eval(n.Args[0], s)
		s.holder(n)[n.Text] = v
		return v
	case suay.Lambda:
		return closure{function: &function{n.Args[:len(n.Args)-1], n.Last(), s}}
	case suay.Call:
		f := m.eval(n.Args[0], s)
		for _, arg := range n.Args[1:] {
			f = m.apply(s.at(n), f, m.eval(arg, s))
		}
		return f
	case suay.Unary:
		return unary(s.at(n), m.eval(n.Args[0], s))
	case suay.Binary:
		left := m.eval(n.Args[0], s)
		switch n.Op {
		case suay.And:
			return truthy(left) && truthy(m.eval(n.Args[1], s))
		case suay.Or:
			return truthy(left) || truthy(m.eval(n.Args[1], s))
		}
		return binary(s.at(n), left, m.eval(n.Args[1], s))
	case suay.Block:
		return m.sequence(n.Args, s.child(names{}))
	case suay.Dispatch, suay.Cycle:
		for state := m.eval(n.Args[0], s); ; {
			arm, inner := choose(n, state, s)
			if state = m.eval(arm.Last(), inner); arm.Op != suay.Continue {
				return state
			}
		}
	}
	return literal(n)
}

func literal(n *suay.Node) value {
	switch n.Kind {
	case suay.Int:
		i, _ := new(big.Int).SetString(n.Text, 10)
		return i
	case suay.Dec:
		d, _ := strconv.ParseFloat(n.Text, 64) // infinity, if it is out of range
		return d
	case suay.Text:
		return n.Text
	case suay.True, suay.False:
		return n.Kind == suay.True
	}
	return unit{}
}

func (m *machine) entries(n *suay.Node, s *scope) (t table) {
	for i := 0; i < len(n.Args); i += 2 {
		pair := m.items(n.Args[i:i+2], s)
		s.at(n.Args[i]).require(isKey(pair[0]), otherwise)
		t = t.put(pair[0], pair[1])
	}
	return t
}

func (m *machine) apply(at site, f, arg value) value {
	if b, ok := f.(builtin); ok {
		return m.supply(at, b, arg)
	}
	c, ok := f.(closure)
	at.require(ok && len(c.params) > 0, otherwise)
	bound := match(c.params[0], arg, c.scope)
	at.require(bound != nil, otherwise)
	inner := c.scope.child(bound)
	if len(c.params) > 1 {
		return closure{&function{c.params[1:], c.body, inner}, c.name}
	}
	m.calls++
	at.require(m.calls <= maxCalls, tooDeep)
	result := m.eval(c.body, inner)
	m.calls--
	return result
}
