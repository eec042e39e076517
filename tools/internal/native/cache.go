package native

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"slovo.local/core/stage"
)

// readCache returns what writeCache put in a file, unless that is missing or damaged.
func readCache(entry string) ([]byte, bool) {
	data, err := os.ReadFile(entry)
	if err != nil || len(data) <= sha256.Size {
		return nil, false
	}
	content, sum := data[:len(data)-sha256.Size], data[len(data)-sha256.Size:]
	return content, sha256.Sum256(content) == [sha256.Size]byte(sum)
}

// writeCache stores a file and its checksum, atomically. A cache that cannot be written costs only time.
func writeCache(entry, file string) {
	if content, err := os.ReadFile(file); err == nil && os.MkdirAll(filepath.Dir(entry), 0o777) == nil {
		sum := sha256.Sum256(content)
		_ = stage.WriteFile(entry, append(content, sum[:]...), 0o666)
	}
}

// compileCached is compile, but takes the executable from the cache if the same clang has made one of
// the same IR and runtime. What runs is a private copy, so a change to the cache cannot reach it.
func compileCached(text []byte, unsafe usage, o Options) (_ *executable, err error) {
	if o, err = o.WithClang(); err != nil {
		return nil, err
	}
	runtime, err := cacheEntry(o, o.flags())
	if err != nil || len(o.Link) > 0 { // the key does not cover what is linked in
		return compile(text, unsafe, o)
	}
	key := append(fmt.Appendf(nil, "%s %t %t ", filepath.Base(runtime), o.Debug, o.Unoptimized), text...)
	entry := filepath.Join(filepath.Dir(runtime), fmt.Sprintf("program-%x", sha256.Sum256(key)))
	if content, ok := readCache(entry); ok {
		return install(content, unsafe)
	}
	exe, err := compile(text, unsafe, o)
	if err == nil {
		writeCache(entry, exe.path)
	}
	return exe, err
}

// install writes an executable into a scratch folder.
func install(content []byte, unsafe usage) (*executable, error) {
	dir, err := os.MkdirTemp("", "slovo-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a folder to run in: %w", err)
	}
	path, err := filepath.Abs(filepath.Join(dir, "program"))
	if err == nil {
		// A child that is forked while the file is open would keep it busy, and it could not be run.
		syscall.ForkLock.RLock()
		err = os.WriteFile(path, content, 0o777)
		syscall.ForkLock.RUnlock()
	}
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return temporary(path, dir, unsafe), nil
}
