package lower

import "slovo.local/frontend/suay"

// Suay fills a scope while it runs, and a name means the innermost variable that is bound at that
// moment. But a scope's code runs once and in order, so the resolver can follow it. Only two things
// leave a variable in doubt: a binding on the right of ∧ or ∨, and a closure made before a binding.
// A use then has several candidates, and the lowered code takes the first that is bound.

type certainty uint8

const (
	unbound certainty = iota
	inDoubt
	bound
)

type variable struct {
	name  string
	scope *scope
	state certainty // at the point that the resolver has reached
	binds int       // how many ← and patterns would bind it
	// lambda is the function that it is bound to, if a ← is followed by one.
	lambda  *function
	mutated bool
	// early is set if it is looked at where it may be unbound.
	early bool

	storage
}

type scope struct {
	parent   *scope
	function *function
	// static is set if the scope is made once at most, being in no lambda and no arm of a cycle.
	static    bool
	byName    map[string]*variable
	variables []*variable
}

// A function is a lambda, or the top level of a module.
type function struct {
	number int
	parent *function
	params []*suay.Node
	scopes []*scope // one for each parameter
	body   *suay.Node
	// self is the variable that it is bound to as soon as it is made.
	self *variable
	// continues is set if it takes the remaining parameters of its parent, whose name it keeps.
	continues bool

	captures []*variable
	captured map[*variable]bool
	// users make or call it, and so must have all that it captures.
	users []*function
}

// A use is a name that is read or mutated.
type use struct {
	in         *function
	candidates []*variable // innermost first
	// sure is set if the last candidate is bound, and ownName if that is only because it is a self.
	sure, ownName bool
	arguments     int // that it is called with
}

// A resolution is what the resolver has found out, by node.
type resolution struct {
	uses    map[*suay.Node]*use
	binds   map[*suay.Node]binding // of a Bind, or a Name in a pattern
	scopes  map[*suay.Node]*scope  // of a Block or an Arm
	lambdas map[*suay.Node]*function

	allUses      []*use
	allVariables []*variable
}

type binding struct {
	*variable
	before certainty
}

func newResolution() resolution {
	return resolution{uses: map[*suay.Node]*use{}, binds: map[*suay.Node]binding{}, scopes: map[*suay.Node]*scope{}, lambdas: map[*suay.Node]*function{}}
}

type resolver struct {
	*resolution
	scope    *scope
	mutable  map[string]bool // the names on the left of any ⇐
	recently []*variable     // bound, in order
}

func (all *resolution) resolve(m *module) {
	r := resolver{resolution: all, mutable: map[string]bool{}}
	for _, e := range m.tree.Body {
		e.Walk(func(n *suay.Node) bool {
			if n.Kind == suay.Mutate {
				r.mutable[n.Text] = true
			}
			return true
		})
	}
	m.builtins = r.open(&function{}, true)
	for _, b := range builtins {
		r.declare(b.name).state = bound
	}
	m.top = r.open(r.scope.function, true, m.tree.Body...)
	if m.typed {
		r.share(m)
	}
	r.all(m.tree.Body)
}

// open enters a new scope, and declares what the expressions that run in it may bind.
func (r *resolver) open(f *function, static bool, body ...*suay.Node) *scope {
	r.scope = &scope{parent: r.scope, function: f, static: static, byName: map[string]*variable{}}
	for _, e := range body {
		e.Walk(func(n *suay.Node) bool {
			if n.Kind == suay.Bind {
				r.declare(n.Text).binds++
			}
			return n.Kind != suay.Block && n.Kind != suay.Lambda && n.Kind != suay.Arm
		})
	}
	return r.scope
}

func (r *resolver) declare(name string) *variable {
	v := r.scope.byName[name]
	if v == nil {
		v = &variable{name: name, scope: r.scope}
		r.scope.byName[name], r.scope.variables, r.allVariables = v, append(r.scope.variables, v), append(r.allVariables, v)
	}
	return v
}

func (r *resolver) pattern(p *suay.Node) {
	p.Walk(func(n *suay.Node) bool {
		if n.Kind == suay.Name {
			v := r.declare(n.Text)
			r.binds[n] = binding{v, v.state}
			v.binds, v.state = v.binds+1, bound
		}
		return true
	})
}

func (r *resolver) all(list []*suay.Node) {
	for _, e := range list {
		r.expression(e)
	}
}

func (r *resolver) expression(e *suay.Node) {
	outer := r.scope
	switch {
	case e.Kind == suay.Name:
		r.lookUp(e)
	case e.Kind == suay.Mutate:
		r.all(e.Args)
		for _, v := range r.lookUp(e).candidates {
			v.mutated = true
		}
	case e.Kind == suay.Bind:
		r.bind(e)
	case e.Kind == suay.Lambda:
		r.lambda(e, nil)
	case e.Kind == suay.Call:
		r.call(e)
	case e.Kind == suay.Block:
		r.scopes[e] = r.open(outer.function, outer.static, e.Args...)
		r.all(e.Args)
	case e.Kind == suay.Arm:
		r.scopes[e] = r.open(outer.function, outer.static && e.Op == suay.End, e.Last())
		r.pattern(e.Args[0])
		r.expression(e.Last())
	case e.Op == suay.And || e.Op == suay.Or:
		r.expression(e.Args[0])
		before := len(r.recently)
		r.expression(e.Args[1])
		for _, v := range r.recently[before:] {
			if v.scope == outer {
				v.state, v.early = inDoubt, true
			}
		}
		r.recently = r.recently[:before]
	default:
		r.all(e.Args)
	}
	r.scope = outer
}

func (r *resolver) bind(e *suay.Node) {
	v := r.scope.byName[e.Text]
	if value := e.Args[0]; value.Kind == suay.Lambda {
		v.lambda = r.lambda(value, v)
	} else {
		r.expression(value)
	}
	if r.binds[e] = (binding{v, v.state}); v.state != bound {
		v.state, r.recently = bound, append(r.recently, v)
	}
}

func (r *resolver) call(e *suay.Node) {
	r.all(e.Args)
	u := r.uses[e.Args[0]]
	if u == nil || e.Args[0].Kind != suay.Name {
		return
	}
	u.arguments = len(e.Args) - 1
}

func (v *variable) isBuiltin() bool { return v.scope.parent == nil }

// lambda makes one function of as many parameters as can wait to be matched until all have come.
// Any others go to a lambda in its body.
func (r *resolver) lambda(e *suay.Node, self *variable) *function {
	const most = 8
	outer := r.scope
	f := &function{number: len(r.lambdas), parent: outer.function, params: e.Args[:len(e.Args)-1], body: e.Last(), self: self}
	r.lambdas[e], f.users = f, []*function{f.parent}
	for i, p := range f.params[:max(len(f.params)-1, 0)] {
		if waits := p.Kind == suay.Wildcard || p.Kind == suay.Name && !r.mutable[p.Text]; !waits || i+1 == most {
			f.params, f.body = f.params[:i+1], &suay.Node{Kind: suay.Lambda, Span: e.Span, Args: e.Args[i+1:]}
			break
		}
	}
	for i, p := range f.params {
		if i < len(f.params)-1 {
			f.scopes = append(f.scopes, r.open(f, false))
		} else {
			f.scopes = append(f.scopes, r.open(f, false, f.body))
		}
		r.pattern(p)
	}
	if len(f.params) > 0 { // without one it can never be called
		r.expression(f.body)
	}
	if f.body != e.Last() {
		r.lambdas[f.body].continues = true
	}
	r.scope = outer
	return f
}

func (r *resolver) lookUp(e *suay.Node) *use {
	u := &use{in: r.scope.function}
	r.uses[e], r.allUses = u, append(r.allUses, u)
	var left *function // the outermost that the search has come out of
	for s := r.scope; s != nil && !u.sure; s = s.parent {
		if v := s.byName[e.Text]; v != nil && (v.state != unbound || left != nil) {
			u.ownName = v.state != bound && left != nil && left.self == v
			u.candidates, u.sure = append(u.candidates, v), v.state == bound || u.ownName
			v.early = v.early || !u.sure
		}
		if s.parent != nil && s.parent.function != s.function {
			left = s.function
		}
	}
	return u
}
