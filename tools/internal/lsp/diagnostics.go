package lsp

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/suay"
)

// checkNext checks a document that has changed, and reports false if there is none.
func (s *server) checkNext() bool {
	for _, d := range s.documents {
		if d.stale {
			s.check(d)
			s.publish(d)
			return true
		}
	}
	return false
}

func (s *server) check(d *document) {
	d.stale, d.errs, d.read = false, nil, map[string]bool{}
	var err error
	bug := guarded(func() {
		if d.isSuay {
			_, err = suay.Parse(d.path, []byte(d.text))
			return
		}
		err = checker.Diagnose(checkerName(d.path), []byte(d.text), s.config(d.path, func(path string) ([]byte, error) {
			d.read[identity(path)] = true
			return s.readFile(path)
		}))
	})
	if err = errors.Join(err, bug); err != nil && !errors.As(err, &d.errs) {
		// An empty list would say that all is well.
		d.errs.Add("", source.NewFile(checkerName(d.path), d.text), source.Span{}, "cannot check this file: %v", err)
	}
}

// publish sends the diagnostics of the document that was checked, and those of any other file that
// have changed.
func (s *server) publish(checked *document) {
	now := map[string][]protocol.Diagnostic{}
	for _, id := range slices.Sorted(maps.Keys(s.documents)) {
		maps.Copy(now, s.diagnostics(s.documents[id]))
	}
	send := func(uri string, version *protocol.UInteger) {
		s.notify(protocol.ServerTextDocumentPublishDiagnostics,
			protocol.PublishDiagnosticsParams{URI: uri, Version: version, Diagnostics: append([]protocol.Diagnostic{}, now[uri]...)})
	}
	either := maps.Clone(s.published)
	maps.Copy(either, now)
	for _, uri := range slices.Sorted(maps.Keys(either)) {
		if (checked == nil || uri != checked.uri) && !reflect.DeepEqual(now[uri], s.published[uri]) {
			send(uri, nil)
		}
	}
	if s.published = now; checked != nil {
		send(checked.uri, new(protocol.UInteger(checked.version)))
	}
}

// diagnostics returns, by URI, what the check of a document found. An error in another file is shown
// there unless that is open, and so has a check of its own. The import that led to it shows the first.
func (w *workspace) diagnostics(d *document) map[string][]protocol.Diagnostic {
	found, blamed := map[string][]protocol.Diagnostic{}, map[source.Span]bool{}
	add := func(v view, e *diag.Diagnostic) {
		if len(found[v.uri]) < diag.MaxShown {
			found[v.uri] = append(found[v.uri], w.diagnostic(v, e))
		}
	}
	name := checkerName(d.path)
	for _, e := range d.errs {
		if e.File.Name == name {
			add(view{e.File, d.uri, true}, e)
			continue
		}
		if v := w.view(e.File); !v.open {
			add(v, e)
		}
		// No one import leads to an error of linking, so the start of the file stands for them.
		via := diag.Related{File: source.NewFile(name, "")}
		for _, related := range e.Related {
			if related.File.Name == name {
				via = related
			}
		}
		if !blamed[via.Span] {
			blamed[via.Span] = true
			echo := diag.New(e.Code, via.File, via.Span, "%s", brief(e))
			echo.Hint, echo.Related = e.Hint, []diag.Related{{File: e.File, Span: e.Span, Message: "the error is here"}}
			add(view{via.File, d.uri, true}, echo)
		}
	}
	return found
}

func brief(e *diag.Diagnostic) string {
	return fmt.Sprintf("%s:%d: %s", filepath.Base(e.File.Name), e.File.Position(e.Span.Start).Line, e.Message)
}

func (w *workspace) diagnostic(v view, e *diag.Diagnostic) protocol.Diagnostic {
	d := protocol.Diagnostic{Range: v.rangeOf(e.Span), Severity: new(protocol.DiagnosticSeverityError), Source: new("glagol"), Message: e.Message}
	if e.Code != "" {
		d.Code = &protocol.IntegerOrString{Value: string(e.Code)}
	}
	if e.Expected != "" && !strings.Contains(e.Message, e.Expected) {
		d.Message += "\nexpected: " + e.Expected
	}
	if e.Hint != "" {
		d.Message += "\nhint: " + e.Hint
	}
	for _, related := range e.Related {
		in := v
		if related.File != e.File {
			in = w.view(related.File)
		}
		d.RelatedInformation = append(d.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: in.location(related.Span), Message: related.Message})
	}
	return d
}
