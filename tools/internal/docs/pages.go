package docs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A Page is a Markdown file.
type Page struct {
	Path   string // from the root of the repository
	Prose  string // the text outside the blocks
	Blocks []Block
}

// A Block is a fenced block, together with the `output` block after it.
type Block struct {
	Line                  int
	Language, Mark, Value string // the fence is LANGUAGE MARK=VALUE
	Text                  string
	Output                *string
}

// fences lists the marks of each language. One that ends in = takes a value.
var fences = map[string][]string{
	"slo":      {"", "trap=", "error=", "file=", "signature", "input="},
	"suay":     {"", "trap=", "error=", "file=", "input="},
	"aos":      {"", "status=", "file="},
	"sh":       {"", "status=", "checkout", "ci=", "from="},
	"repl":     {""},
	"output":   {""},
	"json":     {"input="},
	"starlark": {"from=", "ci="},
	"text":     {"from=", "diagram"},
}

// Read returns every page below a folder.
func Read(repository string) ([]Page, error) {
	var pages []Page
	files := os.DirFS(repository)
	err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		if name := entry.Name(); entry.IsDir() && (name[0] == '.' || name == "node_modules" || name == "testdata") {
			return fs.SkipDir
		}
		if !strings.HasSuffix(path, ".md") {
			return nil
		}
		text, err := fs.ReadFile(files, path)
		if err != nil {
			return err
		}
		page, err := parse(path, string(text))
		pages = append(pages, page)
		return err
	})
	if err == nil && len(pages) == 0 {
		err = fmt.Errorf("%s has no pages", repository)
	}
	return pages, err
}

func parse(path, text string) (Page, error) {
	page := Page{Path: path}
	var prose strings.Builder
	var open *Block
	for i, line := range strings.Split(text, "\n") {
		info, fence := strings.CutPrefix(strings.TrimSpace(line), "```")
		var err error
		switch {
		case fence && open == nil:
			open, err = opening(i+1, info)
		case fence:
			err, open = page.add(*open), nil
		case open != nil:
			open.Text += line + "\n"
		case strings.HasPrefix(strings.TrimSpace(line), "~~~"):
			err = errors.New("fence a block with backticks")
		default:
			prose.WriteString(line + "\n")
		}
		if err != nil {
			return page, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
	}
	if open != nil {
		return page, fmt.Errorf("%s:%d: this block is never closed", path, open.Line)
	}
	page.Prose = prose.String()
	return page, nil
}

func opening(line int, info string) (*Block, error) {
	language, rest, _ := strings.Cut(info, " ")
	mark, value, _ := strings.Cut(rest, "=")
	if !slices.Contains(fences[language], strings.TrimSuffix(rest, value)) || strings.HasSuffix(rest, "=") {
		return nil, fmt.Errorf("unknown mark %q; tools/internal/docs/doc.go lists them", info)
	}
	return &Block{Line: line, Language: language, Mark: mark, Value: value}, nil
}

func (p *Page) add(b Block) error {
	if b.Language != "output" {
		p.Blocks = append(p.Blocks, b)
		return nil
	}
	if n := len(p.Blocks); n > 0 && p.Blocks[n-1].prints() && p.Blocks[n-1].Output == nil {
		p.Blocks[n-1].Output = &b.Text
		return nil
	}
	return errors.New("this output follows no example that is run")
}

func (b Block) prints() bool {
	return b.Language != "repl" && slices.Contains([]string{"", "trap", "status", "checkout"}, b.Mark)
}

var codeSpan = regexp.MustCompile("`([^`]+)`")

// Spans returns the pieces of code in the page's prose.
func (p Page) Spans() []string {
	var spans []string
	for _, match := range codeSpan.FindAllStringSubmatch(p.Prose, -1) {
		spans = append(spans, strings.ReplaceAll(match[1], `\|`, "|"))
	}
	return spans
}
