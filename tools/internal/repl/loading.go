package repl

import (
	"errors"
	"path/filepath"
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// A loadedFile is one whose text has been added to the session's file, at an offset.
type loadedFile struct {
	*source.File
	start uint32
}

// load enters a file. Unless its declarations are refused, imports are looked for beside it from then on.
func (s *slovo) load(path string, data []byte) error {
	forms, err := s.read(path, data)
	if err != nil {
		return err
	}
	return s.relocate(s.take(forms, func(added []form.Node) error {
		before, folder := s.scope.Folders, filepath.Dir(path)
		others := slices.DeleteFunc(slices.Clone(before), func(other string) bool { return other == folder })
		if s.scope.Folders = others; folder != "." || len(others) > 0 {
			s.scope.Folders = slices.Insert(others, 0, folder)
		}
		if err := s.declare(added); err != nil {
			s.scope.Folders = before
			return err
		}
		return s.settle()
	}))
}

// relocate makes an error that is in the text of a loaded file point into that file.
func (s *slovo) relocate(err error) error {
	move := func(file **source.File, at *source.Span) {
		for _, f := range s.loaded {
			if *file != nil && (*file).Name == name && at.End > f.start && at.Start >= f.start && int(at.End-f.start) <= len(f.Text) {
				*file, *at = f.File, source.Span{Start: at.Start - f.start, End: at.End - f.start}
			}
		}
	}
	if trap, trapped := errors.AsType[*engine.Trap](err); trapped {
		move(&trap.File, &trap.Span)
	}
	errs, _ := errors.AsType[diag.List](err)
	for _, e := range errs {
		move(&e.File, &e.Span)
		for i := range e.Related {
			move(&e.Related[i].File, &e.Related[i].Span)
		}
	}
	return err
}
