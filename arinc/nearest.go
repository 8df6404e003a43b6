package arinc

import "github.com/a653verify/a653verify/internal/spelling"

// Nearest returns the candidate that name most resembles, or "" if it
// resembles none.
func Nearest(name string, candidates []string) string { return spelling.Nearest(name, candidates) }
