// Package parallel spreads work over the CPUs, and keeps its results in order.
package parallel

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// Map returns the result of each index below a count.
func Map[T any](count int, produce func(int) T) []T {
	results := make([]T, count)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				results[i] = produce(i)
			}
		})
	}
	workers.Wait()
	return results
}

// Stream is like [Map], but works only a little ahead of its reader, so that few results are in memory.
func Stream[T any](count int, produce func(int) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		ahead := 2 * runtime.GOMAXPROCS(0)
		results := make([]chan T, count)
		var workers sync.WaitGroup
		defer workers.Wait()
		var started int
		for i := range count {
			for ; started < min(i+ahead, count); started++ {
				index := started
				results[index] = make(chan T, 1)
				workers.Go(func() { results[index] <- produce(index) })
			}
			if !yield(<-results[i]) {
				return
			}
		}
	}
}
