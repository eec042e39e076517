package native

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// oldestClang is the first version that reads IR with opaque pointers by default.
const oldestClang = 15

// A Clang is a compiler that can build Slovo's IR.
type Clang struct {
	Path    string
	Version int // the major one
	// banner is what --version prints: the exact release and the target.
	banner string
}

// FindClang returns the clang that GLAGOL_CLANG names, or else the newest on PATH.
func FindClang() (*Clang, error) {
	if name := os.Getenv("GLAGOL_CLANG"); name != "" {
		c, err := probe(name)
		if err == nil && c.Version < oldestClang {
			err = fmt.Errorf("it is clang %d, and native code needs %d or later", c.Version, oldestClang)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot use GLAGOL_CLANG=%s: %w", name, err)
		}
		return c, nil
	}

	var newest *Clang
	for _, path := range clangsOnPath() {
		if c, err := probe(path); err == nil && (newest == nil || c.Version > newest.Version) {
			newest = c
		}
	}
	found := "there is none on PATH"
	if newest != nil {
		if newest.Version >= oldestClang {
			return newest, nil
		}
		found = fmt.Sprintf("the newest on PATH is %d (%s)", newest.Version, newest.Path)
	}
	return nil, fmt.Errorf("native code needs clang %d or later, and %s; install one (on Debian, clang-19) or set GLAGOL_CLANG", oldestClang, found)
}

// clangsOnPath lists each clang and clang-N once, however many links lead to it.
func clangsOnPath() (paths []string) {
	clangName, seen := regexp.MustCompile(`^clang(-\d+)?$`), map[string]bool{}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if !filepath.IsAbs(dir) {
			continue // as package exec does, so that a checkout cannot supply the compiler
		}
		entries, _ := os.ReadDir(dir) // PATH often names folders that do not exist
		for _, entry := range entries {
			if !clangName.MatchString(entry.Name()) {
				continue
			}
			path := filepath.Join(dir, entry.Name())
			if target, err := filepath.EvalSymlinks(path); err == nil && !seen[target] {
				seen[target], paths = true, append(paths, path)
			}
		}
	}
	return paths
}

func probe(name string) (*Clang, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return nil, errors.Unwrap(err) // the caller gives the name
	}
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	banner, err := exec.Command(path, "--version").Output()
	match := regexp.MustCompile(`clang version (\d+)`).FindSubmatch(banner)
	if err != nil || match == nil {
		return nil, errors.New("it does not answer --version as clang does")
	}
	version, err := strconv.Atoi(string(match[1]))
	return &Clang{Path: path, Version: version, banner: string(banner)}, err
}

// run calls clang in dir. Its error holds the start of what clang said.
func (c *Clang) run(dir string, args ...string) error {
	cmd := exec.Command(c.Path, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "TMPDIR=.") // an interrupted clang leaves its object file behind
	if said, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w%s", c.Path, err, excerpt(said))
	}
	return nil
}

// excerpt returns the first lines of what a process said, to follow a message.
func excerpt(said []byte) string {
	const lines = 40
	if said = bytes.TrimSpace(said); len(said) == 0 {
		return ""
	}
	split := strings.SplitN(string(said), "\n", lines+1)
	return "\n" + strings.Join(split[:min(len(split), lines)], "\n")
}
