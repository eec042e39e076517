// Package stagefile is the envelope that the tree, typed core and bytecode files share, and the
// primitives that their payloads are written in.
//
// A file is four bytes of magic, a format version (two bytes), the payload's length (eight bytes),
// the payload, and a CRC-32C of all that (four bytes). Numbers are little-endian. The checksum
// catches accidents only: each format's reader also verifies what the payload means.
package stagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

// A Kind is one of the file formats.
type Kind struct {
	Name      string
	Extension string
	// Version is the format version that this toolchain writes, and the newest that it reads.
	Version uint16
	magic   string
	maker   string
}

// The kinds of stage file, in pipeline order.
var (
	Tree     = Kind{"tree", ".slt", 1, "\x89SLT", "slo-parse"}
	Core     = Kind{"typed core", ".slc", 1, "\x89SLC", "slo-check"}
	Bytecode = Kind{"bytecode", ".slb", 1, "\x89SLB", "slo-vm compile"}
)

const (
	headerSize   = 4 + 2 + 8
	checksumSize = 4
)

// String names the format and its version, as --version prints it.
func (k Kind) String() string {
	return fmt.Sprintf("%s (%s) format %d", k.Name, k.Extension, k.Version)
}

// KindOf returns the kind that data's magic announces.
func KindOf(data []byte) (Kind, bool) {
	for _, k := range []Kind{Tree, Core, Bytecode} {
		if bytes.HasPrefix(data, []byte(k.magic)) {
			return k, true
		}
	}
	return Kind{}, false
}

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

// Seal wraps a payload in the envelope.
func (k Kind) Seal(payload []byte) []byte {
	data := make([]byte, 0, headerSize+len(payload)+checksumSize)
	data = append(data, k.magic...)
	data = binary.LittleEndian.AppendUint16(data, k.Version)
	data = binary.LittleEndian.AppendUint64(data, uint64(len(payload)))
	data = append(data, payload...)
	return binary.LittleEndian.AppendUint32(data, checksum(data))
}

// Open checks the envelope of data and returns the payload.
func (k Kind) Open(data []byte) ([]byte, error) {
	switch found, ok := KindOf(data); {
	case len(data) == 0:
		return nil, errors.New("the input is empty (did an earlier stage fail?)")
	case !ok:
		return nil, fmt.Errorf("not a %s file (%s); %s makes one", k.Name, k.Extension, k.maker)
	case found != k:
		return nil, fmt.Errorf("this is a %s file (%s), not a %s file (%s); %s makes one",
			found.Name, found.Extension, k.Name, k.Extension, k.maker)
	case len(data) < headerSize+checksumSize:
		return nil, fmt.Errorf("the %s file is truncated", k.Name)
	}
	body := data[:len(data)-checksumSize]
	switch version, size := binary.LittleEndian.Uint16(data[4:]), binary.LittleEndian.Uint64(data[6:]); {
	case version > k.Version:
		return nil, fmt.Errorf("the %s file has format %d, newer than this toolchain's %d; upgrade it or rebuild the file",
			k.Name, version, k.Version)
	case size > uint64(len(body)-headerSize):
		return nil, fmt.Errorf("the %s file is truncated", k.Name)
	case version == 0 || size < uint64(len(body)-headerSize):
		return nil, fmt.Errorf("the %s file is corrupt: its header does not describe it", k.Name)
	case checksum(body) != binary.LittleEndian.Uint32(data[len(body):]):
		return nil, fmt.Errorf("the %s file is corrupt: its checksum does not match", k.Name)
	}
	return body[headerSize:], nil
}
