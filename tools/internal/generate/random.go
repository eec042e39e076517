package generate

import (
	"encoding/binary"
	"math/rand/v2"
)

// random draws straight from ChaCha8, whose stream is specified, and so does not depend on how a
// version of Go reduces it to a range.
type random struct{ stream *rand.ChaCha8 }

func newRandom(seed uint64, index int) random {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(index))
	return random{rand.NewChaCha8(key)}
}

func (r random) below(n int) int { return int(r.stream.Uint64() % uint64(n)) }

// between includes both ends.
func (r random) between(low, high int) int { return low + r.below(high-low+1) }

func (r random) chance(percent int) bool { return r.below(100) < percent }

type die interface{ below(n int) int }

func pick[T any](g die, choices ...T) T { return choices[g.below(len(choices))] }

// pickMatching returns nil if no choice matches.
func pickMatching[T any](g die, choices []*T, match func(*T) bool) *T {
	var matching []*T
	for _, c := range choices {
		if match(c) {
			matching = append(matching, c)
		}
	}
	if len(matching) == 0 {
		return nil
	}
	return pick(g, matching...)
}
