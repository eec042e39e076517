package project

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
)

// Rules says where Bazel finds the module slovo: in a checkout, or at a commit of a Git remote.
type Rules struct {
	Path           string
	Remote, Commit string
}

// FindRules reads a checkout's path, or URL#COMMIT. The default commit is the one that this
// program was built from, and the default for the whole is the checkout that it was built in.
func FindRules(where string) (*Rules, error) {
	if where == "" {
		if where = ownCheckout(); where == "" {
			return nil, errors.New("the Bazel rules are in no registry; say where they are, with --rules=CHECKOUT or --rules=URL#COMMIT")
		}
	}
	if isCheckout(where) {
		return &Rules{Path: where}, nil
	}
	// As for Git, a colon before any slash makes a URL: https://host/path or host:path.
	if first, _, _ := strings.Cut(where, "/"); !strings.Contains(first, ":") || !isText(where) {
		return nil, fmt.Errorf("--rules: %q is neither a Git URL nor a checkout of Slovo, whose MODULE.bazel names the module slovo", where)
	}
	remote, commit, _ := strings.Cut(where, "#")
	if commit == "" {
		if commit = ownCommit(); commit == "" {
			return nil, fmt.Errorf("--rules: say which commit to use, as in %s#COMMIT", remote)
		}
	}
	return &Rules{Remote: remote, Commit: commit}, nil
}

func isCheckout(dir string) bool {
	text, err := os.ReadFile(filepath.Join(dir, "MODULE.bazel"))
	return err == nil && regexp.MustCompile(`(?m)^module\(\s*name = "slovo"`).Match(text)
}

// ownCheckout is "" for a release, which records no paths, and once the checkout has moved.
func ownCheckout() string {
	_, source, _, _ := runtime.Caller(0)
	if root := filepath.Join(source, "../../../.."); filepath.IsAbs(root) && isCheckout(root) {
		return root
	}
	return ""
}

func ownCommit() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return setting.Value
			}
		}
	}
	return ""
}

// from restates a relative path from the project's folder, which is where Bazel starts it.
func (r Rules) from(project string) (*Rules, error) {
	if r.Path != "" && !filepath.IsAbs(r.Path) {
		current, err := os.Getwd()
		if err == nil {
			r.Path, err = filepath.Rel(resolve(project), resolve(filepath.Join(resolve(current), r.Path)))
		}
		if err != nil {
			return nil, err
		}
	}
	if !isText(r.Path) {
		return nil, fmt.Errorf("the path %q has a control character, or is not UTF-8", r.Path)
	}
	return &r, nil
}

// override returns the call in MODULE.bazel that says where the rules are.
func (r Rules) override() string {
	if r.Remote == "" {
		return fmt.Sprintf("local_path_override(\n    module_name = \"slovo\",\n    path = %s,\n)", quote(r.Path))
	}
	return fmt.Sprintf("git_override(\n    module_name = \"slovo\",\n    commit = %s,\n    remote = %s,\n)", quote(r.Commit), quote(r.Remote))
}

// resolve follows the links in as much of an absolute path as exists.
func resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolve(parent), filepath.Base(path))
	}
	return path
}
