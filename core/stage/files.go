package stage

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// MaxStageSize is the size in bytes of the largest stage file that a tool reads.
const MaxStageSize = 1<<31 - 2

// ReadFile returns up to limit bytes of a file, so that an endless one such as /dev/zero ends too.
func ReadFile(name string, limit int) ([]byte, error) {
	return readOpened(name, func(r io.Reader, size int64) ([]byte, error) { return readUpTo(r, size, int64(limit)) })
}

// ReadRegular is ReadFile for a file that nobody has named on a command line. It refuses a pipe or a
// device, which could keep the process waiting.
func ReadRegular(name string, limit int) ([]byte, error) {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil, fileError("read", name, errors.New("not a regular file"))
	}
	return ReadFile(name, limit)
}

// ReadSource is ReadRegular up to one byte past the largest source, which is enough to refuse it.
func ReadSource(name string) ([]byte, error) { return ReadRegular(name, source.MaxSize+1) }

// ReadInput returns the name and bytes of a file that may be source or a stage file, or of stdin if
// path is "-". It stops one byte past the limit for the kind that it finds, which is enough to refuse it.
func ReadInput(path string, stdin io.Reader) (name string, data []byte, err error) {
	if path == "-" {
		data, err = readEither(stdin, 0)
		return StdinName, data, fileError("read", StdinName, err)
	}
	data, err = readOpened(path, readEither)
	return path, data, err
}

func readEither(r io.Reader, likelySize int64) ([]byte, error) {
	data, err := readInput(r, likelySize, source.MaxSize+1)
	if _, isStageFile := stagefile.KindOf(data); !isStageFile || err != nil || len(data) <= source.MaxSize {
		return data, err
	}
	buffer := bytes.NewBuffer(data)
	_, err = buffer.ReadFrom(io.LimitReader(r, MaxStageSize-source.MaxSize))
	return buffer.Bytes(), err
}

func readOpened(name string, read func(r io.Reader, likelySize int64) ([]byte, error)) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, fileError("read", name, err)
	}
	var size int64
	if info, err := f.Stat(); err == nil {
		size = info.Size()
	}
	data, err := read(f, size)
	return data, fileError("read", name, errors.Join(err, f.Close()))
}

// readInput is readUpTo for the input of a command, and readies the heap as soon as the size is known.
func readInput(r io.Reader, likelySize, limit int64) ([]byte, error) {
	if likelySize > 0 {
		expectInput(min(likelySize, limit), 0)
	}
	data, err := readUpTo(r, likelySize, limit)
	expectInput(int64(len(data)), int64(len(data)))
	return data, err
}

func readUpTo(r io.Reader, likelySize, limit int64) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, min(likelySize, limit)+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(r, limit))
	return buffer.Bytes(), err
}

// WriteFile replaces a file atomically: a reader sees the old bytes or the new, and a failure leaves
// the old. It follows a symbolic link and keeps the permissions of an existing file, adding those
// that perm has for execution. A device or a pipe is written in place.
func WriteFile(name string, data []byte, perm fs.FileMode) (err error) {
	defer func() { err = fileError("write", name, err) }()
	old, err := os.Stat(name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return os.WriteFile(name, data, perm)
	}
	if !exists && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	target, err := followLinks(name)
	if err != nil {
		return err
	}
	scratch := filepath.Join(filepath.Dir(target), fmt.Sprintf(".slovo-%x.tmp", rand.Uint64()))
	f, err := os.OpenFile(scratch, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	if exists { // before the data, which may be private
		err = f.Chmod(old.Mode().Perm() | perm&0o111)
	}
	if err == nil {
		_, err = f.Write(data)
	}
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(scratch, target)
	}
	if err != nil {
		_ = os.Remove(scratch) // the first error is the one to report
	}
	return err
}

// followLinks is filepath.EvalSymlinks for a file that may not exist yet.
func followLinks(name string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		dir, base := filepath.Split(name)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		name = filepath.Join(dir, base)
		link, _ := os.Readlink(name) // fails for all that is no link
		if link == "" {
			return name, nil
		}
		if name = link; !filepath.IsAbs(link) {
			name = dir + string(filepath.Separator) + link // Join would cancel a ".." against a link
		}
	}
	return "", errors.New("too many links")
}

// RefuseOverwrite returns an error if writing output would destroy input.
func RefuseOverwrite(output, input string) error {
	out, outErr := os.Stat(output)
	in, inErr := os.Stat(input)
	if outErr == nil && inErr == nil && in.Mode().IsRegular() && os.SameFile(out, in) {
		return fmt.Errorf("refusing to write over the input file %s", input)
	}
	return nil
}

// fileError words err for people: it names the user's file, not a system call or a scratch file.
func fileError(verb, name string, err error) error {
	if err == nil {
		return nil
	}
	if cause := new(fs.PathError); errors.As(err, &cause) {
		err = cause.Err
	} else if cause := new(os.LinkError); errors.As(err, &cause) {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}
