package ir

import (
	"crypto/sha256"
	"errors"

	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// A Universe holds the modules of one compilation, and the types that they share.
//
// A library file holds a module and all that it imports, so a module can arrive more than once: in
// several libraries, and from source. The universe knows each by a digest of its content, which
// leaves out its file's name, and keeps one. The zero value is ready to use.
type Universe struct {
	Types
	byDigest map[digest]*Module
	known    map[*Module]*linkable
}

type digest [sha256.Size]byte

// A linkable is a module with its encoding.
type linkable struct {
	payload string
	digest  digest
}

// Adopt returns the module of u that has the same content as m, which is m if there is none. The
// imports of m must have been adopted, and m must not have been linked.
func (u *Universe) Adopt(m *Module) (*Module, error) {
	if u.known[m] != nil {
		return m, nil
	}
	if err := m.verify(); err != nil {
		return nil, err
	}
	return u.add(m, u.encodeModule(m)), nil
}

func (u *Universe) add(m *Module, payload string) *Module {
	if u.known == nil {
		u.known, u.byDigest = map[*Module]*linkable{}, map[digest]*Module{}
	}
	sum := sha256.Sum256([]byte(payload))
	if u.byDigest[sum] == nil {
		u.byDigest[sum], u.known[m] = m, &linkable{payload, sum}
		for i, f := range m.Funcs {
			f.Index = i
		}
	}
	return u.byDigest[sum]
}

// isLibrary reports whether data is a sound .slc file that holds a library, not a program.
func isLibrary(data []byte) bool {
	payload, err := stagefile.Core.Open(data)
	return err == nil && len(payload) > 0 && payload[0] == 1
}

// EncodeLibrary returns the .slc file of an adopted module: the name and encoding of each module
// in its closure.
func (u *Universe) EncodeLibrary(m *Module) []byte {
	var w stagefile.Writer
	w.Bool(true)
	modules := m.Closure()
	w.Int(len(modules))
	for _, each := range modules {
		w.Text(source.PortableName(each.Files[0].Name))
		w.Text(u.known[each].payload)
	}
	return stagefile.Core.Seal(w.Bytes())
}

// DecodeLibrary reads and verifies a library file, and adopts its modules.
func (u *Universe) DecodeLibrary(data []byte) (m *Module, err error) {
	if payload, err := stagefile.Core.Open(data); err == nil && len(payload) > 0 && payload[0] == 0 {
		return nil, errors.New("this is a linked program, not a library; `slo-check --library` makes one")
	}
	err = stagefile.Core.Read(data, func(r *stagefile.Reader) {
		r.Bool()
		for range r.Count() {
			name, payload := r.Text(), r.Text()
			if m = u.byDigest[sha256.Sum256([]byte(payload))]; m == nil {
				r.Within(payload, func(r *stagefile.Reader) { m = u.add(u.decodeModule(r, name), payload) })
			}
		}
		if m == nil {
			r.Fail("it holds no module")
		}
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}
