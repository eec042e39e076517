// Gopher-lua runs a Lua script with its arguments on github.com/yuin/gopher-lua.
package main

import (
	"fmt"
	"os"

	lua "github.com/yuin/gopher-lua"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: gopher-lua SCRIPT [ARGUMENT...]")
		os.Exit(2)
	}
	// table.concat puts all its parts on the stack, which by default cannot grow.
	state := lua.NewState(lua.Options{RegistrySize: 1 << 16})
	args := state.NewTable()
	for _, arg := range os.Args[2:] {
		args.Append(lua.LString(arg))
	}
	state.SetGlobal("arg", args)
	if err := state.DoFile(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
