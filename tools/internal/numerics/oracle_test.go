package numerics

import (
	"bytes"
	_ "embed"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/std"
	"slovo.local/tools/internal/engines"
)

var rounds = flag.Int("rounds", 1, "multiplies the number of random inputs")

//go:embed testdata/oracle.slo
var oracleSource []byte

var oracle = sync.OnceValues(func() (*ir.Program, error) { return compile("oracle.slo", oracleSource) })

func compile(name string, text []byte) (*ir.Program, error) {
	tree, err := form.Read(name, text)
	if err != nil {
		return nil, err
	}
	return checker.Compile(tree, checker.Config{ReadFile: internalModule})
}

// internalModule offers a module of std.internal, which no program may import, as an ordinary file.
func internalModule(file string) ([]byte, error) {
	_, text, ok := std.Source(std.Internal + strings.TrimSuffix(filepath.Base(file), ".slo"))
	if !ok {
		return nil, fs.ErrNotExist
	}
	return bytes.ReplaceAll(text, []byte(std.Internal), nil), nil
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func question(topic, function string, a, b any) string {
	return fmt.Sprintf("%s\t%s\t%v\t%v", topic, function, a, b)
}

// ask returns the oracle's answer to each question.
func ask(t *testing.T, e engines.Engine, questions []string) []string {
	t.Helper()
	program, err := oracle()
	if err != nil {
		t.Fatal(err)
	}
	return answersOf(t, e, program, questions)
}

// printed evaluates an expression for each x of a type, and returns the line that each printed.
func printed(t *testing.T, typ string, xs []string, expression string) []string {
	t.Helper()
	text := fmt.Sprintf("(module main (edition v1)) (fn main () -> i32 (each x (vec %s %s) (println %s)) 0)", typ, strings.Join(xs, " "), expression)
	program, err := compile("main.slo", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return answersOf(t, engines.Default(), program, xs)
}

// answersOf runs a program with the questions as its input. It must print a line for each, and nothing else.
func answersOf(t *testing.T, e engines.Engine, program *ir.Program, questions []string) []string {
	t.Helper()
	var out strings.Builder
	var outcome engine.Outcome
	err := e.With(program, func(p engine.Program) (err error) {
		outcome, err = p.Run(engine.Main, engine.Host{Stdin: strings.NewReader(strings.Join(questions, "\n") + "\n"), Stdout: &out})
		return err
	})
	answers := strings.Split(out.String(), "\n")
	answers, unended := answers[:len(answers)-1], answers[len(answers)-1]
	if err != nil || outcome.Trap != nil || unended != "" || len(answers) != len(questions) {
		t.Fatalf("%s gave %d of %d answers: error %v, trap %+v", e.Name, len(answers), len(questions), err, outcome.Trap)
	}
	return answers
}

// A quiz pairs questions with their right answers.
type quiz struct{ questions, want []string }

func (q *quiz) add(question string, want any) {
	q.questions, q.want = append(q.questions, question), append(q.want, fmt.Sprint(want))
}

func (q *quiz) check(t *testing.T, e engines.Engine) {
	t.Helper()
	q.mark(t, e.Name, ask(t, e, q.questions))
}

// checkPrinted takes the questions for the source of values, each of which is x in the expression.
func (q *quiz) checkPrinted(t *testing.T, typ, expression string) {
	t.Helper()
	q.mark(t, expression, printed(t, typ, q.questions, expression))
}

func (q *quiz) mark(t *testing.T, who string, answers []string) {
	t.Helper()
	faults := 0
	for i, got := range answers {
		if got != q.want[i] {
			t.Errorf("%s: %.900q gave %.900s, want %.900s", who, q.questions[i], got, q.want[i])
			if faults++; faults == 10 {
				t.FailNow()
			}
		}
	}
}

// option is how a Slovo option prints.
func option(value any, present bool) string {
	if !present {
		return "(none)"
	}
	return fmt.Sprintf("(some %v)", value)
}

// No two floats print alike, NaNs apart, so equal text means equal bits.
func TestEnginesGiveTheSameBits(t *testing.T) {
	groups := [][]string{decimalQuiz().questions, bigintQuiz().questions, checkedQuiz().questions, exactQuiz().questions}
	for _, f := range functions {
		groups = append(groups, f.questions(f.inputs()))
	}
	random := seeded()
	var sample quiz
	for _, group := range groups {
		group = slices.DeleteFunc(group, func(q string) bool { return len(q) > 2000 })
		for range max(len(group)/50, 50) {
			sample.questions = append(sample.questions, pick(random, group...))
		}
	}
	sample.want = ask(t, engines.Default(), sample.questions)
	for _, e := range engines.All()[1:] {
		sample.check(t, e)
	}
}
