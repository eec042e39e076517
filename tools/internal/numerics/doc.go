// Package numerics holds only tests, which check std.math, std.bigint and the reading and printing of
// floats against Go's math, math/big and strconv, and the code behind chars, quoting and hash.
//
// testdata/oracle.slo answers questions, one to a line. The VM answers them all, and the other engines
// must give the same text for a sample. A function's error bound is read from its doc comment, so the
// manual cannot promise what the test does not enforce.
//
// To measure the errors on more inputs: go test -v -run Bounds -rounds 50
package numerics
