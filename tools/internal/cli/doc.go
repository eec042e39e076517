package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/core/stage"
	"slovo.local/tools/internal/doc"
)

func (d driver) docCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:   "doc PATH...|std.NAME...",
		Short: "Write the documentation of modules as Markdown",
		Long: `Writes each module's top comment, and the declaration of each exported name with the comment
directly above it. A folder stands for the .slo files below it. "std.NAME" is a module of the
standard library and "std" is all of them; write "./std" for a folder of that name.

Nothing is written if a module has errors.`,
		Example: `  glagol doc std.string
  glagol doc src -o reference.md`,
		Args: somePaths,
		RunE: func(_ *cobra.Command, names []string) error { return d.doc(names, output) },
	}
	command.Flags().StringVarP(&output, "output", "o", "-", "write to `FILE`; \"-\" is standard output")
	return command
}

func (d driver) doc(names []string, output string) error {
	if stage.IsSource(output) {
		return fmt.Errorf("%s is the name of a source file; choose another with -o", output)
	}
	var modules []*doc.Module
	b := &batch{console: d.Console, seen: map[string]bool{}}
	for _, name := range names {
		if isLibraryName(name) {
			found, err := doc.Library(name)
			b.report(err)
			modules = append(modules, found...)
			continue
		}
		files, err := stage.SourceFiles([]string{name})
		b.report(err)
		// A folder's Suay files are passed over, unless they are all that it has.
		if slovo := slices.DeleteFunc(slices.Clone(files), d.isSuay); len(slovo) > 0 {
			files = slovo
		} else if len(files) > 0 {
			b.report(notSlovo(name))
			continue
		}
		for _, path := range files {
			module, err := d.document(path, output)
			b.report(err)
			modules = append(modules, module)
		}
	}
	switch {
	case b.worst != stage.Success:
		return b.worst
	case output == "-":
		return d.print(doc.Markdown(modules))
	}
	return stage.WriteFile(output, doc.Markdown(modules), 0o666)
}

func notSlovo(path string) error {
	return fmt.Errorf("cannot document %s: Suay has no declarations, so only Slovo modules have documentation", path)
}

func isLibraryName(name string) bool {
	return name == "std" || strings.HasPrefix(name, "std.") && !stage.IsSource(name) && filepath.Base(name) == name
}

func (d driver) document(path, output string) (*doc.Module, error) {
	if err := stage.RefuseOverwrite(output, path); err != nil && output != "-" {
		return nil, err
	}
	in, err := d.read(path)
	if err == nil {
		err = in.Check()
	}
	if err != nil {
		return nil, err
	}
	tree, err := in.Tree()
	if err != nil {
		return nil, err
	}
	if tree.Lowered {
		return nil, notSlovo(path)
	}
	return doc.Read(tree)
}
