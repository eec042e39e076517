// Package cache says where the toolchain keeps what it can make again.
package cache

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"slovo.local/core/stage"
)

// Folder returns the user's cache, which may not exist yet.
func Folder() (string, error) {
	user, err := os.UserCacheDir()
	return filepath.Join(user, "slovo"), err
}

// Publish makes path a read-only copy of a text that is built in, for a program that opens only files.
func Publish(path string, text []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, text) {
		return nil
	}
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.RemoveAll(path), stage.WriteFile(path, text, 0o444))
}
