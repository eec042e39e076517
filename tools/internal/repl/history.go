package repl

import (
	"os"
	"path/filepath"
	"strings"

	"slovo.local/core/stage"
)

const rememberedLines = 1000

// A history is a file of the lines that were typed. Each is added at once, so that sessions can share
// it and a crash loses none. One that cannot be read or written costs only the history.
type history struct{ path string }

// openHistory passes the latest lines to recall. It gives nil if the user has no home.
func openHistory(language string, recall func(line string)) *history {
	folder := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(folder) {
		home, err := os.UserHomeDir()
		if err != nil {
			return nil
		}
		folder = filepath.Join(home, ".local", "state")
	}
	h := &history{filepath.Join(folder, "slovo", language+"_history")}
	text, _ := os.ReadFile(h.path)
	all := strings.FieldsFunc(strings.ToValidUTF8(string(text), ""), func(r rune) bool { return r == '\n' || r == '\r' })
	latest := all[max(0, len(all)-rememberedLines):]
	for _, line := range latest {
		recall(line)
	}
	if len(all) > 2*rememberedLines {
		_ = stage.WriteFile(h.path, []byte(strings.Join(latest, "\n")+"\n"), 0o600)
	}
	return h
}

func (h *history) add(line string) {
	if h == nil || os.MkdirAll(filepath.Dir(h.path), 0o700) != nil {
		return
	}
	if f, err := os.OpenFile(h.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		_, _ = f.WriteString(line + "\n")
		_ = f.Close()
	}
}
