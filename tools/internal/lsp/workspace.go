package lsp

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker"
	"slovo.local/checker/index"
	"slovo.local/core/diag"
	"slovo.local/core/stage"
	"slovo.local/frontend"
)

// A workspace is the file system with the editor's unsaved text laid over it.
type workspace struct {
	roots     []string
	libraries checker.Libraries
	documents map[string]*document // by identity
}

// A document is a file that the editor has open.
type document struct {
	uri, path string
	version   protocol.Integer
	text      string
	isSuay    bool

	// stale is set until it has been checked as it now is. Then errs holds its errors, and those of
	// its imports, and read holds the identity of each file that the check looked for.
	stale bool
	errs  diag.List
	read  map[string]bool
	// index is nil until it is needed.
	index *index.File
}

// identity is the same for all the names of one file.
func identity(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil { // it has never been saved
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

func (w *workspace) document(uri string) (*document, error) {
	if d := w.documents[identity(pathOf(uri))]; d != nil {
		return d, nil
	}
	return nil, fmt.Errorf("%s is not open", uri)
}

func (w *workspace) didOpen(_ *glsp.Context, p *protocol.DidOpenTextDocumentParams) error {
	item := p.TextDocument
	d := &document{uri: item.URI, path: pathOf(item.URI), version: item.Version, text: item.Text}
	d.isSuay = item.LanguageID == string(frontend.Suay) || isSuay(d.path)
	w.documents[identity(d.path)] = d
	w.changed(d)
	return nil
}

func isSuay(path string) bool { return frontend.Language("").Of(path) == frontend.Suay }

func (w *workspace) didChange(_ *glsp.Context, p *protocol.DidChangeTextDocumentParams) error {
	d, err := w.document(p.TextDocument.URI)
	if err != nil {
		return err
	}
	for _, change := range p.ContentChanges {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEventWhole:
			d.text = change.Text
		case protocol.TextDocumentContentChangeEvent:
			text := d.view()
			start, end := text.offset(change.Range.Start), text.offset(change.Range.End)
			d.text = d.text[:start] + change.Text + d.text[max(start, end):]
		}
	}
	d.version = p.TextDocument.Version
	w.changed(d)
	return nil
}

func (s *server) didClose(_ *glsp.Context, p *protocol.DidCloseTextDocumentParams) error {
	d, err := s.document(p.TextDocument.URI)
	if err == nil {
		delete(s.documents, identity(d.path))
		s.changed(d)
		s.publish(nil)
	}
	return err
}

func (w *workspace) didChangeFolders(_ *glsp.Context, p *protocol.DidChangeWorkspaceFoldersParams) error {
	for _, folder := range p.Event.Removed {
		w.roots = slices.DeleteFunc(w.roots, func(root string) bool { return root == pathOf(folder.URI) })
	}
	for _, folder := range p.Event.Added {
		w.roots = append(w.roots, pathOf(folder.URI))
	}
	return nil
}

// changed forgets what was known of a document, and of those that import it.
func (w *workspace) changed(changed *document) {
	id := identity(changed.path)
	for _, d := range w.documents {
		if d == changed || d.read[id] {
			d.stale = true
		}
		d.index = nil
	}
}

func (w *workspace) diskChanged() error {
	for _, d := range w.documents {
		d.stale, d.index = true, nil
	}
	return nil
}

func (w *workspace) readFile(path string) ([]byte, error) {
	if d := w.documents[identity(path)]; d != nil {
		return []byte(d.text), nil
	}
	return stage.ReadSource(path)
}

// config says how to check the file at path. In a Bazel workspace a library's name is its path from
// the root, unless its target says otherwise.
func (w *workspace) config(path string, readFile func(string) ([]byte, error)) checker.Config {
	libraries := checker.Libraries{}
	if root := bazelRoot(path); root != "" {
		entries, _ := os.ReadDir(root) // then its imports are reported as missing
		for _, entry := range entries {
			if name, isSource := strings.CutSuffix(entry.Name(), ".slo"); isSource || entry.IsDir() {
				libraries[name] = filepath.Join(root, entry.Name())
			}
		}
	}
	maps.Copy(libraries, w.libraries)
	return checker.Config{Libraries: libraries, ReadFile: readFile}
}

func bazelRoot(path string) string {
	for folder := filepath.Dir(path); folder != path; path, folder = folder, filepath.Dir(folder) {
		for _, marker := range []string{"MODULE.bazel", "WORKSPACE", "WORKSPACE.bazel"} {
			if info, err := os.Stat(filepath.Join(folder, marker)); err == nil && !info.IsDir() {
				return folder
			}
		}
	}
	return ""
}

// indexOf returns the index of a text that stands for the file at path.
func (w *workspace) indexOf(path string, text []byte, cursor int) *index.File {
	return checker.Index(checkerName(path), text, cursor, w.config(path, w.readFile))
}

// sources lists the files of the workspace, the open ones, and those beside the file at path.
func (w *workspace) sources(path string) []string {
	found := map[string]string{}
	add := func(path string, entry fs.DirEntry) {
		if stage.IsSource(path) && !entry.IsDir() {
			found[identity(path)] = path
		}
	}
	for _, root := range w.roots {
		// The separator makes a root that is a link count as its folder. What cannot be read is left out.
		start := root + string(filepath.Separator)
		_ = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() && path != start && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules") {
				return fs.SkipDir
			}
			add(path, entry)
			return nil
		})
	}
	if filepath.IsAbs(path) {
		beside, _ := os.ReadDir(filepath.Dir(path)) // likewise
		for _, entry := range beside {
			add(filepath.Join(filepath.Dir(path), entry.Name()), entry)
		}
	}
	for id, d := range w.documents {
		found[id] = d.path
	}
	return slices.Sorted(maps.Values(found))
}
