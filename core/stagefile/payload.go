package stagefile

import (
	"encoding/binary"
	"fmt"
	"math"

	"slovo.local/core/source"
)

// A Writer builds a payload out of varints and length-prefixed strings.
type Writer struct{ data []byte }

// Bytes returns what has been written.
func (w *Writer) Bytes() []byte { return w.data }

// Uint writes any unsigned number.
func (w *Writer) Uint(n uint64) { w.data = binary.AppendUvarint(w.data, n) }

// Int writes a count or an index, which is never negative.
func (w *Writer) Int(n int) { w.Uint(uint64(n)) }

// Bool writes one flag.
func (w *Writer) Bool(b bool) {
	if b {
		w.Uint(1)
	} else {
		w.Uint(0)
	}
}

// Text writes any bytes.
func (w *Writer) Text(s string) {
	w.Int(len(s))
	w.data = append(w.data, s...)
}

// Span writes a span.
func (w *Writer) Span(s source.Span) {
	w.Uint(uint64(s.Start))
	w.Uint(uint64(s.End - s.Start))
}

// File writes a file's portable name and its line table, but not its text.
func (w *Writer) File(f *source.File) {
	w.Text(source.PortableName(f.Name))
	w.Int(len(f.Lines))
	previous := uint32(0)
	for _, start := range f.Lines {
		w.Uint(uint64(start - previous))
		previous = start
	}
}

// A Reader takes apart a payload that nobody vouches for. Its first failure abandons the function
// that was given to Read, so decoders use each value without checking for errors.
type Reader struct{ data []byte }

type malformed string

// Read opens data as a file of kind k and passes its payload to decode, which must read all of it.
func (k Kind) Read(data []byte, decode func(*Reader)) (err error) {
	payload, err := k.Open(data)
	if err != nil {
		return err
	}
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case malformed:
			err = fmt.Errorf("the %s file is invalid: %s", k.Name, reason)
		default:
			panic(reason)
		}
	}()
	(&Reader{payload}).all(decode)
	return nil
}

func (r *Reader) all(decode func(*Reader)) {
	if decode(r); len(r.data) > 0 {
		r.Fail("%d bytes follow its end", len(r.data))
	}
}

// Within passes decode a reader of a part that was read as text. It must read all of it.
func (*Reader) Within(part string, decode func(*Reader)) { (&Reader{[]byte(part)}).all(decode) }

// Fail rejects the file. It does not return.
func (*Reader) Fail(format string, args ...any) { panic(malformed(fmt.Sprintf(format, args...))) }

// Uint reads any unsigned number.
func (r *Reader) Uint() uint64 {
	n, size := binary.Uvarint(r.data)
	if size <= 0 {
		r.Fail("a number is cut short or too long")
	}
	r.data = r.data[size:]
	return n
}

// Index reads a number below limit.
func (r *Reader) Index(limit int) int {
	n := r.Uint()
	if limit <= 0 || n >= uint64(limit) {
		r.Fail("the number %d is out of range", n)
	}
	return int(n)
}

// Count reads the length of a list. Each item takes a byte or more, which bounds what a forged
// count can make a decoder allocate.
func (r *Reader) Count() int {
	n := r.Uint()
	if n > uint64(len(r.data)) {
		r.Fail("a list of %d items is longer than the file", n)
	}
	return int(n)
}

// Bool reads one flag.
func (r *Reader) Bool() bool { return r.Index(2) == 1 }

// Text reads any bytes.
func (r *Reader) Text() string {
	n := r.Count()
	s := string(r.data[:n])
	r.data = r.data[n:]
	return s
}

// Span reads a span.
func (r *Reader) Span() source.Span {
	start := r.Index(math.MaxInt32)
	return source.Span{Start: uint32(start), End: uint32(start + r.Index(math.MaxInt32-start))}
}

// File reads a file's name and line table.
func (r *Reader) File() *source.File {
	f := &source.File{Name: r.Text(), Lines: make([]uint32, r.Count())}
	if len(f.Lines) == 0 {
		r.Fail("the file %q has no lines", f.Name)
	}
	start := 0
	for i := range f.Lines {
		start += r.Index(math.MaxInt32 - start)
		f.Lines[i] = uint32(start)
	}
	return f
}
