// Package graph finds cycles: among functions to count calls, and among types to box enums.
package graph

// OnCycle reports, for each node of a directed graph, whether it can reach itself. Node i has an
// edge to each node in edges[i].
func OnCycle(edges [][]int) []bool {
	component, cyclic := Components(edges), make([]bool, len(edges))
	for from := range edges {
		for _, to := range edges[from] {
			cyclic[from] = cyclic[from] || component[from] == component[to]
		}
	}
	return cyclic
}

// Components gives two nodes the same number if and only if each can reach the other.
//
// This is Tarjan's algorithm with an explicit stack, because a path may be as long as the program.
func Components(edges [][]int) []int {
	const done = -1
	type visit struct{ node, next, order int }
	var (
		component = make([]int, len(edges))
		low       = make([]int, len(edges)) // 0 before the first visit
		open      []int                     // visited, and not yet in a finished component
		path      []visit
	)
	enter := func(node int) {
		open = append(open, node)
		low[node] = len(open)
		path = append(path, visit{node: node, order: len(open)})
	}
	for root := range edges {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			if v.next < len(edges[v.node]) {
				to := edges[v.node][v.next]
				if low[to] == 0 {
					enter(to) // the edge is looked at again once that visit is over
					continue
				}
				if v.next++; low[to] != done {
					low[v.node] = min(low[v.node], low[to])
				}
				continue
			}
			if low[v.node] == v.order {
				for _, member := range open[v.order-1:] {
					low[member], component[member] = done, v.node
				}
				open = open[:v.order-1]
			}
			path = path[:len(path)-1]
		}
	}
	return component
}
