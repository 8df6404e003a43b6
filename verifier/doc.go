// Package verifier checks ARINC 653 modules: their structure by rules, and
// their timing by the span analysis of package memsched.
//
// [Verify] turns files into a [Result], which package reports renders. A
// [Rule] is a plain value, and [Options.HouseRules] adds a program's own.
//
// To follow a verdict, start at stages.go. It calls the stages in turn, and
// the files are named for them: bind, derive, analyse, waive and gate.
package verifier
