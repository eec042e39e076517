package peers

import (
	"os"
	"path/filepath"

	"slovo.local/bench/internal/measure"
)

// A peer is one way to run the programs.
type peer struct {
	name, title string
	// version is the command that prints it, for a peer that the machine provides.
	version []string
	// prepare builds what the program in a folder needs, and returns the command that its sizes follow.
	prepare func(s measure.Setup, dir string) ([]string, error)
}

var (
	native    = peer{name: "native", title: "Native", prepare: buildSlovo}
	c         = peer{name: "c", title: "C", prepare: buildC}
	vm        = peer{name: "vm", title: "VM", prepare: glagolRun("vm")}
	lua       = peer{name: "lua", title: "Lua 5.4", version: []string{"lua5.4", "-v"}, prepare: script("lua5.4")}
	luaJIT    = peer{name: "luajit", title: "LuaJIT -joff", version: []string{"luajit", "-v"}, prepare: script("luajit", "-joff")}
	gopherLua = peer{name: "gopher-lua", title: "gopher-lua", prepare: buildGopherLua}
)

func buildSlovo(s measure.Setup, dir string) ([]string, error) {
	exe := filepath.Join(s.Work, filepath.Base(dir)+"-native")
	return []string{exe}, measure.Cmd(s.Glagol, "build", filepath.Join(dir, "main.slo"), "-o", exe).Run()
}

// buildC keeps floats unfused, as Slovo's and Lua's are, which changes nothing on x86-64. It leaves
// out libm where that is unused, since loading it would add to C's memory.
func buildC(s measure.Setup, dir string) ([]string, error) {
	exe := filepath.Join(s.Work, filepath.Base(dir)+"-c")
	return []string{exe}, measure.Cmd(s.Clang, "-O2", "-ffp-contract=off", filepath.Join(dir, "main.c"), "-Wl,--as-needed", "-lm", "-o", exe).Run()
}

func glagolRun(engine string) func(measure.Setup, string) ([]string, error) {
	return func(s measure.Setup, dir string) ([]string, error) {
		return []string{s.Glagol, "run", "--engine=" + engine, filepath.Join(dir, "main.slo"), "--"}, nil
	}
}

func script(interpreter ...string) func(measure.Setup, string) ([]string, error) {
	return func(_ measure.Setup, dir string) ([]string, error) {
		return append(interpreter[:len(interpreter):len(interpreter)], filepath.Join(dir, "main.lua")), nil
	}
}

func buildGopherLua(s measure.Setup, dir string) ([]string, error) {
	exe := filepath.Join(s.Work, "gopher-lua")
	if _, err := os.Stat(exe); err != nil {
		if err := measure.Cmd("env", "GOWORK=off", "go", "build", "-C", filepath.Join(s.Root, "bench"), "-o", exe, "./cmd/gopher-lua").Run(); err != nil {
			return nil, err
		}
	}
	return script(exe)(s, dir)
}
