package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"slovo.local/frontend"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/load"
)

// languageAOS is a value of --language that the front end never sees.
const languageAOS frontend.Language = "aos"

func (d driver) isSuay(path string) bool { return d.language.Of(path) == frontend.Suay }

// isAOS reports whether a path is an AOS file or project, by --language or else by its name.
func (d driver) isAOS(path string) bool {
	if *d.language != "" {
		return *d.language == languageAOS
	}
	return aos.IsFile(path) || path != load.Stdin && aos.IsProject(path)
}

// splitAOS sets the files in AOS apart, so that one evaluator can serve them all.
func (d driver) splitAOS(files []string) (others, inAOS []string) {
	for _, path := range files {
		if d.isAOS(path) {
			inAOS = append(inAOS, path)
		} else {
			others = append(others, path)
		}
	}
	return others, inAOS
}

func takesAOS(command *cobra.Command) bool {
	return slices.Contains([]string{"run", "check", "observe", "diff", "aic"}, command.Name())
}

// refuseAOS is the error of a command that only takes Slovo and Suay.
func refuseAOS(what string) error {
	return fmt.Errorf("%s: this command does not take AOS; run, check, observe, diff and aic do", what)
}

// A languageFlag is the front end's, with one more value.
type languageFlag struct{ *frontend.Language }

func (l languageFlag) Set(name string) error {
	if frontend.Language(name) == languageAOS {
		*l.Language = languageAOS
	} else if l.Language.Set(name) != nil {
		return errors.New("want slovo, suay or aos")
	}
	return nil
}

func (l languageFlag) Type() string { return l.Language.Type() + "|" + string(languageAOS) }
