package parallel

import (
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestResultsKeepTheirOrder(t *testing.T) {
	square := func(i int) int { return i * i }
	want := []int{0, 1, 4, 9, 16, 25, 36, 49, 64}
	if got := Map(len(want), square); !slices.Equal(got, want) {
		t.Errorf("Map gives %v", got)
	}
	if got := slices.Collect(Stream(len(want), square)); !slices.Equal(got, want) {
		t.Errorf("Stream gives %v", got)
	}
}

func TestAStreamEndsWithItsReader(t *testing.T) {
	var produced atomic.Int64
	for range Stream(100_000, func(int) int64 { return produced.Add(1) }) {
		break
	}
	if produced.Load() > int64(2*runtime.GOMAXPROCS(0)) {
		t.Errorf("%d were produced for a reader of one", produced.Load())
	}
}
