package native

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	runtimec "slovo.local/runtime_c"
	"slovo.local/tools/internal/cache"
)

const runtimeObject = "runtime.o"

// provideRuntime puts runtimeObject in dir, from the cache if it can. A cache that is missing,
// damaged or unwritable costs only time: each entry ends in its own checksum.
func provideRuntime(dir string, o Options) error {
	flags := slices.Concat([]string{"-std=c11", "-O2", "-fPIE"}, o.flags())
	entry, err := cacheEntry(o, flags)
	if err != nil {
		return compileRuntime(dir, o.Clang, flags)
	}
	object := filepath.Join(dir, runtimeObject)
	if code, ok := readCache(entry); ok {
		return os.WriteFile(object, code, 0o666)
	}
	if err := compileRuntime(dir, o.Clang, flags); err != nil {
		return err
	}
	writeCache(entry, object)
	return nil
}

// cacheEntry names the file for the runtime that this clang makes of our sources with these flags.
func cacheEntry(o Options, flags []string) (string, error) {
	dir, err := cacheFolder(o)
	if err != nil {
		return "", err
	}
	key := fmt.Appendf(nil, "%q %q %q", o.Clang.Path, o.Clang.banner, flags)
	err = eachRuntimeSource(func(name string, text []byte) error {
		key = append(fmt.Appendf(key, " %q %d ", name, len(text)), text...)
		return nil
	})
	return filepath.Join(dir, fmt.Sprintf("runtime-%x", sha256.Sum256(key))), err
}

func cacheFolder(o Options) (string, error) {
	if o.CacheDir != "" {
		return o.CacheDir, nil
	}
	return cache.Folder()
}

// compileRuntime compiles the sources as one unit, so that calls between its files are inlined.
func compileRuntime(dir string, clang *Clang, flags []string) error {
	const unit = "whole_runtime.c"
	var includes bytes.Buffer
	err := eachRuntimeSource(func(name string, text []byte) error {
		if filepath.Ext(name) == ".c" {
			fmt.Fprintf(&includes, "#include %q\n", name)
		}
		return os.WriteFile(filepath.Join(dir, name), text, 0o666)
	})
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, unit), includes.Bytes(), 0o666)
	}
	if err == nil {
		err = clang.run(dir, slices.Concat(flags, []string{"-c", unit, "-o", runtimeObject})...)
	}
	if err != nil {
		return fmt.Errorf("cannot compile the C runtime: %w", err)
	}
	return nil
}

func eachRuntimeSource(visit func(name string, text []byte) error) error {
	sources := runtimec.Sources()
	return fs.WalkDir(sources, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(sources, name)
		if err != nil {
			return err
		}
		return visit(name, text)
	})
}
