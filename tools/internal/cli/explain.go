package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/tools/internal/explain"
)

func (d driver) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Say what an error code means",
		Long: `Says what the code of a diagnostic or a trap means, with an example and its fix. Case does not
matter. With no code, it lists them all.`,
		Example: `  glagol explain TypeMismatch
  glagol explain E-NOMATCH
  glagol explain`,
		Args: cobra.ArbitraryArgs,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) > 1 {
				return misuse(command, fmt.Errorf("expected one code, got %d", len(args)))
			}
			codes := codeNames()
			if len(args) == 0 {
				return d.print([]byte(strings.Join(codes, "\n") + "\n"))
			}
			code, err := findCode(args[0], codes)
			if err != nil {
				return err
			}
			text, ok := explain.Text(code)
			if !ok {
				return engine.Bugf("the code %s has no explanation", code)
			}
			return d.print([]byte(text))
		},
	}
}

func codeNames() (names []string) {
	for _, code := range diag.Codes() {
		names = append(names, string(code))
	}
	return names
}

func findCode(word string, codes []string) (diag.Code, error) {
	var containing []string
	for _, code := range codes {
		if strings.EqualFold(code, word) {
			return diag.Code(code), nil
		}
		if strings.Contains(strings.ToLower(code), strings.ToLower(word)) {
			containing = append(containing, code)
		}
	}
	near := diag.Nearest(word, slices.Values(codes))
	const few = 5
	if near == "" && len(containing) <= few {
		near = strings.Join(containing, " or ")
	}
	if near != "" {
		return "", fmt.Errorf("unknown code %q; did you mean %s?", word, near)
	}
	return "", fmt.Errorf("unknown code %q; `glagol explain` lists the codes", word)
}
