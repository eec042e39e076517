package lower

import (
	"strconv"
	"strings"
)

// storage says where a variable lives. Unless it is global or in a cell, that is a Slovo local,
// which closures copy.
type storage struct {
	local string
	// global is set if it is in the Machine, at slot.
	global bool
	slot   int
	// shared is set if it has that slot in every entry at a prompt.
	shared bool
	// inCell is set if closures must see it change.
	inCell bool
	// read is set if its value is wanted, and not just called directly.
	read bool
}

// allocate gives each variable its storage and each function its captures.
func (p *program) allocate() {
	r := &p.resolution
	for _, u := range r.allUses {
		for _, v := range u.candidates {
			v.global = v.global || v.scope.static && v.scope.function != u.in
		}
	}
	for i, v := range r.allVariables {
		switch v.local = identifier(v.name, i); {
		case v.isBuiltin():
			v.global = v.mutated
		case v.scope.parent.parent == nil: // a member, which another module may link
			v.global = true
		}
		if v.global {
			v.slot = p.slotOf(v)
		}
	}
	for _, u := range r.allUses {
		if callee := u.callee(); callee != nil {
			callee.users = append(callee.users, u.in)
		}
	}
	for _, u := range r.allUses {
		if u.callee() != nil {
			continue
		}
		for _, v := range u.candidates {
			if v.read = true; !v.global && !v.isBuiltin() && v.scope.function != u.in {
				v.inCell = v.inCell || v.mutated || !u.sure || u.ownName || v != u.candidates[len(u.candidates)-1]
				u.in.capture(v)
			}
		}
	}
}

func (p *program) slotOf(v *variable) int {
	key := sharedName{v.name, v.isBuiltin()}
	if slot, found := p.shared[key]; found && v.shared {
		return slot
	} else if v.shared {
		p.shared[key] = p.globals
	}
	p.globals++
	return p.globals - 1
}

// callee returns the function that a use calls with all of its arguments, if it can be no other.
func (u *use) callee() *function {
	if len(u.candidates) != 1 {
		return nil
	}
	v := u.candidates[0]
	if v.lambda == nil || v.binds > 1 || v.mutated || len(v.lambda.params) == 0 || u.arguments < len(v.lambda.params) {
		return nil
	}
	if !u.sure && !v.global { // what it captures may not exist yet
		return nil
	}
	return v.lambda
}

func (f *function) capture(v *variable) {
	if v.scope.function == f || f.captured[v] {
		return
	}
	if f.captured == nil {
		f.captured = map[*variable]bool{}
	}
	f.captured[v], f.captures = true, append(f.captures, v)
	for _, user := range f.users {
		user.capture(v)
	}
}

// declaredFirst reports whether a local is declared where its scope starts, and not where it is bound.
func (v *variable) declaredFirst() bool { return !v.global && (v.inCell || v.early) }

// identifier returns a Slovo name that is like a Suay one, for debuggers, and unique.
func identifier(name string, number int) string {
	plain := func(r rune) rune {
		if r > 'z' {
			return 'u'
		}
		return r
	}
	return "s" + strconv.Itoa(number) + "_" + strings.Map(plain, name)
}
