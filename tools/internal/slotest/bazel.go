package slotest

import (
	"encoding/xml"
	"fmt"
	"os"
	"strconv"

	"slovo.local/core/stage"
)

// obeyBazel applies the filter and the shard that Bazel's test protocol asks for, if any.
func obeyBazel(r *stage.TestRun) error {
	if filter := os.Getenv("TESTBRIDGE_TEST_ONLY"); filter != "" {
		r.Filter = filter
	}
	total, index := os.Getenv("TEST_TOTAL_SHARDS"), os.Getenv("TEST_SHARD_INDEX")
	if total == "" {
		return nil
	}
	shards, totalErr := strconv.Atoi(total)
	shard, indexErr := strconv.Atoi(index)
	if totalErr != nil || indexErr != nil || shard < 0 || shard >= shards {
		return fmt.Errorf("there is no shard %q of %q", index, total)
	}
	r.Shard, r.Shards = shard, shards
	// Touching this file tells Bazel that sharding is understood.
	if status := os.Getenv("TEST_SHARD_STATUS_FILE"); status != "" {
		return os.WriteFile(status, nil, 0o666)
	}
	return nil
}

// writeJUnit writes a report with one suite. A character that XML cannot hold becomes U+FFFD.
func writeJUnit(path, name string, results []stage.TestResult) error {
	type problem struct {
		Type    string `xml:"type,attr,omitempty"`
		Message string `xml:"message,attr"`
		Detail  string `xml:",chardata"`
	}
	type testCase struct {
		Name    string   `xml:"name,attr"`
		Class   string   `xml:"classname,attr"`
		File    string   `xml:"file,attr"`
		Line    int      `xml:"line,attr"`
		Failure *problem `xml:"failure"`
		Error   *problem `xml:"error"`
		Output  string   `xml:"system-out,omitempty"`
	}
	var report struct {
		XMLName xml.Name `xml:"testsuites"`
		Suite   struct {
			Name     string     `xml:"name,attr"`
			Tests    int        `xml:"tests,attr"`
			Failures int        `xml:"failures,attr"`
			Errors   int        `xml:"errors,attr"`
			Cases    []testCase `xml:"testcase"`
		} `xml:"testsuite"`
	}
	suite := &report.Suite
	suite.Name, suite.Tests = name, len(results)
	for i := range results {
		t := &results[i]
		c := testCase{Name: t.Name, Class: t.Module, File: t.File.Name, Line: t.File.Position(t.Span.Start).Line, Output: t.Output}
		switch t.Verdict() {
		case stage.Failed:
			c.Failure = &problem{Message: "the test is false", Detail: t.Detail()}
			suite.Failures++
		case stage.Errored:
			c.Error = &problem{Message: "the test did not come to an end", Detail: t.Detail()}
			if trap := t.Outcome.Trap; trap != nil {
				c.Error.Type, c.Error.Message = string(trap.Code), trap.Message
			}
			suite.Errors++
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, fmt.Appendf(nil, "%s%s\n", xml.Header, text), 0o666)
}
