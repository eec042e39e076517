package endtoend

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/tools/internal/engines"
)

// eachLauncher gives check, for every engine and a built executable, the command that runs a program
// with these arguments in an empty folder.
func eachLauncher(t *testing.T, program string, args []string, check func(t *testing.T, cmd *exec.Cmd)) {
	dir := folderWith(t, "(module main (edition v1)) (import std.io) (import std.fs) (import std.env)"+program)
	source, exe := filepath.Join(dir, "main.slo"), filepath.Join(dir, "main")
	if built := run(t, dir, "glagol", "build", source); built != (result{}) {
		t.Fatalf("glagol build gave %+v", built)
	}
	launchers := map[string][]string{"built": {exe}}
	for _, e := range engines.All() {
		launchers[e.Name] = []string{"glagol", "run", source, "--engine=" + e.Name, "--"}
	}
	for name, words := range launchers {
		t.Run(name, func(t *testing.T) { check(t, command(t, t.TempDir(), words[0], append(words[1:], args...)...)) })
	}
}

func expect(stdin string, want result) func(*testing.T, *exec.Cmd) {
	return func(t *testing.T, cmd *exec.Cmd) {
		cmd.Stdin = strings.NewReader(stdin)
		same(t, want, resultOf(t, cmd))
	}
}

func TestArgumentsStreamsAndExit(t *testing.T) {
	const program = `
(fn main () -> i32
  (each arg (env.args) (print "[" arg "]"))
  (println (io.read_line (io.stdin)) (io.read (io.stdin) 3) (io.read_line (io.stdin)))
  (match (io.read_all (io.stdin))
    ((ok rest) (io.write (io.stdout) rest))
    ((err e) (panic (io.describe e))))
  (io.print_error "warning")
  (print (io.read_line (io.stdin)) (io.read (io.stdin) 1))
  (env.exit 259))`
	rest := strings.Repeat("\x00\xff and more than a buffer holds\r\n", 5000) + "no line end"
	eachLauncher(t, program, []string{"", "two words", "--engine=x", "--", "я\xff"}, expect("first\r\nabc\n"+rest, result{
		Stdout: "[][two words][--engine=x][--][я\xff]" + `(ok (some "first"))(ok "abc")(ok (some ""))` + "\n" + rest + `(ok (none))(ok "")`,
		Stderr: "warning\n",
		Status: 3,
	}))
}

// The answer is written only after the prompt has come, so a missing flush makes this test hang.
func TestOutputComesBeforeAReadAndBeforeAnError(t *testing.T) {
	const program = `
(fn main () -> i32
  (print "name?")
  (print (io.read_line (io.stdin)))
  (io.print_error "between")
  (print "end")
  0)`
	eachLauncher(t, program, nil, func(t *testing.T, cmd *exec.Cmd) {
		in, inErr := cmd.StdinPipe()
		pipe, outErr := cmd.StdoutPipe()
		cmd.Stderr = cmd.Stdout
		if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
			t.Fatal(err)
		}
		out := bufio.NewReader(pipe)
		prompt, promptErr := out.ReadString('?')
		_, writeErr := io.WriteString(in, "Ada\n")
		rest, readErr := io.ReadAll(out)
		err := errors.Join(promptErr, writeErr, readErr, cmd.Wait())
		if got, want := prompt+string(rest), "name?(ok (some \"Ada\"))between\nend"; got != want || err != nil {
			t.Errorf("got %q (%v), want %q", got, err, want)
		}
	})
}

func TestFailuresAreTheSameEverywhere(t *testing.T) {
	const (
		notFound   = "NotFound no such file or folder"
		isAFolder  = "IsAFolder is a folder"
		notAFolder = "NotAFolder not a folder"
		notOpen    = "NotOpen not open for this"
		invalid    = "InvalidPath not a valid path"
	)
	steps := [][2]string{
		{`(fs.make_folder "d")`, "ok"},
		{`(fs.write "d/f" "text")`, "ok"},
		{`(fs.read "missing")`, notFound},
		{`(fs.read "")`, notFound},
		{`(fs.write "missing/f" "")`, notFound},
		{`(fs.list "missing")`, notFound},
		{`(fs.remove "missing")`, notFound},
		{`(fs.rename "missing" "other")`, notFound},
		{`(fs.read "d")`, isAFolder},
		{`(fs.append "d" "x")`, isAFolder},
		{`(fs.make_folder "e")`, "ok"},
		{`(fs.rename "d/f" "e")`, isAFolder},
		{`(fs.read "d/f/g")`, notAFolder},
		{`(fs.list "d/f")`, notAFolder},
		{`(fs.remove "d/f/")`, notAFolder},
		{`(fs.make_folder "d")`, "AlreadyExists already exists"},
		{`(fs.remove "d")`, "FolderNotEmpty the folder is not empty"},
		{`(fs.read "d/f\0")`, invalid},
		{`(fs.write "a\0b" "")`, invalid},
		{`(fs.list "d\0")`, invalid},
		{`(fs.remove "d/f\0")`, invalid},
		{`(fs.rename "d/f" "g\0")`, invalid},
		{`(fs.make_folder "g\0")`, invalid},
		{`(fs.read "` + strings.Repeat("n", 300) + `")`, invalid},
		{`(io.read_line (closed "d/f"))`, notOpen},
		{`(io.write (closed "d/f") "x")`, notOpen},
		{`(io.close (closed "d/f"))`, notOpen},
		{`(io.write (io.stdin) "x")`, notOpen},
		{`(io.read_all (io.stdout))`, notOpen},
		{`(io.read (io.stderr) 1)`, notOpen},
		{`(fs.write "/dev/full" "x")`, "NoSpace no space is left"},
		{`(fs.write "/dev/full" "")`, "ok"},
		{`(fs.remove "d/f")`, "ok"},
	}
	program := `
(fn (show T) ((step i32) (r (result T io.Error))) -> unit
  (match r
    ((ok _) (println step " ok"))
    ((err e) (println step " " (. e code) " " (. e message)))))
(fn closed ((path string)) -> io.Stream
  (match (fs.open path)
    ((ok file) (io.close file) file)
    ((err e) (panic (io.describe e)))))
(fn main () -> i32`
	var want string
	for i, step := range steps {
		program += fmt.Sprintf("\n  (show %d %s)", i, step[0])
		if code, message, failed := strings.Cut(step[1], " "); failed {
			step[1] = fmt.Sprintf("(ErrorCode.%s) %s", code, message)
		}
		want += fmt.Sprintln(i, step[1])
	}
	eachLauncher(t, program+" 0)", nil, expect("", result{Stdout: want}))
}

func TestAnUnreadStandardErrorIsAFailure(t *testing.T) {
	const program = `
(fn main () -> i32
  (match (io.write (io.stderr) "x")
    ((ok _) 1)
    ((err e) (print (io.describe e)) 0)))`
	eachLauncher(t, program, nil, func(t *testing.T, cmd *exec.Cmd) {
		pipe, err := cmd.StderrPipe()
		if err == nil {
			err = pipe.Close()
		}
		if err != nil {
			t.Fatal(err)
		}
		if out, err := cmd.Output(); string(out) != "standard error: nothing reads the other end" || err != nil {
			t.Errorf("got %q, %v", out, err)
		}
	})
}
