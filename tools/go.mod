module slovo.local/tools

go 1.26.0

require (
	github.com/bazelbuild/bazel-gazelle v0.47.0
	github.com/coder/websocket v1.8.15
	github.com/creack/pty v1.1.24
	github.com/google/go-cmp v0.7.0
	github.com/peterh/liner v1.2.3
	github.com/rogpeppe/go-internal v1.16.0
	github.com/sourcegraph/jsonrpc2 v0.2.5
	github.com/spf13/cobra v1.10.2
	github.com/tliron/glsp v0.2.2
	golang.org/x/image v0.48.0
	golang.org/x/term v0.48.0
	golang.org/x/text v0.44.0
	slovo.local/aic v0.1.0
	slovo.local/checker v0.1.0
	slovo.local/core v0.1.0
	slovo.local/formatter v0.1.0
	slovo.local/frontend v0.1.0
	slovo.local/interp v0.1.0
	slovo.local/llvmgen v0.1.0
	slovo.local/runtime_c v0.1.0
	slovo.local/std v0.1.0
	slovo.local/vm v0.1.0
)

require (
	github.com/aymanbagabas/go-udiff v0.4.2 // indirect
	github.com/bazelbuild/buildtools v0.0.0-20250930140053-2eb4fccefb52 // indirect
	github.com/clipperhouse/uax29/v2 v2.7.0 // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/mattn/go-runewidth v0.0.31 // indirect
	github.com/spf13/pflag v1.0.9 // indirect
	golang.org/x/mod v0.42.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/tools v0.52.0 // indirect
	golang.org/x/tools/go/vcs v0.1.0-deprecated // indirect
)

replace (
	slovo.local/aic => ../aic
	slovo.local/checker => ../checker
	slovo.local/core => ../core
	slovo.local/formatter => ../formatter
	slovo.local/frontend => ../frontend
	slovo.local/interp => ../interp
	slovo.local/llvmgen => ../llvmgen
	slovo.local/runtime_c => ../runtime_c
	slovo.local/std => ../std
	slovo.local/vm => ../vm
)
