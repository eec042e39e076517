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
	tester := differ.Tester{Engines: differ.Prebuilt(exePath), Args: tests.Args, AllowFiles: true, Display: tests.Console.Display}
	results, err := tester.Compare(context.Background(), []differ.Subject{subject})
	if err != nil {
		return err
	}
	switch verdict, why := results[0].Judge(); verdict {
	case differ.Agree:
		_, err = fmt.Fprintf(tests.Console.Stdout, "%d agree, 0 differ\n", len(results[0].Runs))
		return err
	case differ.Differ:
		_, err = fmt.Fprintln(tests.Console.Stdout, why)
		return errors.Join(err, stage.Failure)
	default:
		return errors.New(why)
	}
}
