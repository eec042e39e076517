package generate

// The most forms that one run of a body may evaluate, give or take its last operands.
const (
	functionSteps = 600
	entrySteps    = 5000
)

// A budget bounds the work and the text of the body being made.
type budget struct {
	spent, limit int
	// runs is how often the form being made may run, given the loops and recursion around it.
	runs int
	// forms is how many more compound forms may be written, and depth how deep they may yet nest.
	forms, depth int
}

func newBudget(steps, forms int) budget {
	return budget{limit: steps, runs: 1, forms: forms, depth: statementDepth}
}

func (b *budget) affords(steps int) bool { return b.spent+steps*b.runs <= b.limit }

func (b *budget) spend(steps int) { b.spent += steps * b.runs }

// exhausted says that only leaves may be made here.
func (b *budget) exhausted() bool { return b.depth <= 0 || b.forms <= 0 || !b.affords(1) }

// repeat charges n times for what is made until the returned function is called.
func (b *budget) repeat(n int) (end func()) {
	outer := b.runs
	b.runs *= n
	return func() { b.runs = outer }
}
