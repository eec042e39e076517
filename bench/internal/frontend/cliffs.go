package frontend

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"slovo.local/bench/internal/measure"
)

// stages run in order, in a folder that holds main.slo. Only the first few take a wrong program.
var stages = []struct {
	name string
	args []string
}{
	{"parse", []string{"slo-parse", "main.slo", "-o", "main.slt"}},
	{"dump tree", []string{"glagol", "dump", "main.slt"}},
	{"fmt", []string{"glagol", "fmt", "main.slo"}},
	{"check", []string{"glagol", "check", "main.slo"}},
	{"core", []string{"glagol", "build", "main.slt", "--emit=core", "-o", "main.slc"}},
	{"dump core", []string{"glagol", "dump", "main.slc"}},
	{"interp", []string{"glagol", "run", "main.slc", "--engine=interp"}},
	{"bytecode", []string{"glagol", "build", "main.slc", "--emit=bytecode", "-o", "main.slb"}},
	{"vm", []string{"glagol", "run", "main.slb"}},
	{"llvm", []string{"glagol", "build", "main.slc", "--emit=llvm", "-o", "main.ll"}},
}

// Cliffs times every stage once on each shape, at its full size and at a tenth of that. A stage that
// is linear has a ratio of about 10, or less where starting up counts; a quadratic one nears 100.
func Cliffs(s measure.Setup) error {
	programs := map[string]string{"glagol": s.Glagol, "slo-parse": filepath.Join(s.Work, "slo-parse")}
	if err := measure.Cmd("go", "build", "-C", filepath.Join(s.Root, "frontend"), "-o", programs["slo-parse"], "./cmd/slo-parse").Run(); err != nil {
		return err
	}
	columns := []string{"shape", "size"}
	for _, stage := range stages {
		columns = append(columns, stage.name)
	}
	table := measure.NewTable("CPU time in ms, and as a multiple of that at a tenth of the size", columns...)
	for _, shape := range shapes {
		if !s.Wants(shape.name) {
			continue
		}
		cells, err := shape.times(s.Work, programs)
		if err != nil {
			return fmt.Errorf("%s: %w", shape.name, err)
		}
		table.Add(append([]string{shape.name, fmt.Sprint(shape.size)}, cells...)...)
	}
	return table.Print(s.Out)
}

// times returns a cell for each stage.
func (s shape) times(work string, programs map[string]string) ([]string, error) {
	folders := []string{filepath.Join(work, "full"), filepath.Join(work, "tenth")}
	for i, size := range []int{s.size, s.size / 10} {
		if err := os.MkdirAll(folders[i], 0o777); err != nil {
			return nil, err
		}
		if err := os.WriteFile(filepath.Join(folders[i], "main.slo"), []byte(s.source(size)), 0o666); err != nil {
			return nil, err
		}
	}
	cells, outputs := make([]string, len(stages)), map[string][sha256.Size]byte{}
	for i, stage := range stages {
		args := slices.Concat([]string{programs[stage.args[0]]}, stage.args[1:])
		refused := s.wrong && stage.name == "check"
		if refused {
			args = slices.Concat([]string{"sh", "-c", `"$@"; test $? = 1`, "sh"}, args)
		}
		r, err := measure.Interleave(1, measure.Command{Args: args, Dir: folders[0]}, measure.Command{Args: args, Dir: folders[1]})
		if err != nil {
			return nil, err
		}
		cells[i], outputs[stage.name] = fmt.Sprintf("%d (%.0f)", r[0].CPU.Milliseconds(), float64(r[0].CPU)/float64(r[1].CPU)), r[0].Digest
		if refused {
			break
		}
	}
	if outputs["interp"] != outputs["vm"] {
		return nil, errors.New("the interpreter and the VM print different things")
	}
	return cells, nil
}
