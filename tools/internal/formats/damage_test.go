package formats

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"slovo.local/core/engine"
)

// isClear reports whether err is one line that does not blame the toolchain.
func isClear(err error) bool {
	return err != nil && !errors.As(err, new(*engine.Bug)) && !strings.ContainsFunc(err.Error(), unicode.IsControl)
}

// refuses requires a clear error that has one of the phrases.
func (f format) refuses(t *testing.T, what string, data []byte, phrases ...string) {
	t.Helper()
	err := f.read(data)
	if !isClear(err) || !slices.ContainsFunc(phrases, func(p string) bool { return strings.Contains(err.Error(), p) }) {
		t.Fatalf("%s: got %v, want one line with one of %q", what, err, phrases)
	}
}

func TestEveryTruncation(t *testing.T) {
	eachFixture(t, func(t *testing.T, f format, _ uint16, data []byte) {
		for size := range data {
			want := "the " + f.Name + " file is truncated"
			if size == 0 {
				want = "the input is empty"
			} else if size < versionOffset {
				want = "not a " + f.Name + " file"
			}
			f.refuses(t, fmt.Sprintf("the first %d bytes", size), data[:size], want)
		}
		f.refuses(t, "one byte more", append(data, 0), "is corrupt")
	})
}

func TestEveryTruncationBehindTheChecksum(t *testing.T) {
	for _, f := range formats {
		payload := must(f.Open(f.write(t, open(t, f.fixture(f.Version, ".slo")))))(t)
		for size := range payload {
			f.refuses(t, fmt.Sprintf("a payload of %d bytes", size), f.Seal(payload[:size]), "the "+f.Name+" file is invalid")
		}
	}
}

func TestEveryBitFlip(t *testing.T) {
	const headerSize = versionOffset + 2 + 8
	eachFixture(t, func(t *testing.T, f format, _ uint16, data []byte) {
		for bit := range 8 * len(data) {
			want := []string{"the " + f.Name + " file is corrupt"}
			if bit/8 < headerSize {
				want = append(want, "not a "+f.Name+" file", "newer than this toolchain", "is truncated")
			}
			data[bit/8] ^= 1 << (bit % 8)
			f.refuses(t, fmt.Sprintf("bit %d flipped", bit), data, want...)
			data[bit/8] ^= 1 << (bit % 8)
		}
	})
}

func TestANewerVersion(t *testing.T) {
	eachFixture(t, func(t *testing.T, f format, _ uint16, data []byte) {
		next := f.Kind
		next.Version++
		want := fmt.Sprintf("has format %d, newer than this toolchain's %d", next.Version, f.Version)
		f.refuses(t, "the next version", next.Seal(must(f.Open(data))(t)), want)
		// A later format may change its envelope, so the version must count before the checksum.
		binary.LittleEndian.PutUint16(data[versionOffset:], next.Version)
		f.refuses(t, "the next version with another checksum", data, want)
	})
}

func TestTheWrongKind(t *testing.T) {
	eachFixture(t, func(t *testing.T, f format, _ uint16, data []byte) {
		for _, reader := range formats {
			if reader.Kind != f.Kind {
				want := fmt.Sprintf("this is a %s file (%s), not a %s file", f.Name, f.Extension, reader.Name)
				reader.refuses(t, "read as "+reader.Name, data, want)
			}
		}
		f.refuses(t, "source", []byte("(module main)"), "not a "+f.Name+" file")
	})
}
