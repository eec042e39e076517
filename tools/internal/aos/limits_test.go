package aos_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"slovo.local/core/engine"
)

func nested(open string, depth int, inner string) string {
	return strings.Repeat(open+" { ", depth) + inner + strings.Repeat(" }", depth)
}

// counting returns nodes that evaluate body n times, with i counting from 0.
func counting(n int, body string) string {
	return fmt.Sprintf(`Let(name=i) { Lit(value=0) } Loop { Block { If { Eq { Var(name=i) Lit(value=%d) } Block { Break } }
		%s Let(name=i) { Add { Var(name=i) Lit(value=1) } } } }`, n, body)
}

// oddInputs returns the cases that a text file cannot hold, or that would make it too large.
func oddInputs() []trial {
	const unexpected = `Err#parse_err(code=PAR012 message="unexpected character" nodeId=unknown)`
	legacy := piped("reading a file that is not UTF-8", `Program { Call#x(target=io.readFile) { Lit(value="f") } }`,
		`Err#runtime_err(code=RUN001 message="io.readFile failed: f: not UTF-8" nodeId=x)`, 3)
	legacy.files = map[string]string{"f": "caf\xe9"}
	return []trial{
		piped("a byte-order mark and CRLF", "\uFEFFProgram { // a\r\n Lit(value=1) // b\r}\r\n", "Ok#ok0(type=int value=1)", 0),
		piped("a legacy code page in a comment", "Program // caf\xe9", "Ok#ok0(type=void)", 0),
		piped("a legacy code page in a string", "Program { Lit(value=\"caf\xe9\") }", unexpected, 2),
		piped("UTF-16", "\xff\xfeP\x00", unexpected, 2),
		piped("NUL", "Program\x00", unexpected, 2),
		piped("a backslash at the end", `Program(a="\`, `Err#parse_err(code=PAR010 message="unterminated string" nodeId=unknown)`, 2),
		piped("too deep a file", strings.Repeat("A{", 50_001), `Err#parse_err(code=PAR015 message="nested more than 50000 deep" nodeId=unknown)`, 2),
		piped("too long a string", `Program { Let(name=s) { Lit(value="a") } Loop { Let(name=s) { StrConcat#x { Var(name=s) Var(name=s) } } } }`,
			`Err#runtime_err(code=RUN001 message="StrConcat result is longer than 1 GiB." nodeId=x)`, 3),
		legacy,
	}
}

func TestOddInputs(t *testing.T) {
	for _, c := range oddInputs() {
		c.runOnAll(t)
	}
}

// The interpreter would take many seconds over these, and all engines count calls alike.
func TestTheLimitsComeBeforeSlovosOwn(t *testing.T) {
	const block = `MakeBlock { Lit(value="b") }`
	for _, c := range []trial{
		piped("the deepest file", "Program { "+nested("ToString", 49_998, "Lit(value=1)")+" }", `Ok#ok0(type=string value="1")`, 0),
		piped("recursion from deep in a function",
			`Program { Let(name=f) { Fn(params="") { Block { `+nested("ToString", 200, "Call#x(target=f)")+` } } } Call(target=f) }`,
			`Err#runtime_err(code=RUN001 message="Evaluation depth exceeded at Call#x." nodeId=x)`, 3),
		piped("a tree too tall to walk is still printed",
			"Program { Let(name=n) { "+block+" } "+counting(50_000, "Let(name=n) { AppendChild { "+block+" Var(name=n) } }")+
				`Call(target=io.print) { Call(target=sys.str_utf8ByteCount) { Call(target=compiler.format) { Var(name=n) } } }
				Call#x(target=compiler.run) { Var(name=n) } }`,
			fmt.Sprintln(50_000*len("Block#b {  }")+len("Block#b"))+
				`Err#runtime_err(code=RUN001 message="compiler.run failed: the node is nested more than 50000 deep" nodeId=x)`, 3),
	} {
		t.Run(c.name, func(t *testing.T) { c.run(t, "native") })
	}
}

func TestNoPrefixOfAProgramTraps(t *testing.T) {
	const source = "\uFEFF" + `Program#p { // я
		Let(name=a.b n=-1) { Lit(value="\"😀\n") } }`
	for end := range len(source) {
		host := engine.Host{Args: []string{"run"}, Stdin: strings.NewReader(source[:end]), Stdout: io.Discard}
		if outcome, err := evaluators["vm"].Run(engine.Main, host); err != nil || outcome.Trap != nil || outcome.Value != 0 && outcome.Value != 2 {
			t.Errorf("%q ends with %+v, %v", source[:end], outcome, err)
		}
	}
}

// Each program does n things, within a number of steps for each that a quadratic cost would exceed.
func TestCostsAreLinear(t *testing.T) {
	const n, stepsForEach = 5000, 1500
	var functions strings.Builder
	for i := range n / 4 {
		fmt.Fprintf(&functions, `Let(name=f%d) { Fn(params="") { Block } } `, i)
	}
	for name, body := range map[string]string{
		"a list": `Let(name=l) { MakeBlock { Lit(value="l") } }` + counting(n, "Let(name=l) { AppendChild { Var(name=l) Event } }") +
			counting(n, "ChildAt { Var(name=l) Var(name=i) }"),
		"a string": `Let(name=s) { Lit(value="") }` + counting(n, `Let(name=s) { StrConcat { Var(name=s) Lit(value="я") } }`) +
			counting(n, "Call(target=sys.str_substring) { Var(name=s) Var(name=i) Lit(value=1) }"),
		"one name bound again": "Let(name=old) { Block }" + counting(n, "Let(name=new) { Var(name=old) }"),
		"many functions":       functions.String() + counting(n, "Call(target=f0)"),
		"like siblings":        strings.Repeat("Block ", n),
	} {
		var stdout strings.Builder
		host := engine.Host{Args: []string{"run"}, Stdin: strings.NewReader("Program { " + body + " }"), Stdout: &stdout, Steps: n * stepsForEach}
		if _, err := evaluators["vm"].Run(engine.Main, host); err != nil || stdout.String() != "Ok#ok0(type=void)\n" {
			t.Errorf("%s: %q, %v", name, stdout.String(), err)
		}
	}
}
