package engine

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestCgroupLimit(t *testing.T) {
	const groups = "proc/self/cgroup"
	for want, files := range map[int64]map[string]string{
		math.MaxInt64: {},
		100:           {groups: "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n", "sys/fs/cgroup/a/memory.max": "100\n", "sys/fs/cgroup/memory.max": "900\n"},
		200:           {groups: "5:cpu:/b\n4:memory:/a\n", "sys/fs/cgroup/memory/a/memory.limit_in_bytes": "200\n", "sys/fs/cgroup/b/memory.max": "1\n"},
		300:           {groups: "0::/../outside/the/container\n", "sys/fs/cgroup/memory.max": "300\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root); got != want {
			t.Errorf("%v: got %d, want %d", files, got, want)
		}
	}
}
