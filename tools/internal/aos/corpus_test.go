package aos_test

import (
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"slovo.local/aic"
	"slovo.local/formatter"
)

// corpus returns the cases in tests/aos, whose format tests/README.md describes.
func corpus(t *testing.T) (trials []trial) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(repository, "tests/aos/*.txtar"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := map[string]string{}
		for _, section := range archive.Files {
			text := strings.TrimRight(string(section.Data), "\n") + "\n"
			if command, name, isCase := strings.Cut(section.Name, ": "); isCase {
				c := parseCase(t, strings.Fields(command), text, files)
				c.name = strings.TrimSuffix(filepath.Base(path), ".txtar") + "/" + name
				trials = append(trials, c)
			} else {
				files[section.Name] = text
			}
		}
	}
	return trials
}

func parseCase(t *testing.T, args []string, text string, files map[string]string) trial {
	t.Helper()
	c := trial{args: args, files: maps.Clone(files)}
	var source string
	for line := range strings.Lines(text) {
		switch rest := strings.TrimPrefix(line[1:], " "); line[0] {
		case '<':
			c.stdin += rest
		case '>':
			c.want.Stdout += rest
		case '!':
			c.events += rest
		case '@':
			c.want.Pixels = append(c.want.Pixels, strings.TrimSpace(rest))
		case '?':
			var err error
			if c.want.Status, err = strconv.Atoi(strings.TrimSpace(rest)); err != nil {
				t.Fatal(err)
			}
		default:
			source += line
		}
	}
	if slices.Contains(args, "main.aos") {
		c.files["main.aos"] = source
	} else {
		c.stdin = source
	}
	return c
}

func TestCorpus(t *testing.T) {
	for _, c := range corpus(t) {
		c.runOnAll(t)
	}
}

// modules returns the text of each of aic's modules, by its file name.
func modules(t *testing.T) map[string]string {
	t.Helper()
	texts := map[string]string{}
	err := fs.WalkDir(aic.Sources(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(aic.Sources(), name)
		texts[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

func TestEveryCodeHasACaseAndIsInTheManual(t *testing.T) {
	var expected strings.Builder
	for _, c := range slices.Concat(corpus(t), oddInputs()) {
		expected.WriteString(c.want.Stdout)
	}
	manual, code, found := read(t, "docs/aos.md"), regexp.MustCompile(`"((?:PAR|VAL|RUN|VM)\d{3})"`), 0
	for name, text := range modules(t) {
		for _, match := range code.FindAllStringSubmatch(text, -1) {
			if found++; !strings.Contains(expected.String(), "code="+match[1]+" ") {
				t.Errorf("%s can raise %s, which no case expects", name, match[1])
			}
			// A native's message says all that its code does.
			if !strings.HasPrefix(name, "src/native_") && !strings.Contains(manual, match[1]) {
				t.Errorf("%s can raise %s, which docs/aos.md does not list", name, match[1])
			}
		}
	}
	if found == 0 {
		t.Error("found no codes in the sources")
	}
}

func TestTheEvaluatorIsFormatted(t *testing.T) {
	for name, text := range modules(t) {
		if formatted, err := formatter.Source(name, []byte(text)); err != nil || string(formatted) != text {
			t.Errorf("%s is not in canonical layout (%v)", name, err)
		}
	}
}
