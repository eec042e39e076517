// Package tools names the module of the commands that join the stages: the driver glagol and the
// test runners. The code is in the packages below it.
package tools

// Version is the version of this module.
const Version = "0.1.0"
