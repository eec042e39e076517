package lsp

import (
	"errors"
	"maps"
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
// have changed. A file that is not open shows what the checks of its importers found in it.
func (s *server) publish(checked *document) {
	now := map[string][]protocol.Diagnostic{}
	for _, id := range slices.Sorted(maps.Keys(s.documents)) {
		d := s.documents[id]
		found := map[string][]protocol.Diagnostic{}
		for _, e := range d.errs {
			v := view{e.File, d.uri, true}
			if e.File.Name != checkerName(d.path) {
				if v = s.view(e.File); v.marked {
					continue
				}
			}
			if len(found[v.uri]) < diag.MaxShown {
				found[v.uri] = append(found[v.uri], s.diagnostic(v, e))
			}
		}
		maps.Copy(now, found)
	}
	send := func(uri string, version *protocol.UInteger) {
		s.notify(protocol.ServerTextDocumentPublishDiagnostics,
			protocol.PublishDiagnosticsParams{URI: uri, Version: version, Diagnostics: append([]protocol.Diagnostic{}, now[uri]...)})
	}
	for uri := range now {
		s.published[uri] = append([]protocol.Diagnostic(nil), s.published[uri]...) // so that the loop below visits it
	}
	for _, uri := range slices.Sorted(maps.Keys(s.published)) {
		if (checked == nil || uri != checked.uri) && !reflect.DeepEqual(now[uri], s.published[uri]) {
			send(uri, nil)
		}
	}
	if s.published = now; checked != nil {
		send(checked.uri, new(protocol.UInteger(checked.version)))
	}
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
