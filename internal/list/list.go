// Package list has what package slices lacks.
package list

import "iter"

// Map converts each item. It never returns nil, so that an empty list is [] in JSON.
func Map[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Paired yields each item of after with the first unpaired one of before that has its key, or with nil.
// Then it yields the rest of before, each with nil.
func Paired[T any, K comparable](before, after []T, key func(T) K) iter.Seq2[*T, *T] {
	return func(yield func(old, current *T) bool) {
		waiting := map[K][]int{}
		for i, item := range before {
			waiting[key(item)] = append(waiting[key(item)], i)
		}
		isPaired := make([]bool, len(before))
		for i, item := range after {
			var old *T
			if same := waiting[key(item)]; len(same) > 0 {
				old = &before[same[0]]
				isPaired[same[0]] = true
				waiting[key(item)] = same[1:]
			}
			if !yield(old, &after[i]) {
				return
			}
		}
		for i := range before {
			if !isPaired[i] && !yield(&before[i], nil) {
				return
			}
		}
	}
}
