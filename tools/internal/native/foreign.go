package native

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// A usage says what unsafe code a program has. With any, a crash may be the program's own fault.
type usage struct{ callsC, rawMemory bool }

func unsafeUse(programs ...*ir.Program) (u usage) {
	for _, p := range programs {
		for _, f := range p.Funcs {
			f.Body.Walk(func(e *ir.Expr) bool {
				u.callsC = u.callsC || e.Op == ir.CallC
				u.rawMemory = u.rawMemory || e.Op == ir.Alloc || e.Op == ir.Index && e.Imm != 0
				return true
			})
		}
	}
	return u
}

// CallsC reports whether a program has a call of C, which no other engine can make.
func CallsC(p *ir.Program) bool { return unsafeUse(p).callsC }

// foreign compiles the C sources of Options.Link into dir, and returns what to add to the link.
func (o Options) foreign(dir string, level []string, u usage) (args []string, err error) {
	for i, name := range o.Link {
		if strings.HasPrefix(name, "-l") {
			args = append(args, name)
			continue
		}
		path, err := filepath.Abs(name)
		if info, statErr := os.Stat(name); err != nil || statErr != nil || info.IsDir() {
			return nil, fmt.Errorf("cannot link %s: there is no such file", name)
		}
		switch extension := filepath.Ext(path); {
		case extension == ".c":
			object := fmt.Sprintf("linked%d.o", i)
			if err := o.Clang.run(dir, slices.Concat(level, o.flags(), []string{"-c", path, "-o", object})...); err != nil {
				return nil, fmt.Errorf("cannot compile %s: %w", name, err)
			}
			args = append(args, object)
		case extension == ".o" || extension == ".a":
			args = append(args, path)
		case extension == ".so" || extension == ".dylib" || strings.Contains(filepath.Base(path), ".so."):
			args = append(args, path, "-Xlinker", "-rpath", "-Xlinker", filepath.Dir(path))
		default:
			return nil, fmt.Errorf("cannot link %s: expected a .c, .o, .a, .so or .dylib file, or -lNAME", name)
		}
	}
	if u.callsC {
		args = append(args, "-lm") // to a C programmer, it is part of the C library
	}
	return args, nil
}

// explainLink words a failed link of a program with C parts.
func explainLink(err error) error {
	var missing []string
	for _, match := range regexp.MustCompile("undefined (?:reference to `|symbol: )(\\w+)").FindAllStringSubmatch(err.Error(), -1) {
		if !slices.Contains(missing, match[1]) {
			missing = append(missing, match[1])
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf("nothing defines the C function %s; name its source, object or library with --link", strings.Join(missing, ", "))
	}
	return fmt.Errorf("cannot build the executable: %w", err)
}

// end explains a process with unsafe code that did not exit with 0.
func (u usage) end(entry engine.Entry, exit *exec.ExitError, complaints []byte) (engine.Outcome, error) {
	switch {
	case !exit.Exited() || !u.callsC || strings.Contains(string(complaints), "Sanitizer"):
		return engine.Outcome{}, fmt.Errorf("%w (%w); its unsafe code is the likely cause%s", engine.ErrCrashed, exit, excerpt(complaints))
	case entry != engine.Main:
		return engine.Outcome{}, nil // a test that exits fails
	}
	return engine.Outcome{Value: int32(exit.ExitCode())}, nil
}
