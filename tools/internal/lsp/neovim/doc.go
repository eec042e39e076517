// Package neovim has no code of its own. Its test has a real editor, set up by editors/neovim.lua, use the server.
package neovim
