module slovo.local/bench

go 1.26.0
