package lower

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/suay"
)

// A module is one run of a file. The entry file runs again, as another module, if one links it.
type module struct {
	number int
	name   string // as errors give it
	path   string // from the entry file's folder
	tree   *suay.Tree
	// problem says why the file cannot be linked. Its tree is then empty.
	problem string
	start   int // of its text, among those of all modules
	links   []link
	// typed marks an entry at a prompt. All of those share their builtins and their top scope.
	typed bool

	builtins, top *scope
}

// A link is a path as a module spells it, and what it leads to.
type link struct {
	path   string
	module *module
}

// A program is all that is known before any form is written.
type program struct {
	resolution
	modules []*module
	globals int
	read    func(path string) ([]byte, error)
	known   map[string]*module // the linked ones, by absolute path
	shared  map[sharedName]int // the slots of what the entries at a prompt share
	linkers map[string]bool    // the names that those entries have bound to link
}

// gather resolves an entry, and each new file that a resolved one names in a call of link. It returns them all.
func (p *program) gather(entry *module) []*module {
	name, folder, known := entry.name, filepath.Dir(entry.tree.File.Name), p.known
	if entry.typed {
		name, folder = "", "." // entries may be in many folders, so their paths all start from the current one
	}
	entry.number, p.modules, p.resolution = len(p.modules), append(p.modules, entry), newResolution()
	for i := entry.number; i < len(p.modules); i++ {
		m := p.modules[i]
		if i > 0 {
			m.start = p.modules[i-1].start + len(p.modules[i-1].tree.File.Text) + 1
		}
		p.resolve(m)
		linkers := map[string]bool{}
		if m.typed {
			linkers = p.linkers
		}
		for _, written := range literalPaths(m.tree, linkers) {
			linked := &module{number: len(p.modules), path: locate(m.path, written)}
			file := filepath.FromSlash(linked.path)
			if linked.name = linked.path; !path.IsAbs(linked.path) {
				linked.name, file = path.Join(path.Dir(name), linked.path), filepath.Join(folder, file)
			}
			identity, err := filepath.Abs(file)
			if err != nil {
				identity = file
			}
			if known[identity] == nil {
				linked.load(p.read(file))
				known[identity], p.modules = linked, append(p.modules, linked)
			}
			m.links = append(m.links, link{written, known[identity]})
		}
	}
	p.allocate()
	return p.modules[entry.number:]
}

// literalPaths returns each Text literal that a file gives to link, or to a name that it binds to
// link. Scopes are ignored, since a module that is gathered in vain is never run.
// It adds those names to linkers.
func literalPaths(tree *suay.Tree, linkers map[string]bool) []string {
	given := map[string][]string{}
	linkers["link"] = true
	for _, e := range tree.Body {
		e.Walk(func(n *suay.Node) bool {
			switch {
			case n.Kind == suay.Bind && n.Args[0].Kind == suay.Name && linkers[n.Args[0].Text]:
				linkers[n.Text] = true
			case n.Kind == suay.Call && n.Args[0].Kind == suay.Name && n.Args[1].Kind == suay.Text:
				given[n.Args[0].Text] = append(given[n.Args[0].Text], n.Args[1].Text)
			}
			return true
		})
	}
	var paths []string
	for name := range linkers {
		paths = append(paths, given[name]...)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// locate returns the path of the file that another links. The runtime does the same to a computed path.
func locate(from, written string) string {
	if !strings.Contains(strings.TrimLeft(written[strings.LastIndexByte(written, '/')+1:], "."), ".") {
		written += suay.Extension
	}
	if path.IsAbs(written) {
		return path.Clean(written)
	}
	return path.Join(path.Dir(from), written)
}

func (m *module) load(data []byte, err error) {
	if err == nil {
		if m.tree, err = suay.Parse(m.name, data); err == nil {
			return
		}
	}
	m.tree = &suay.Tree{File: source.NewFile(m.name, "")}
	// The system's own message would put a path of this machine into the program.
	switch list, faulty := errors.AsType[diag.List](err); {
	case faulty && list[0].Guest != nil:
		m.problem = "it has an error\n" + list[0].Guest.Report
	case faulty:
		m.problem = list[0].Message
	case errors.Is(err, fs.ErrNotExist):
		m.problem = "there was no such file when the program was compiled"
	default:
		m.problem = "the file could not be read when the program was compiled"
	}
}
