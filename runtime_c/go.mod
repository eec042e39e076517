module slovo.local/runtime_c

go 1.26.0
