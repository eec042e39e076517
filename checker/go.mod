module slovo.local/checker

go 1.26.0

require (
	github.com/google/go-cmp v0.7.0
	slovo.local/core v0.1.0
	slovo.local/frontend v0.1.0
	slovo.local/std v0.1.0
)

require (
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/term v0.48.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace slovo.local/core => ../core

replace slovo.local/frontend => ../frontend

replace slovo.local/std => ../std
