// Package examples tests the v1 programs in examples/: on every engine and under the sanitizers, and
// against encoding/json and the machine's wc where those do the same job.
package examples
