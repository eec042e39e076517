package repl

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/stage"
	"slovo.local/frontend"
	"slovo.local/frontend/suay"
)

// codes stands for standard error, and leaves of each report its code or its one line.
type codes struct{ *strings.Builder }

var heading = regexp.MustCompile(`(?m)^error\[(\w+)\]|^(E-[A-Z0-9-]+) <repl>|^(?:note|glagol): (.*)`)

func (c codes) Write(p []byte) (int, error) {
	for _, found := range heading.FindAllStringSubmatch(string(p), -1) {
		c.WriteString("! " + strings.Join(found[1:], "") + "\n")
	}
	return len(p), nil
}

// converse enters the lines of a script that start with "> ", and expects the others.
func converse(t *testing.T, o Options, script string) error {
	t.Helper()
	var typed, want, got strings.Builder
	for line := range strings.Lines(strings.TrimPrefix(script, "\n")) {
		if entry, isEntry := strings.CutPrefix(line, "> "); isEntry {
			typed.WriteString(entry)
		} else {
			want.WriteString(line)
		}
	}
	err := Run(&stage.Console{Name: "glagol", Stdin: strings.NewReader(typed.String()), Stdout: &got, Stderr: codes{&got}}, o)
	if diff := cmp.Diff(strings.ReplaceAll(want.String(), "´", "`"), got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	return err
}

func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestValuesAndVariables(t *testing.T) {
	err := converse(t, Options{}, `
> (+ 1 2) "text" 'я' (do) ; a comment
3
"text"
'я'
> 
> (var xs (vec i32 1))
> (let before xs)
> (push (inout xs)
>   ; inside
>   2)
> (tuple before xs)
(tuple (vec i32 1) (vec i32 1 2))
> (let before (len before))
> (for before 0 1 (println before))
0
> before
1
> (var table (std.map.Map string (option char)) (std.map.new))
> (std.map.insert (inout table) "k" (some 'c'))
> (std.map.get table "k")
(some (some 'c'))
> :type (do (println "not run")
>   table)
(Map string (option char))
> (test "a test runs at once" (= before 1)) (test "and may return" (if true (return true)) false)
pass  a test runs at once
pass  and may return
> :quit
> (println "too late")
`)
	if err != nil {
		t.Error(err)
	}
}

func TestAFailedTestFailsTheRun(t *testing.T) {
	for script, want := range map[string]error{
		"> (test \"t\" true)\npass  t\n":         nil,
		"> (test \"t\" false) 1\nfail  t\n1\n":   stage.Failure,
		"> (test \"t\" (panic \"\"))\n! Panic\n": stage.Failure,
	} {
		if err := converse(t, Options{}, script); !errors.Is(err, want) {
			t.Errorf("%q gives %v, want %v", script, err, want)
		}
	}
}

func TestATestIgnoresWhatHidesTheBuiltins(t *testing.T) {
	err := converse(t, Options{}, `
> (fn panic ((s string)) -> unit (print "no")) (let println 1)
> (test "t" true) (test "u" false)
pass  t
fail  u
`)
	if !errors.Is(err, stage.Failure) {
		t.Errorf("got %v", err)
	}
}

func TestAFileCanRaiseTheCallDepth(t *testing.T) {
	inFolder(t, map[string]string{
		"refused.slo": "(module f (edition v1) (max_call_depth 260000)) (fn f () -> i32 true)",
		"deep.slo":    "(module f (edition v1) (max_call_depth 260000))",
		"shallow.slo": "(module f (edition v1) (max_call_depth 10))",
	})
	_ = converse(t, Options{}, `
> (fn down ((n i32)) -> i32 (if (= n 0) 0 (down (- n 1))))
> :load refused.slo
! ReturnTypeMismatch
> (down 255000)
! CallDepthExceeded
> :load deep.slo
> :load shallow.slo
> (down 255000)
0
`)
}

func TestAPipeIsNoModule(t *testing.T) {
	inFolder(t, nil)
	if err := errors.Join(syscall.Mkfifo("pipe.suay", 0o666), syscall.Mkfifo("pipe.slo", 0o666), syscall.Mkfifo("pipe", 0o666)); err != nil {
		t.Fatal(err)
	}
	_ = converse(t, Options{Language: frontend.Suay}, "> link . \"pipe\" . \"x\"\n! E-IMPORT\n")
	_ = converse(t, Options{}, "> (import pipe)\n! ImportNotFound\n> (import \"pipe\")\n! ImportNotFound\n")
}

func TestEffectsHappenOnce(t *testing.T) {
	inFolder(t, nil)
	err := converse(t, Options{}, `
> (let n (do (println "once") 1))
once
> (let shared (cell 0))
> (let bump (lambda () -> i32 (cell_set shared (+ (cell_get shared) n)) (cell_get shared)))
> (bump)
1
> (bump)
2
> bump
<(fn () -> i32)>
> (let line (std.io.read_line (std.io.stdin)))
> (this is input
> line
(ok (some "(this is input"))
> (std.env.exit 259)
> (println "too late")
`)
	if !errors.Is(err, stage.Status(3)) {
		t.Errorf("the session ends with %v", err)
	}
}

func TestAnErrorLosesNothing(t *testing.T) {
	err := converse(t, Options{}, `
> (var xs (vec i32 1))
> (fn endless ((n i32)) -> i32 (+ 1 (endless n)))
> (do (push (inout xs) 2) (println "printed") (index xs 5))
printed
! IndexOutOfBounds
> (set xs (do (let old xs) (vec i32 (endless 0))))
! CallDepthExceeded
> (par (/ 1 0) 1)
! DivisionByZero
> (let xs (panic "no"))
! Panic
> (let xs nothing)
! UnknownVariable
> (fn endless () -> i32 true)
! ReturnTypeMismatch
> (return 1) (println "not reached")
! ReturnTypeMismatch
> (try (some 1))
! InvalidTry
> (import nowhere)
! ImportNotFound
> "open
! UnterminatedString
> exit
! type :help for help, and :quit to leave
> :nonsense
! there is no command ":nonsense"; :help lists them
> (tuple xs (cell_get (cell 1)))
(tuple (vec i32 1) 1)
> :type endless
(fn (i32) -> i32)
> (never closed
! UnclosedForm
`)
	if !errors.Is(err, stage.Failure) {
		t.Errorf("the session ends with %v", err)
	}
}

func TestDeclaringAgain(t *testing.T) {
	_ = converse(t, Options{}, `
> (fn step ((n i32)) -> i32 (* n 2))
> (fn twice ((n i32)) -> i32 (step (step n)))
> (let old twice)
> (fn step ((n i32)) -> i32 (+ n 1))
> (tuple (twice 3) (old 3))
(tuple 5 12)
> (fn step () -> i32 1)
! ArityMismatch
! ArityMismatch
> :forget twice
> (fn step () -> i32 1)
> (enum (Tree T) Leaf (Node (Tree T) T Inner)) (struct Inner (x i32))
> (let tree (Tree.Node (Tree.Leaf) 'a' (Inner (x 1))))
> (let taker (lambda ((all (vec Inner))) -> unit (do)))
> (struct Inner (x i32))
> tree
(Tree.Node (Tree.Leaf) 'a' (Inner (x 1)))
> (struct Inner (x string))
! ´taker´ is forgotten, because its type has changed
! ´tree´ is forgotten, because its type has changed
> (fn old () -> i32 7)
> (old)
7
`)
}

func TestFiles(t *testing.T) {
	inFolder(t, map[string]string{
		"lib.slo":  "(module lib (edition v1) (export Box one))\n(struct Box (n i32))\n(fn one () -> Box (Box (n 1)))",
		"main.slo": "\uFEFF(module main (edition v1))\r\n(import lib)\r\n(fn private () -> i32 (. (lib.one) n))",
	})
	_ = converse(t, Options{}, `
> :load main.slo
> (private)
1
> (import lib (one))
> (let box (one))
> :load main.slo
> (= box (one))
true
> :load
! :load takes the name of a file
`)
}

func TestADeclarationWaitsForThoseThatItNeeds(t *testing.T) {
	err := converse(t, Options{}, `
> (fn even ((n i32)) -> bool (or (= n 0) (odd (- n 1))))
! ´even´ waits until ´odd´ is declared
> (even 2)
! UnknownFunction
> (fn typo () -> unit (printn 1))
! ´typo´ waits until ´printn´ is declared; did you mean ´print´?
> (fn odd ((n i32)) -> bool (and (> n 0) (even (- n 1))))
> (even 2)
true
> :forget typo
> (fn wrong () -> i32 (std.map.nothing_like_it))
! NotExported
> (fn wrong () -> i32 (later 1))
! ´wrong´ waits until ´later´ is declared
> (fn later () -> i32 1)
! ArityMismatch
> (fn later () -> i32 (missing))
! UnknownFunction
> (let n (later))
> (fn peek () -> i32 n)
! UnknownVariable
> (struct Left (over Unwritten))
! ´Left´ waits until ´Unwritten´ is declared
! UnknownType
`)
	if !errors.Is(err, stage.Failure) {
		t.Errorf("the session ends with %v", err)
	}
}

func TestAProgramCanBePastedInAnyOrder(t *testing.T) {
	err := converse(t, Options{}, `
> (module main (edition v1))
> (fn main () -> i32 (size (Job (state (State.Idle)))))
! ´main´ waits until ´size´ is declared; did you mean ´len´?
> (fn size ((job Job)) -> i32 (match (. job state) ((State.Idle) 1) (_ 2)))
! ´size´ waits until ´Job´ is declared
> (struct Job (state State))
! ´Job´ waits until ´State´ is declared
> (enum State Idle (Waiting Job))
> (main)
1
`)
	if err != nil {
		t.Error(err)
	}
}

func TestAFileInAnotherFolder(t *testing.T) {
	library := func(n string) string { return "(module lib (edition v1) (export n))\n(fn n () -> i32 " + n + ")" }
	inFolder(t, map[string]string{
		"lib.slo": library("1"), "my app/lib.slo": library("2"), "bad/lib.slo": library("3"),
		"my app/main.slo": "(module main (edition v1))\n(import lib)\n(fn share ((n i32)) -> i32 (/ (lib.n) n))",
		"bad/main.slo":    "(module main (edition v1))\n(fn f () -> i32 true)",
		"s/main.suay":     "use ← link\nv ← use · \"m\" · \"v\"", "s/m.suay": "v ← 5", "s/n.suay": "v ← 6",
	})
	var out strings.Builder
	_ = Run(&stage.Console{Stdin: strings.NewReader(":load \"my app/main.slo\"\n:load bad/main.slo\n(share 1) (share 0)"), Stdout: &out, Stderr: &out}, Options{})
	if want := `(?s)--> bad/main.slo:2:17.*\n2\n.*--> my app/main.slo:3:28`; !regexp.MustCompile(want).MatchString(out.String()) {
		t.Errorf("the output does not match %s:\n%s", want, &out)
	}
	_ = converse(t, Options{Language: frontend.Suay, Spelling: suay.Alias}, `
> 1
1
> :load s/main.suay
<builtin link>
5
> mine <- link
<builtin link>
> mine . "s/n" . "v"
6
`)
}

func TestSuay(t *testing.T) {
	inFolder(t, map[string]string{"m.suay": "say · \"loaded\"\nv ← 5\n"})
	_ = converse(t, Options{Language: frontend.Suay, Spelling: suay.Alias}, `
> x ← say · "once"
once
> f := fn(n) n + later
<\ f>
> f . 1
! E-NAME
> later <- 10
10
> { later <~ 0
>   1 / 0 }
! E-DIV0
> later <- 2
! E-NAME
> later <~ later + 1
11
> map . f . [1 2]
[12 13]
> [[1 -> #t, "⊤" -> Ok::(#u)]]
[[1 -> #t, ⊤ -> Ok::#u]]
> link . "m" . "v"
loaded
5
> link . "m" . "v"
5
> abs <~ f
<\ f>
> abs . 1
12
> line <- hear . ""
> typed
typed
> 1 +
! E-SYNTAX
`)
	_ = converse(t, Options{Language: frontend.Suay, Spelling: suay.Unicode}, "> [[1 -> Ok::#f]]\n⟦1 ↦ Ok•⊥⟧\n")
}
