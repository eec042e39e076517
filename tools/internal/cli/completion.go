package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/std"
)

// completionCommand replaces Cobra's, which reports success for a shell that does not exist.
func completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish|powershell",
		Short: "Print a completion script for a shell",
		Long: `Prints a script that completes commands, flags, their values and file names. To load it in every
new shell, add the line below to ~/.bashrc, ~/.zshrc (after compinit), ~/.config/fish/config.fish
or $PROFILE. Bash needs the bash-completion package.`,
		Example: `  source <(glagol completion bash)
  source <(glagol completion zsh)
  glagol completion fish | source
  glagol completion powershell | Out-String | Invoke-Expression`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) != 1 {
				return misuse(command, fmt.Errorf("expected one shell, got %d", len(args)))
			}
			root := command.Root()
			write, ok := map[string]func(io.Writer) error{
				"bash":       func(w io.Writer) error { return root.GenBashCompletionV2(w, true) },
				"zsh":        root.GenZshCompletion,
				"fish":       func(w io.Writer) error { return root.GenFishCompletion(w, true) },
				"powershell": root.GenPowerShellCompletionWithDesc,
			}[args[0]]
			if !ok {
				return misuse(command, fmt.Errorf("unknown shell %q; want bash, zsh, fish or powershell", args[0]))
			}
			return write(command.OutOrStdout())
		},
	}
}

func isCompleting(args []string) bool {
	return len(args) > 0 && (args[0] == cobra.ShellCompRequestCmd || args[0] == cobra.ShellCompNoDescRequestCmd)
}

// prepareCompletion says what completes each operand and flag. It does nothing unless a shell is asking.
func prepareCompletion(root *cobra.Command, args []string) {
	if !isCompleting(args) {
		return
	}
	root.CompletionOptions.SetDefaultShellCompDirective(cobra.ShellCompDirectiveNoFileComp)
	root.InitDefaultHelpCmd()
	aosFiles := files("aos", "aiproj")
	programs := sources("slo", "suay", "slt", "slc", "slb", "aos", "aiproj")
	operands := map[string]cobra.CompletionFunc{
		"run":        inTurn(programs, anyFile),
		"observe":    inTurn(programs, anyFile),
		"build":      inTurn(sources("slo", "suay", "slt", "slc"), nothing),
		"test":       sources("slo", "suay", "slt", "slc", "slb"),
		"check":      programs,
		"diff":       sources("slo", "suay", "slt", "slc", "aos", "aiproj"),
		"fmt":        sources("slo", "suay"),
		"doc":        documented,
		"tree":       inTurn(sources("slo", "suay", "slt"), nothing),
		"dump":       inTurn(files("slt", "slc", "slb"), nothing),
		"explain":    inTurn(words(codeNames()...), nothing),
		"aic":        inTurn(words("run", "check", "fmt"), aosFiles, anyFile),
		"new":        inTurn(folders, nothing),
		"repl":       inTurn(sources("slo", "suay"), nothing),
		"completion": inTurn(words("bash", "zsh", "fish", "powershell"), nothing),
		"help":       inTurn(words(commandNames(root)...), nothing),
	}
	values := map[string]cobra.CompletionFunc{
		"engine": choices("engine"), "emit": choices("emit"), "syntax": choices("syntax"), "diagnostics": choices("diagnostics"),
		"language": languages, "edition": words("v0", "v1", "both", "par"),
		"link": files("c", "o", "a", "so"), runTestsFlag: operands["test"],
		"output": anyFile, "coverage": anyFile, "stdin": anyFile, "lib": anyFile, "ui-events": anyFile, "ui-record": anyFile,
		"out": folders, "ui-frames": folders, "rules": folders,
	}
	for _, command := range append(root.Commands(), root) {
		command.ValidArgsFunction = operands[command.Name()]
		for name, complete := range values {
			if command.LocalFlags().Lookup(name) != nil {
				_ = command.RegisterFlagCompletionFunc(name, complete) // it fails only for a flag that is missing or has one
			}
		}
	}
}

func commandNames(root *cobra.Command) (names []string) {
	for _, command := range root.Commands() {
		if command.IsAvailableCommand() {
			names = append(names, cobra.CompletionWithDesc(command.Name(), command.Short))
		}
	}
	return names
}

var (
	nothing = cobra.NoFileCompletions
	anyFile = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	folders = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
)

// files offers folders too.
func files(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

// sources is files, except that with --language a file may have any name.
func sources(extensions ...string) cobra.CompletionFunc {
	return func(command *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if command.Flags().Changed("language") {
			return anyFile(command, args, typed)
		}
		return files(extensions...)(command, args, typed)
	}
}

func words(all ...string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return startingWith(typed, all), cobra.ShellCompDirectiveNoFileComp
	}
}

func startingWith(prefix string, all []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(word string) bool { return !strings.HasPrefix(word, prefix) })
}

// inTurn completes each operand in its own way. The last way serves for all that follow.
func inTurn(ways ...cobra.CompletionFunc) cobra.CompletionFunc {
	return func(command *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return ways[min(len(args), len(ways)-1)](command, args, typed)
	}
}

// choices offers the values that a flag's help lists, as in vm|interp|native.
func choices(flag string) cobra.CompletionFunc {
	return func(command *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return words(strings.Split(command.Flag(flag).Value.Type(), "|")...)(command, args, typed)
	}
}

func languages(command *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	names, directive := choices("language")(command, args, typed)
	if command.HasParent() && !takesAOS(command) {
		names = slices.DeleteFunc(names, func(name string) bool { return name == string(languageAOS) })
	}
	return names, directive
}

// documented offers the library's modules once "std" is typed. A shell takes either words or
// extensions, so the files that start in the same way are listed from here.
func documented(command *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	names := startingWith(typed, append([]string{"std"}, std.Public()...))
	if !strings.HasPrefix(typed, "std") || len(names) == 0 {
		return sources("slo")(command, args, typed)
	}
	entries, _ := os.ReadDir(".") // the modules are worth offering without them
	for _, entry := range entries {
		if entry.IsDir() || strings.HasSuffix(entry.Name(), ".slo") {
			names = append(names, entry.Name())
		}
	}
	return words(names...)(command, args, typed)
}
