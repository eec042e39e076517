// Package coverage counts how often the tests run each line of a program.
//
// The lines come from the modules before they are linked, so that a function which nothing calls
// counts as missed. The counts come from the interpreter. Tests, libraries without their source and
// the standard library are left out.
package coverage

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/interp"
	"slovo.local/std"
)

// A Report adds up the runs of any number of programs. The zero value is empty.
type Report struct {
	files map[string]map[int]uint64 // by name, then by line
}

// AddLines notes the lines of code in a module and in all that it imports.
func (r *Report) AddLines(main *ir.Module) {
	if r.files == nil {
		r.files = map[string]map[int]uint64{}
	}
	for _, m := range main.Closure() {
		file := m.Files[0]
		if file.Text == "" || std.Holds(file.Name, file.Text) {
			continue
		}
		name := filepath.Clean(file.Name)
		if r.files[name] == nil {
			r.files[name] = map[int]uint64{}
		}
		for _, f := range m.Funcs {
			if strings.HasPrefix(f.Name, "test ") || f.Body.Op == ir.CallC {
				continue
			}
			f.Body.Walk(func(e *ir.Expr) bool {
				// The others are never evaluated as such: a place is resolved, and a Case is entered.
				if e == f.Body || e.Op != ir.Block && e.Op != ir.Ref && e.Op != ir.Case && e.Op != ir.Bind {
					r.files[name][file.Position(e.Span.Start).Line] += 0
				}
				return e.Op != ir.Ref
			})
		}
	}
}

// Run passes use the program on the interpreter, and adds what it runs to the report. A line runs
// as often as the form on it that runs most.
func (r *Report) Run(p *ir.Program, use func(engine.Program) error) error {
	counts := map[*ir.Expr]uint64{}
	err := use(interp.Counting(p, counts))
	for _, f := range p.Funcs {
		lines, ran := r.files[filepath.Clean(f.File.Name)], map[int]uint64{}
		if lines == nil || f.Derived {
			continue
		}
		f.Body.Walk(func(e *ir.Expr) bool {
			line := f.File.Position(e.Span.Start).Line
			ran[line] = max(ran[line], counts[e])
			return true
		})
		for line, n := range ran {
			if _, isCode := lines[line]; isCode {
				lines[line] += n
			}
		}
	}
	return err
}

// LCOV returns the report as a tracefile.
func (r *Report) LCOV() []byte {
	var out bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(r.files)) {
		lines, hit := r.files[name], 0
		fmt.Fprintf(&out, "SF:%s\n", strings.NewReplacer("\n", "?", "\r", "?").Replace(name))
		for _, line := range slices.Sorted(maps.Keys(lines)) {
			if fmt.Fprintf(&out, "DA:%d,%d\n", line, lines[line]); lines[line] > 0 {
				hit++
			}
		}
		fmt.Fprintf(&out, "LF:%d\nLH:%d\nend_of_record\n", len(lines), hit)
	}
	return out.Bytes()
}
