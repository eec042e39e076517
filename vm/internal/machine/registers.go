package machine

import "unsafe"

// The loop is so large that Go inlines only the very smallest functions into it. Keep these tiny.

// A register as each of the things that it can hold, given its offset in bytes.

func reg(frame unsafe.Pointer, at int32) *slot      { return (*slot)(unsafe.Add(frame, at)) }
func word(frame unsafe.Pointer, at int32) *uint64   { return (*uint64)(unsafe.Add(frame, at)) }
func signed(frame unsafe.Pointer, at int32) *int64  { return (*int64)(unsafe.Add(frame, at)) }
func float(frame unsafe.Pointer, at int32) *float64 { return (*float64)(unsafe.Add(frame, at)) }
func low(frame unsafe.Pointer, at int32) int32      { return int32(*signed(frame, at)) }

// plus returns register i of the run that starts at s.
func (s *slot) plus(i int64) *slot { return (*slot)(unsafe.Add(unsafe.Pointer(s), i*int64(slotSize))) }

func ahead(in *instr, bytes int32) *instr { return (*instr)(unsafe.Add(unsafe.Pointer(in), bytes)) }

// The word below a frame is its link: the calls that may still nest, above the offset of the call.
const oneCall = 1 << 32
