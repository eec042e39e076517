package fuzz

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"slovo.local/core/stage"
	"slovo.local/frontend/suay"
	"slovo.local/tools/internal/differ"
)

// A Finding is a program on which something went wrong.
type Finding struct {
	Seed    uint64 `json:"seed"`
	Index   int    `json:"index"`
	Problem string `json:"problem"`
	// Folder, inside the campaign's, holds the program and its observations.
	Folder string `json:"folder"`
	Shrunk bool   `json:"shrunk"`
}

// keep saves the original before it shrinks it, so that an interrupted run loses nothing.
func (c Campaign) keep(ctx context.Context, t trial, problem string, shrink bool) (Finding, error) {
	f := Finding{Seed: t.seed, Index: t.index, Problem: problem, Folder: fmt.Sprintf("seed-%d-program-%d", t.seed, t.index)}
	if err := ctx.Err(); err != nil {
		return f, err // Ctrl-C also kills a native program, which is no finding
	}
	dir := filepath.Join(c.Out, f.Folder)
	err := c.save(dir, "original", t.Source, t.result)
	for name, text := range t.Imports {
		path := filepath.Join(dir, filepath.FromSlash(name))
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777), writeText(path, text))
	}
	differences := t.result.Differences()
	if err != nil || !shrink || len(differences) == 0 {
		return f, err
	}
	c.Tester.Imports, c.Tester.Unoptimized = t.Imports, t.unoptimized
	small, err := c.Tester.Shrink(ctx, t.Source, differences[0])
	if err != nil {
		return f, err
	}
	results, err := c.Tester.CompareSources(ctx, []string{small})
	if err != nil {
		return f, err
	}
	f.Shrunk = true
	return f, c.save(dir, "shrunk", small, results[0])
}

func (c Campaign) save(dir, name, source string, result *differ.Result) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	stem := filepath.Join(dir, name)
	err := writeJSON(stem+".json", result)
	if c.Tester.Suay {
		// A module may link the program by the name under which it ran.
		err = errors.Join(err, writeText(stem+suay.Extension, source), writeText(filepath.Join(dir, differ.SuayName), source),
			writeText(filepath.Join(dir, "stdin.txt"), c.Tester.Stdin))
	} else {
		err = errors.Join(err, writeText(stem+".slo", source))
	}
	if explanation := result.Explain(); explanation != "" {
		err = errors.Join(err, writeText(stem+".txt", explanation))
	}
	return err
}

func writeText(path, text string) error { return stage.WriteFile(path, []byte(text), 0o666) }

func writeJSON(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	return writeText(path, string(data)+"\n")
}
