package docs

import (
	"os/exec"
	"testing"
)

func TestWrongCommandsFail(t *testing.T) {
	for text, want := range map[string]string{
		"```sh\nfalse\n```":                                  "the status is 1, want 0",
		"```sh\nfalse | true\n```":                           "the status is 1, want 0",
		"```sh status=1\ntrue\n```":                          "the status is 0, want 1",
		"```sh status=1\nfalse\ntrue\n```":                   "line 1 failed",
		"```sh\necho 12\n```\n```output\n1\n```":             "something else",
		"```sh\necho 1 >&2\n```\n```output\n```":             "something else",
		"```sh\necho 1; echo 2\n```\n```output\n...\n1\n```": "something else",
	} {
		page, err := parse("page.md", text)
		if err != nil {
			t.Fatal(err)
		}
		wantFault(t, text, page.Blocks[0].Run(exec.CommandContext(t.Context(), "bash")), want)
	}
}
