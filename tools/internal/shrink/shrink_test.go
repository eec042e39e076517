package shrink

import (
	"errors"
	"regexp"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The programs are in no language: the shrinker must not need one.
func TestShrinking(t *testing.T) {
	for name, c := range map[string]struct{ text, keeps, want string }{
		"drops and hoists": {"(a 1) (b (c (d (e (f 7 8) 9)))) (g)", `\(f`, "(f)\n"},
		"lowers a number":  {"(f -2147483648)", `\(f -?[1-9]\d\d`, "(f 100)\n"},
		"keeps two equal":  {"(f 55 55)", `\(f (55 55|1 1)\)`, "(f 1 1)\n"},
		"keeps a suffix":   {"(f 77u8 2.5f32)", `\(f \d+u8 \S+f32`, "(f 0u8 0.0f32)\n"},
		"empties a string": {`(f "long text")`, `\(f "`, "(f \"\")\n"},
		"uses a variable":  {"(f x (g (h 1)))", `\(f x (x|\(g \(h 1\)\))\)`, "(f x x)\n"},
		"splices a body":   {"(f (g 5 (a) (b)))", `\(f .*\(a\) \(b\)`, "(f (a) (b))\n"},
		"inlines a name":   {"(f (def x (g)) (h x))", `^\(f (\(def x \(g\)\) \(h x\)|\(h \(g\)\))\)`, "(f (h (g)))\n"},
		"inlines a call":   {"(def f ((a t)) (g a)) (f 7)", `^(\(def f \(\(a t\)\) \(g a\)\)\n\(f 7|\(g 7)\)`, "(g 7)\n"},
		"drops a parameter with its arguments": {
			"(def f (a b) c) (f 1 2)", `^\(def f (\(a b\) c\)\n\(f 1 2|\(b\) c\)\n\(f 2)\)`, "(def f (b) c)\n(f 2)\n",
		},
		"leaves what it cannot improve": {"(f  1) ; kept", `; kept`, "(f  1) ; kept"},
		"leaves what it cannot read":    {"(f (g 1)", `f`, "(f (g 1)"},
	} {
		keeps := regexp.MustCompile(c.keeps)
		got, err := Source(c.text, func(candidates []string) (int, error) { return slices.IndexFunc(candidates, keeps.MatchString), nil })
		if diff := cmp.Diff(c.want, got); err != nil || diff != "" {
			t.Errorf("%s: error %v, (-want +got):\n%s", name, err, diff)
		}
	}
}

func TestAnErrorEndsTheSearch(t *testing.T) {
	stop := errors.New("stop")
	if got, err := Source("(f 1)", func([]string) (int, error) { return 0, stop }); got != "(f 1)" || !errors.Is(err, stop) {
		t.Errorf("got %q, %v", got, err)
	}
}
