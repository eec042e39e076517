// Package core names the module that every stage shares: source positions, diagnostics, stage
// files, the typed core, and the rules that all engines obey. The code is in the packages below it.
package core

// Version is the version of this module.
const Version = "0.1.0"
