package formats

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/ir/irtest"
	"slovo.local/formatter"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/llvmgen"
	"slovo.local/tools/internal/conformance"
	"slovo.local/vm"
)

func FuzzTree(f *testing.F)     { fuzz(f, tree, useTree) }
func FuzzCore(f *testing.F)     { fuzz(f, core, useCore) }
func FuzzBytecode(f *testing.F) { fuzz(f, bytecode, useBytecode) }
func FuzzLibrary(f *testing.F)  { fuzz(f, library, useLibrary) }

// A use reads a file and, if the reader accepts it, hands it to all that may rely on that.
type use func(t *testing.T, data []byte) (accepted bool)

// fuzz mutates payloads and seals them afterwards, so that the checksum stops nothing.
func fuzz(f *testing.F, kind format, use use) {
	for _, data := range seeds(f, kind) {
		f.Add(must(kind.Open(data))(f))
	}
	f.Fuzz(func(t *testing.T, payload []byte) { use(t, kind.Seal(payload)) })
}

func corpus(t testing.TB) (paths []string) {
	for _, c := range must(conformance.Find("../../../tests/conformance"))(t) {
		paths = append(paths, c.Path)
	}
	return paths
}

// seeds returns the files of the fixture and of the corpus's small programs. Last, if the format
// can hold it, comes the sample, which has every operation.
func seeds(t testing.TB, f format) (files [][]byte) {
	if f.folder == library.folder { // only the fixture has an importer to link it
		return [][]byte{f.write(t, open(t, must(filepath.Abs(f.fixture(f.Version, ".slo")))(t)))}
	}
	const largest = 2000
	for _, path := range append(corpus(t), f.fixture(f.Version, ".slo")) {
		if must(os.Stat(path))(t).Size() <= largest {
			files = append(files, f.write(t, open(t, must(filepath.Abs(path))(t))))
		}
	}
	sample := irtest.Finished(t, irtest.Sample())
	switch f.Kind {
	case core.Kind:
		files = append(files, ir.Encode(sample))
	case bytecode.Kind:
		files = append(files, must(vm.Compile(sample))(t).Encode())
	}
	return files
}

func refused(t *testing.T, err error) bool {
	t.Helper()
	if err != nil && !isClear(err) {
		t.Fatalf("the reader's error is %q", err)
	}
	return err != nil
}

func useTree(t *testing.T, data []byte) bool {
	decoded, err := form.Decode(data)
	if refused(t, err) {
		return false
	}
	form.Dump(decoded)
	if program, err := checker.Compile(decoded, checker.Config{}); err != nil {
		showDiagnostics(t, err)
	} else if !useCore(t, ir.Encode(program)) {
		t.Fatalf("the checker's core is refused:\n%s", ir.Dump(program))
	}
	// The formatter reads only source, and a forged tree's forms need not be those of its text.
	var forms strings.Builder
	for _, n := range decoded.Forms {
		forms.WriteString(n.String() + "\n")
	}
	for _, text := range []string{decoded.File.Text, forms.String()} {
		if _, err := formatter.Source(decoded.File.Name, []byte(text)); err != nil {
			showDiagnostics(t, err)
		}
	}
	return true
}

// showDiagnostics requires err to be diagnostics, and renders them, which follows their spans.
func showDiagnostics(t *testing.T, err error) {
	t.Helper()
	list, ok := errors.AsType[diag.List](err)
	if !ok {
		t.Fatal(err)
	}
	for _, format := range []diag.Format{diag.Human, diag.Sexpr, diag.JSON} {
		check(t, diag.Printer{Format: format}.Print(io.Discard, list))
	}
}

func useCore(t *testing.T, data []byte) bool {
	p, err := ir.Decode(data)
	if refused(t, err) {
		return false
	}
	dump := ir.Dump(p)
	must(llvmgen.Generate(p, llvmgen.Options{Entry: llvmgen.EntryTests}))(t)
	must(llvmgen.Generate(p, llvmgen.Options{Debug: true}))(t)
	code, err := vm.Compile(p)
	if refused(t, err) {
		return true // the VM has limits of its own
	}
	if _, err := vm.Decode(code.Encode()); err != nil {
		t.Fatalf("%v\n%s", err, dump)
	}
	// The verifier does not follow moves. Once a moved value is read, any error will do.
	interpErr, vmErr := runAll(t, interp.New(p)), runAll(t, code)
	if err := errors.Join(interpErr, vmErr); err != nil && (interpErr == nil || !strings.HasSuffix(interpErr.Error(), "moved away")) {
		t.Fatalf("%v\n%s", err, dump)
	}
	return true
}

func useBytecode(t *testing.T, data []byte) bool {
	p, err := vm.Decode(data)
	if refused(t, err) {
		return false
	}
	listing := p.Disassemble()
	// The verifier does not follow values, so the machine may refuse one that is misused.
	if err := runAll(t, p); err != nil && (!isClear(err) || !strings.HasPrefix(err.Error(), "the bytecode file is invalid")) {
		t.Fatalf("%v\n%s", err, listing)
	}
	return true
}

// runAll runs each entry on a small budget, and returns the first error other than exceeding it.
func runAll(t *testing.T, p engine.Program) (first error) {
	for entry := range engine.Entry(1 + len(p.Outline().Tests)) {
		if err := p.Outline().RequireMain(); entry == engine.Main && err != nil {
			showDiagnostics(t, err)
			continue
		}
		outcome, err := p.Run(entry, engine.Host{Stdin: strings.NewReader(""), Stdout: io.Discard, NoFiles: true, Steps: 300, Memory: 128 << 20})
		if outcome.Trap != nil {
			showDiagnostics(t, diag.List{outcome.Trap.Diagnostic()})
		}
		if first == nil && !errors.Is(err, engine.ErrOutOfSteps) {
			first = err
		}
	}
	return first
}
