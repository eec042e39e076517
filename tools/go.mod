module slovo.local/tools

go 1.26.0

require (
	github.com/coder/websocket v1.8.15
	github.com/google/go-cmp v0.7.0
	github.com/rogpeppe/go-internal v1.16.0
	github.com/spf13/cobra v1.10.2
	golang.org/x/image v0.48.0
	slovo.local/aic v0.1.0
	slovo.local/checker v0.1.0
	slovo.local/core v0.1.0
	slovo.local/formatter v0.1.0
	slovo.local/frontend v0.1.0
	slovo.local/interp v0.1.0
	slovo.local/llvmgen v0.1.0
	slovo.local/runtime_c v0.1.0
)

require (
	github.com/bazelbuild/bazel-gazelle v0.47.0
	github.com/bazelbuild/buildtools v0.0.0-20250930140053-2eb4fccefb52 // indirect
	golang.org/x/mod v0.42.0 // indirect
	golang.org/x/tools/go/vcs v0.1.0-deprecated // indirect
)

require (
	github.com/aymanbagabas/go-udiff v0.4.2 // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/spf13/pflag v1.0.9 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/term v0.48.0 // indirect
	golang.org/x/text v0.44.0
	golang.org/x/tools v0.52.0 // indirect
	slovo.local/std v0.1.0
	slovo.local/vm v0.1.0
)

replace slovo.local/aic => ../aic

replace slovo.local/core => ../core

replace slovo.local/frontend => ../frontend

replace slovo.local/checker => ../checker

replace slovo.local/formatter => ../formatter

replace slovo.local/interp => ../interp

replace slovo.local/llvmgen => ../llvmgen

replace slovo.local/runtime_c => ../runtime_c

replace slovo.local/vm => ../vm

replace slovo.local/std => ../std
