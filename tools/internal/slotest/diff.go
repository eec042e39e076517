package slotest

import (
	"context"
	"errors"
	"fmt"

	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/tools/internal/differ"
)

// compare runs main and the tests on every engine. Bazel's timeout is the only limit.
func compare(core *ir.Program, exePath string, tests *stage.TestRun) error {
	subject, err := differ.Load(func() (*ir.Program, error) { return core, nil })
	if err != nil {
		return err
	}
	tester := differ.Tester{Engines: differ.Prebuilt(exePath), Args: tests.Args, AllowFiles: true}
	results, err := tester.Compare(context.Background(), []differ.Subject{subject})
	if err != nil {
		return err
	}
	result := results[0]
	switch explanation := result.Explain(); {
	case explanation != "":
		_, err = fmt.Fprintf(tests.Console.Stdout, "the engines differ\n%s", explanation)
		return errors.Join(err, stage.Failure)
	case result.Unfinished:
		last := result.Runs[len(result.Runs)-1]
		return fmt.Errorf("%s is unfinished: %s", last.Name, last.Seen[0].Message)
	case result.CallsC:
		return errors.New("the module calls C, so it runs only natively; test it with slo_test")
	case !result.Ran():
		return errors.New("the module has no main to run and no tests")
	}
	_, err = fmt.Fprintf(tests.Console.Stdout, "%d agree, 0 differ\n", len(result.Runs))
	return err
}
