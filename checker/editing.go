package checker

import (
	"path/filepath"

	"slovo.local/checker/index"
	"slovo.local/checker/internal/check"
	"slovo.local/checker/internal/link"
	"slovo.local/checker/internal/load"
	"slovo.local/core/stagefile"
)

// Diagnose is Check for source that is being typed: a fault in the tokens or the parentheses hides
// only the other errors of its own declaration. An error in an imported file is related to the import
// that led there. A name such as std/map.slo marks a standard module.
func Diagnose(name string, data []byte, config Config) error {
	loader := config.forgiving()
	loader.Sketch = true
	main, err := loader.Draft(name, data)
	if err == nil {
		_, _, err = link.Program(main, &loader.Types, loader.Runtime)
	}
	return blame(loader, err)
}

// Index reads source as Diagnose does, and returns what its names mean, or nil if it is not text.
// cursor is the offset of the name whose Choices are wanted, or -1.
func Index(name string, data []byte, cursor int, config Config) *index.File {
	loader := config.forgiving()
	loader.Index = &check.Index{Cursor: cursor}
	_, _ = loader.Draft(name, data) // errors are for Diagnose to report
	return loader.Index.Main
}

func (c Config) forgiving() *load.Loader {
	l := c.loader()
	l.Adopt = false
	for _, path := range c.Libraries {
		l.Adopt = l.Adopt || filepath.Ext(path) == stagefile.Core.Extension
	}
	return l
}
