package interp_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/core/stagefile"
	"slovo.local/interp"
)

// FuzzRun holds the interpreter to the verifier's promise: whatever Decode accepts runs without a panic.
func FuzzRun(f *testing.F) {
	sample := Sample()
	if err := sample.Finish(); err != nil {
		f.Fatal(err)
	}
	payload, err := stagefile.Core.Open(ir.Encode(sample))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(payload)
	f.Fuzz(func(t *testing.T, payload []byte) {
		p, err := ir.Decode(stagefile.Core.Seal(payload))
		if err != nil {
			return
		}
		for entry, fn := range p.Entries {
			if fn == nil {
				continue
			}
			_, err := interp.New(p).Run(engine.Entry(entry), engine.Host{Stdout: io.Discard, Steps: 1000, Memory: 512 << 20})
			if err != nil && !errors.Is(err, engine.ErrOutOfSteps) && !strings.HasSuffix(err.Error(), "moved away") {
				t.Fatalf("%v\n%s", err, ir.Dump(p))
			}
		}
	})
}
