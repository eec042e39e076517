package cli

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"slovo.local/frontend"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/project"
)

func (d driver) newCommand() *cobra.Command {
	var bazel bool
	var rules string
	command := &cobra.Command{
		Use:   "new NAME",
		Short: "Start a project",
		Long: `Makes the folder NAME, with a main, a module and a test. NAME may be a path, or a folder that
exists, such as "."; no file is ever replaced. --language=suay gives a project in Suay.

--bazel adds build files. They take Slovo's rules from the checkout that this glagol was built
in, unless --rules names another checkout, or a Git URL and a commit.`,
		Example: `  glagol new hello
  glagol new hello --bazel
  glagol new hello --bazel --rules=../slovo
  glagol new . --language=suay`,
		Args: func(command *cobra.Command, args []string) error {
			switch {
			case len(args) != 1:
				return misuse(command, fmt.Errorf("expected one name, got %d", len(args)))
			case args[0] == "":
				return misuse(command, errors.New("the name is empty"))
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) (err error) {
			options := project.Options{Language: *d.language}
			if bazel || rules != "" {
				if options.Rules, err = project.FindRules(rules); err != nil {
					return err
				}
				options.Clang = clangName()
			}
			dir := filepath.Clean(args[0])
			files, err := project.Create(dir, options)
			if err != nil {
				return err
			}
			return d.print(fmt.Appendf(nil, "Made %s. Next:\n\n  %s\n", strings.Join(files, ", "), strings.Join(nextCommands(dir, options), "\n  ")))
		},
	}
	command.Flags().BoolVar(&bazel, "bazel", false, "add the files that build and test it with Bazel")
	command.Flags().StringVar(&rules, "rules", "", "where Bazel finds Slovo's rules: `CHECKOUT` or URL#COMMIT; implies --bazel")
	return command
}

// clangName names the clang that glagol would use, since the plain `clang` may be missing or too old.
func clangName() string {
	if clang, err := native.FindClang(); err == nil {
		name := filepath.Base(clang.Path)
		if _, err := exec.LookPath(name); err == nil && shellWord(name) == name {
			return name
		}
	}
	return "clang"
}

func nextCommands(dir string, options project.Options) (commands []string) {
	if strings.HasPrefix(dir, "-") {
		dir = "./" + dir
	}
	if dir != "." {
		commands = append(commands, "cd "+shellWord(dir))
	}
	if options.Language == frontend.Suay {
		commands = append(commands, "glagol run .", "glagol check .")
	} else {
		commands = append(commands, "glagol run .", "glagol test .")
	}
	if options.Rules != nil {
		bazel := bazelCommand(options.Rules)
		commands = append(commands, bazel+" run //:main", bazel+" test //...")
	}
	return commands
}

// bazelCommand names a Bazel that can be run here: the machine's, or else the script of the checkout, which sets one up.
func bazelCommand(rules *project.Rules) string {
	for _, name := range []string{"bazel", "bazelisk"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	if script, err := filepath.Abs(filepath.Join(rules.Path, "scripts", "bazel")); err == nil && rules.Path != "" {
		if _, err := exec.LookPath(script); err == nil {
			return shellWord(script)
		}
	}
	return "bazel"
}

func shellWord(s string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./", r)
	}
	if !strings.ContainsFunc(s, special) {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
