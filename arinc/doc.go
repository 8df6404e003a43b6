// Package arinc reads ARINC 653 module configurations and their timing files.
//
// [Load] recognises the dialect by the root element, follows includes, and
// fills one [Module] that is the same for every dialect. Each part of it knows
// its [Position] in the user's files.
//
// Reading refuses only what is ambiguous or unreadable. A module that is
// merely wrong, with overlapping windows say, loads, so that rules can report
// all its faults at once.
package arinc
