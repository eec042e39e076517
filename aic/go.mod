module slovo.local/aic

go 1.26.0
