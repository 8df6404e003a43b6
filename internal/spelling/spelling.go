// Package spelling finds the name that a misspelt one was meant to be.
package spelling

import (
	"strings"
	"unicode"
)

// Nearest returns the candidate that name most resembles, or "" if it
// resembles none.
func Nearest(name string, candidates []string) string {
	return closest(name, candidates, max(len(name)/3, 1))
}

// Slip is stricter than Nearest: it finds only names that a vendor would not
// have chosen on purpose.
func Slip(name string, candidates []string) string {
	switch {
	case len(name) >= 12:
		return closest(name, candidates, 2)
	case len(name) >= 5:
		return closest(name, candidates, 1)
	case len(name) == 3 || len(name) == 4:
		// Short words are often one letter from another, so none may be replaced.
		meant := closest(name, candidates, 1)
		if len(meant) != len(name) && len(meant) > 3 || sameLetters(name, meant) {
			return meant
		}
	}
	return closest(name, candidates, 0)
}

func sameLetters(a, b string) bool {
	a = fold(a)
	b = fold(b)
	return strings.Trim(a, b) == "" && strings.Trim(b, a) == ""
}

func closest(name string, candidates []string, tolerance int) string {
	const longest = 64
	if len(name) > longest {
		return ""
	}
	best, folded := "", fold(name)
	for _, candidate := range candidates {
		if other := fold(candidate); len(other) <= len(folded)+tolerance && len(folded) <= len(other)+tolerance {
			if d := editDistance(folded, other); d <= tolerance {
				best = candidate
				tolerance = d - 1
			}
		}
	}
	return best
}

func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// editDistance counts insertions, deletions, replacements and swaps.
func editDistance(a, b string) int {
	width := len(b) + 1
	rows := make([]int, 3*width)
	older := rows[:width]
	old := rows[width : 2*width]
	current := rows[2*width:]
	for j := range current {
		current[j] = j
	}
	for i := range len(a) {
		older, old, current = old, current, older
		current[0] = i + 1
		for j := range len(b) {
			d := min(old[j+1], current[j], old[j]) + 1
			if a[i] == b[j] {
				d = min(d, old[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				d = min(d, older[j-1]+1)
			}
			current[j+1] = d
		}
	}
	return current[len(b)]
}
