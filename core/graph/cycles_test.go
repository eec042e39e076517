package graph

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func reachesItself(edges [][]int, start int) bool {
	reached := slices.Clone(edges[start])
	for i := 0; i < len(reached); i++ {
		for _, to := range edges[reached[i]] {
			if !slices.Contains(reached, to) {
				reached = append(reached, to)
			}
		}
	}
	return slices.Contains(reached, start)
}

func TestOnCycleAgreesWithReachability(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		n := random.IntN(14)
		edges, want := make([][]int, n), make([]bool, n)
		for range random.IntN(2*n + 1) {
			from := random.IntN(n)
			edges[from] = append(edges[from], random.IntN(n))
		}
		for node := range edges {
			want[node] = reachesItself(edges, node)
		}
		if diff := cmp.Diff(want, OnCycle(edges)); diff != "" {
			t.Fatalf("%v (-want +got):\n%s", edges, diff)
		}
	}
}

func TestLongPath(t *testing.T) {
	const n = 1_000_000
	edges := make([][]int, n)
	for i := range edges {
		edges[i] = []int{i + 1}
	}
	edges[n-1][0] = 1
	if cyclic := OnCycle(edges); cyclic[0] || slices.Contains(cyclic[1:], false) {
		t.Error("every node but the first is on the cycle")
	}
}
