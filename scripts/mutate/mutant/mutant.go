// Package mutant has the operators of instrumented code. Each does what its name says, unless its number
// is that of the mutant that the environment selects.
package mutant

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"sync"
)

// The variables of the environment.
const (
	// Selected holds the number of the mutant, counting from 1.
	Selected = "MUTANT"
	// Trace names a file, to which the number of each mutant is added when its code first runs.
	Trace = "MUTANT_TRACE"
)

var (
	selected, _ = strconv.Atoi(os.Getenv(Selected)) // none is 0
	tracePath   = os.Getenv(Trace)
	reached     sync.Map
)

// On reports whether a mutant is selected.
func On(number int) bool {
	if tracePath != "" {
		trace(number)
	}
	return number == selected
}

func trace(number int) {
	if _, isKnown := reached.Load(number); isKnown {
		return
	}
	reached.Store(number, true)
	file, err := os.OpenFile(tracePath, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err == nil {
		_, err = fmt.Fprintln(file, number)
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		panic(err)
	}
}

type (
	integer interface {
		~int | ~int32 | ~int64 | ~uint8 | ~uint64
	}
	figure interface{ integer | ~float64 }
)

// Less becomes ≤.
func Less[T cmp.Ordered](number int, a, b T) bool { return On(number) && a == b || a < b }

// Greater becomes ≥.
func Greater[T cmp.Ordered](number int, a, b T) bool { return On(number) && a == b || a > b }

// Plus becomes minus.
func Plus[T figure](number int, a, b T) T {
	if On(number) {
		return a - b
	}
	return a + b
}

// Minus becomes plus.
func Minus[T figure](number int, a, b T) T { return Plus(number, a, -b) }

// Negative leaves the sign.
func Negative[T figure](number int, a T) T { return Minus(number, 0, a) }

// Times divides.
func Times[T figure](number int, a, b T) T {
	if On(number) {
		return a / b
	}
	return a * b
}

// Over multiplies.
func Over[T figure](number int, a, b T) T {
	if On(number) {
		return a * b
	}
	return a / b
}

// Modulo multiplies.
func Modulo[T integer](number int, a, b T) T {
	if On(number) {
		return a * b
	}
	return a % b
}
