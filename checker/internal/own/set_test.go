package own

import (
	"maps"
	"math/rand/v2"
	"testing"
)

func TestSetsAgreeWithMaps(t *testing.T) {
	for _, size := range []int{1, 64, 65, 1000} {
		random, height := rand.New(rand.NewPCG(1, 2)), heightFor(size)
		sets, models := []*set{nil}, []map[int]bool{{}}
		for range 300 {
			a, b, i := random.IntN(len(sets)), random.IntN(len(sets)), random.IntN(size)
			model := maps.Clone(models[a])
			for member, has := range models[b] {
				model[member] = model[member] || has
			}
			model[i] = !model[i]
			sets, models = append(sets, union(sets[a], sets[b]).toggled(i, height)), append(models, model)
		}
		for n, s := range sets {
			for i := range size {
				if got := s.has(i, height); got != models[n][i] {
					t.Fatalf("of %d numbers, set %d has %d: %v", size, n, i, got)
				}
			}
		}
	}
}
