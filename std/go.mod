module slovo.local/std

go 1.26.0
