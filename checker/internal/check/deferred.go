package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// Deferred holds the functions whose bodies are checked only once something names them. A program
// uses little of the standard library, and should not wait for the rest at every start.
// The zero value is ready to use.
type Deferred struct{ bodies map[*ir.Func]deferredBody }

type deferredBody struct {
	module *checker
	member *member
}

func (d *Deferred) add(c *checker, m *member) {
	if d.bodies == nil {
		d.bodies = map[*ir.Func]deferredBody{}
	}
	d.bodies[m.fn] = deferredBody{c, m}
}

// Complete checks the body of f, if that was put off, and those of all that it names.
func (d *Deferred) Complete(f *ir.Func) (errs diag.List) {
	if body, waiting := d.bodies[f]; waiting {
		c := body.module
		c.errs, c.named = nil, append(c.named, f)
		c.finishBodies()
		return c.errs
	}
	return nil
}

// finishBodies completes the functions that the bodies so far have named, because what a generic
// demands of its type arguments shows only in its body. Then it can judge the uses of generics.
func (c *checker) finishBodies() {
	for i := 0; i < len(c.named); i++ {
		f := c.named[i]
		if body := c.Deferred.bodies[f]; body.module == c {
			delete(c.Deferred.bodies, f)
			if c.Skimmed {
				c.readBody(body.member.decl)
			}
			c.functionBody(body.member)
		} else {
			c.errs = append(c.errs, c.Deferred.Complete(f)...)
		}
	}
	c.generics()
	c.named, c.demands, c.uses = nil, nil, nil
}

// readBody replaces the symbol that form.Skim left for a body.
func (c *checker) readBody(decl *syntax.Func) {
	forms, errs := form.ReadSpan(c.file.Source, decl.Body[0].Span())
	if c.errs = append(c.errs, errs...); len(errs) > 0 || len(forms) == 0 {
		return
	}
	decl.Body = make([]syntax.Expr, len(forms))
	for i := range forms {
		decl.Body[i], errs = c.file.Statement(&forms[i])
		c.errs = append(c.errs, errs...)
	}
}
