package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/frontend/form"
)

// A file's declarations may stand in any order, and a pasted one arrives a declaration at a time. So a
// new declaration whose only fault is an unknown name waits, and is tried again after each later one.

// declaredName returns what a declaration declares or imports, or "" if it is malformed.
func declaredName(n form.Node) string {
	if len(n.Items) < 2 {
		return ""
	}
	return n.Items[1].Text + n.Items[1].Head()
}

// key is the same for two declarations if one replaces the other. Imports of one module add up.
func key(n form.Node) string {
	if n.Head() == "import" {
		return n.String()
	}
	return declaredName(n)
}

// without returns the declarations that none of the others replaces.
func without(declarations, others []form.Node) []form.Node {
	replaced := map[string]bool{}
	for _, n := range others {
		replaced[key(n)] = true
	}
	return slices.DeleteFunc(slices.Clone(declarations), func(n form.Node) bool { return replaced[key(n)] })
}

var nothing = &written(source.Span{}, "(do)")[0]

// adopt makes these the declarations, unless they have errors.
func (s *slovo) adopt(declarations []form.Node) error {
	err := s.run(s.tree(declarations), nothing)
	if err == nil {
		s.declarations = declarations
	}
	return err
}

// declare puts declarations in the place of anything with their names.
func (s *slovo) declare(added []form.Node) error {
	if err := s.adopt(append(without(s.declarations, added), added...)); err != nil {
		return err
	}
	s.waiting = without(s.waiting, added)
	for _, n := range added {
		s.forget(key(n))
	}
	return nil
}

func (s *slovo) declareOrWait(added []form.Node) error {
	err := s.declare(added)
	if err == nil {
		return s.settle()
	}
	errs, _ := errors.AsType[diag.List](s.explainUnknown(err))
	replaces := len(without(s.declarations, added)) < len(s.declarations)
	if len(errs) == 0 || replaces || slices.ContainsFunc(errs, func(e *diag.Diagnostic) bool { return !s.mayYetBeDeclared(e) }) {
		return err
	}
	s.waiting = append(without(s.waiting, added), added...)
	err = s.settle()
	for _, n := range added {
		if i := slices.IndexFunc(errs, within(n)); i >= 0 && s.waits(key(n)) {
			_, _ = fmt.Fprintf(s.notes, "note: `%s` waits until `%s` is declared%s\n", key(n), missing(errs[i]), suggestion(errs[i])) // nowhere to report a failure
		}
	}
	return err
}

func suggestion(e *diag.Diagnostic) string {
	if strings.HasPrefix(e.Hint, "did you mean") {
		return "; " + e.Hint
	}
	return ""
}

// settle declares those of the waiting declarations that now can be. One that turns out to have another error is dropped.
func (s *slovo) settle() error {
	var faults diag.List
	for ready := slices.Clone(s.waiting); len(ready) > 0; {
		err := s.declare(ready)
		errs, faulty := errors.AsType[diag.List](err)
		if err == nil {
			break
		} else if !faulty {
			return err
		}
		if !slices.ContainsFunc(ready, func(n form.Node) bool { return slices.ContainsFunc(errs, within(n)) }) {
			s.waiting = without(s.waiting, ready) // they would break what has been declared since
			return append(faults, errs...)
		}
		ready = slices.DeleteFunc(ready, func(n form.Node) bool { return slices.ContainsFunc(errs, within(n)) })
		for _, e := range errs {
			if !s.mayYetBeDeclared(e) {
				s.waiting = slices.DeleteFunc(s.waiting, func(n form.Node) bool { return within(n)(e) })
				faults = append(faults, e)
			}
		}
	}
	return faults.Err()
}

func within(n form.Node) func(*diag.Diagnostic) bool {
	return func(e *diag.Diagnostic) bool {
		return e.File.Name == name && n.Span.Start <= e.Span.Start && e.Span.End <= n.Span.End
	}
}

// missing returns the first part of the name that an error is about, which may head a form.
func missing(e *diag.Diagnostic) string {
	text := strings.TrimLeft(e.File.Text[e.Span.Start:e.Span.End], "( \t\r\n")
	return text[:strings.IndexAny(text+" ", ".() \t\r\n")]
}

func isUnknownName(e *diag.Diagnostic) bool {
	return e.File.Name == name && slices.Contains([]diag.Code{diag.UnknownFunction, diag.UnknownVariable, diag.UnknownType, diag.UnknownStruct, diag.UnknownVariant}, e.Code)
}

// mayYetBeDeclared is false of a name that is sought in something which is there already.
func (s *slovo) mayYetBeDeclared(e *diag.Diagnostic) bool {
	if !isUnknownName(e) {
		return false
	}
	first := missing(e)
	return first != "std" && !s.isVariable(first) && !slices.ContainsFunc(s.declarations, func(n form.Node) bool { return key(n) == first })
}

func (s *slovo) waits(name string) bool {
	return slices.ContainsFunc(s.waiting, func(n form.Node) bool { return key(n) == name })
}

// stopWaiting drops a waiting declaration, and reports whether there was one.
func (s *slovo) stopWaiting(name string) bool {
	found := s.waits(name)
	s.waiting = slices.DeleteFunc(s.waiting, func(n form.Node) bool { return key(n) == name })
	return found
}

// explainUnknown adds hints about the names that have been entered, and yet are unknown.
func (s *slovo) explainUnknown(err error) error {
	errs, _ := errors.AsType[diag.List](err)
	for _, e := range errs {
		switch {
		case !isUnknownName(e):
		case s.isVariable(missing(e)):
			e.Hintf("a declaration cannot see the prompt's variables; pass `%s` as an argument, or use a `lambda`", missing(e))
		case s.waits(missing(e)):
			if causes, _ := errors.AsType[diag.List](s.checkWaiting()); len(causes) > 0 {
				e.Hintf("`%s` is still waiting: %s", missing(e), causes[0].Message)
			}
		}
	}
	return err
}

func (s *slovo) checkWaiting() error {
	if len(s.waiting) == 0 {
		return nil
	}
	_, err := s.compile(s.tree(slices.Concat(s.declarations, s.waiting)), nothing)
	return err
}

func (s *slovo) finish() error {
	if err := s.relocate(s.checkWaiting()); err != nil || !s.testFailed {
		return err
	}
	return stage.Failure
}
