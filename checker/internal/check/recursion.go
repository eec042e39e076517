package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/graph"
	"slovo.local/core/ir"
)

// A flow is how types pass between the parameters of generics. Instantiation never ends exactly
// when some parameter flows back into itself inside a larger type.
type flow struct {
	nodes   map[flowNode]int
	edges   [][]int
	growing []growth
}

type flowNode struct {
	generic any
	param   int
}

type growth struct {
	from, to int
	at       span
	arg      *ir.Type
}

func (f *flow) node(generic any, param int) int {
	n, known := f.nodes[flowNode{generic, param}]
	if !known {
		n = len(f.edges)
		f.nodes[flowNode{generic, param}], f.edges = n, append(f.edges, nil)
	}
	return n
}

func (f *flow) add(owner, callee any, args []*ir.Type, at span) {
	for i, arg := range args {
		walkType(arg, func(p *ir.Type) {
			if p.Kind != ir.KindParam {
				return
			}
			from, to := f.node(owner, p.Len), f.node(callee, i)
			if f.edges[from] = append(f.edges[from], to); p != arg {
				f.growing = append(f.growing, growth{from, to, at, arg})
			}
		})
	}
}

func (c *checker) finiteInstances() {
	f := flow{nodes: map[flowNode]int{}}
	for _, u := range c.uses {
		f.add(u.owner, u.callee, u.args, u.at)
	}
	for _, decl := range c.module.Decls {
		decl.Parts(func(part *ir.Type) {
			walkType(part, func(t *ir.Type) { f.add(decl, t.Origin, t.Args, span(decl.Span)) })
		})
	}
	component, reported := graph.Components(f.edges), map[span]bool{}
	for _, g := range f.growing {
		if component[g.from] == component[g.to] && !reported[g.at] {
			reported[g.at] = true
			c.fail(diag.InfiniteInstantiation, g.at, "this leads back to itself with the larger type %s, and so on without end", g.arg).
				Hintf("a generic is compiled once for each type, so a recursive use must pass its type parameters on unchanged")
		}
	}
}

// finiteTypes reports the structs that hold themselves with no enum, vec or cell in between.
func (c *checker) finiteTypes() {
	number := map[*ir.Type]int{}
	for i, decl := range c.module.Decls {
		number[decl] = i
	}
	edges, holds := make([][]int, len(number)), map[flowNode]bool{}
	// inline visits what a value of t holds directly: its own declaration, and the arguments that that holds.
	var inline func(t *ir.Type, visit func(*ir.Type))
	held := func(decl *ir.Type, param int) bool {
		key := flowNode{decl, param}
		if _, known := holds[key]; !known {
			holds[key] = false
			decl.Parts(func(part *ir.Type) {
				inline(part, func(t *ir.Type) { holds[key] = holds[key] || t.Kind == ir.KindParam && t.Len == param })
			})
		}
		return holds[key]
	}
	inline = func(t *ir.Type, visit func(*ir.Type)) {
		seen := map[*ir.Type]bool{}
		for todo := []*ir.Type{t}; len(todo) > 0; {
			if t, todo = todo[len(todo)-1], todo[:len(todo)-1]; seen[t] {
				continue
			}
			seen[t] = true
			if visit(t); t.Kind == ir.KindArray {
				todo = append(todo, t.Elem)
			}
			for i, arg := range t.Args {
				if t.Kind == ir.KindStruct && held(t.Origin, i) {
					todo = append(todo, arg)
				}
			}
		}
	}
	for i, decl := range c.module.Decls {
		for _, field := range decl.Fields {
			inline(field.Type, func(t *ir.Type) {
				if to, own := number[t.Decl()]; own {
					edges[i] = append(edges[i], to)
				}
			})
		}
	}
	component, reported := graph.Components(edges), map[int]bool{}
	for i, cyclic := range graph.OnCycle(edges) {
		if decl := c.module.Decls[i]; cyclic && !reported[component[i]] {
			reported[component[i]] = true
			c.fail(diag.RecursiveType, span(decl.Span), "the struct `%s` contains itself, so no value of it could be finished", decl.Name).
				Hintf("hold the inner one in an option or a vec")
		}
	}
}
