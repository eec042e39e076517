package measure

import (
	"errors"
	"strings"
)

// Python returns the path of the faster to start of two interpreters: the system's, and the one
// behind the python3 on the PATH, which may itself be a slow script.
func Python() (string, error) {
	var candidates []Command
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if path, err := Cmd(name, "-c", "import sys; print(sys.executable)").Output(); err == nil {
			candidates = append(candidates, Cmd(strings.TrimSpace(path), "-c", "pass"))
		}
	}
	if len(candidates) == 0 {
		return "", errors.New("there is no python3")
	}
	results, err := Interleave(5, candidates...)
	if err == nil && results[len(results)-1].Wall < results[0].Wall {
		return candidates[len(results)-1].Args[0], nil
	}
	return candidates[0].Args[0], err
}
