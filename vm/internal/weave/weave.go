// Package weave writes the machine's loop from two things that people write: a switch with a case
// for each instruction, and a list of the runs of instructions that deserve an opcode of their own.
//
// A combination's case is the cases of its parts, pasted one after another. So each instruction's
// meaning is written once, and a run costs one dispatch. The machine puts a combination's opcode in
// place of its first part's and leaves the rest alone, so jumps into the run, and traps, need no care.
package weave

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"strconv"
	"strings"
)

// Loop returns the Go source of the loop, and of the table of combinations.
func Loop(instructions, list string) ([]byte, error) {
	t, err := readTemplate(instructions)
	if err != nil {
		return nil, err
	}
	combinations, err := readCombinations(list, t.bodies)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	out.WriteString("// Code generated from instructions.go and combinations.txt; DO NOT EDIT.\n\n" + t.before)
	for _, name := range t.names {
		fmt.Fprintf(&out, "case %s:\n%s", name, t.paste([]part{{name: name}}))
	}
	for i, c := range combinations {
		fmt.Fprintf(&out, "case bc.OpCount + %d: // %s\n%s", i, c.line, t.paste(c.parts))
	}
	out.WriteString(t.after + "\nvar combinations = [...][]part{\n")
	for _, c := range combinations {
		out.WriteString("{")
		for _, p := range c.parts {
			fmt.Fprintf(&out, "{%s, %d, %q},", p.name, p.slots, p.fed)
		}
		out.WriteString("},\n")
	}
	out.WriteString("}\n")
	return format.Source(out.Bytes())
}

// A template is the source of the loop, cut into its cases and what surrounds them.
type template struct {
	before, after string
	names         []string
	bodies        map[string]string
}

func readTemplate(source string) (*template, error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "instructions.go", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	text := func(from, to token.Pos) string {
		return source[files.Position(from).Offset:files.Position(to).Offset]
	}
	for node := range ast.Preorder(file) {
		if s, ok := node.(*ast.SwitchStmt); ok {
			t := &template{before: text(file.Package, s.Body.Lbrace+1) + "\n", after: text(s.Body.Rbrace, file.End()) + "\n", bodies: map[string]string{}}
			for _, statement := range s.Body.List {
				c := statement.(*ast.CaseClause)
				if len(c.List) != 1 || len(c.Body) == 0 {
					return nil, fmt.Errorf("%s: a case needs one opcode and a body", files.Position(c.Pos()))
				}
				name := text(c.List[0].Pos(), c.List[0].End())
				t.names, t.bodies[name] = append(t.names, name), text(c.Body[0].Pos(), c.End())
			}
			return t, nil
		}
	}
	return nil, errors.New("instructions.go has no switch")
}

var (
	leaves    = regexp.MustCompile(`(continue|return|goto \w+)$`)
	slotLoop  = regexp.MustCompile(`(?s)for k := range int64\(in\.Z\) \{(.*?)\n\t\t\t\}`)
	setsA     = regexp.MustCompile(`(?m)^\s*\*(word|signed|float)\(fp, in\.A\) = (.*)\z`)
	goTypes   = map[string]string{"word": "uint64", "signed": "int64", "float": "float64"}
	nextInstr = "in = ahead(in, instrSize)\n"
)

// paste returns the body of the case for a run.
func (t *template) paste(parts []part) string {
	var b strings.Builder
	var given string // how the last result was written
	for i, p := range parts {
		body := strings.ReplaceAll(t.bodies[p.name], "goto jump", "in = ahead(in, in.C)\ncontinue")
		if p.slots > 0 {
			body = unroll(body, p.slots)
		}
		if p.fed != "" {
			body = feed(body, p.fed, "result"+strconv.Itoa(i-1), given == "float")
		}
		if i+1 < len(parts) && parts[i+1].fed != "" {
			result, set := "result"+strconv.Itoa(i), setsA.FindStringSubmatch(body)
			given = set[1]
			fmt.Fprintf(&b, "var %s %s\n", result, goTypes[given])
			body = fmt.Sprintf("%s\n%s = %s\n*%s(fp, in.A) = %s", strings.TrimSuffix(body, set[0]), result, set[2], set[1], result)
		}
		if body = strings.TrimSpace(body); len(parts) > 1 && strings.Contains(body, ":=") {
			b.WriteString("{\n" + body + "\n}\n")
		} else {
			b.WriteString(body + "\n")
		}
		if leaves.MatchString(body) {
			return b.String()
		}
		b.WriteString(nextInstr)
	}
	return b.String() + "continue\n"
}

// unroll specialises a body for a Z that is known, since Go unrolls no loops.
func unroll(body string, slots int) string {
	body = slotLoop.ReplaceAllStringFunc(body, func(loop string) string {
		var rounds []string
		for k := range slots {
			rounds = append(rounds, fmt.Sprintf("{\nconst k = %d%s\n}", k, slotLoop.FindStringSubmatch(loop)[1]))
		}
		return strings.Join(rounds, "\n")
	})
	return strings.ReplaceAll(body, "int64(in.Z)", strconv.Itoa(slots))
}

// feed makes a body take an operand from a Go variable, which saves a trip through memory.
func feed(body, operand, variable string, isFloat bool) string {
	bits, number := variable, "math.Float64frombits(uint64("+variable+"))"
	if isFloat {
		bits, number = "math.Float64bits("+variable+")", "float64("+variable+")" // the conversion forbids fusing
	}
	register := "(fp, in." + operand + ")"
	return strings.NewReplacer("low"+register, "int32("+bits+")", "*word"+register, "uint64("+bits+")",
		"*signed"+register, "int64("+bits+")", "*float"+register, number).Replace(body)
}
