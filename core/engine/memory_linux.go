package engine

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// systemMemory returns the least of the physical memory, the cgroup's limit and the address space left.
func systemMemory() int64 {
	root := os.DirFS("/")
	least := cgroupLimit(root)
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) == nil {
		least = min(least, int64(info.Totalram)*int64(info.Unit))
	}
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil && space.Cur < math.MaxInt64 {
		// Go reserves hundreds of megabytes of addresses that never hold a value.
		pages, _ := firstNumber(root, "proc/self/statm")
		least = min(least, max(int64(space.Cur)-pages*int64(os.Getpagesize()), 0)+memoryInUse())
	}
	return least
}

// cgroupLimit returns the tightest limit on the process's cgroup or any above it, in either version.
func cgroupLimit(root fs.FS) int64 {
	least := int64(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without the file there is no limit
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			if limit, ok := firstNumber(root, path.Join(mount, group, file)); ok {
				least = min(least, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

func firstNumber(root fs.FS, name string) (int64, bool) {
	text, err := fs.ReadFile(root, name)
	if err != nil {
		return 0, false
	}
	word, _, _ := strings.Cut(strings.TrimSpace(string(text)), " ")
	n, err := strconv.ParseInt(word, 10, 64)
	return n, err == nil
}
