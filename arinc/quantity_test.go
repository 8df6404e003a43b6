package arinc

import (
	"math/big"
	"strings"
	"testing"
)

func TestModuleTimesRoundToTheNearestNanosecond(t *testing.T) {
	for text, want := range map[string]Duration{
		"0.02999999999999999889": 30 * Millisecond, "1.": Second, ".5": 500 * Millisecond, "-0": 0, "1e-9": 1,
		"4.9e-10": 0, "5e-10": 1, "0001.001": 1001 * Millisecond,
	} {
		if got, err := inSeconds(text); err != nil || got != want {
			t.Errorf("%s = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{
		"", ".", "1e", "e1", "NaN", "INF", "-1", "1_0", "0x1", "1 000", "--1", "1e99999999999999999999", "1s",
	} {
		if got, err := inSeconds(text); err == nil {
			t.Errorf("%q = %v", text, got)
		}
	}
}

func TestTimingTimesAreExact(t *testing.T) {
	latency, _ := exactTime("49.6 ns")
	for text, want := range map[string][2]int64{
		"496ns": {10, 10}, "0.496000000000000000001µs": {10, 11}, "1ms": {20161, 20162}, "0s": {0, 0},
	} {
		time, err := exactTime(text)
		floor, _ := time.Floor(latency)
		if ceil, _ := time.Ceil(latency); err != nil || [2]int64{floor, ceil} != want {
			t.Errorf("%s = %d to %d slots, %v; want %v", text, floor, ceil, err, want)
		}
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]uint64{
		"0x1b000": 0x1b000, "010": 10, "2.5MB": 5 << 19, "300K": 300 << 10, "4 KiB": 4096, "1000B": 1000, "1e3": 1000,
	} {
		if got, err := byteCount(text); err != nil || got != want {
			t.Errorf("%s = %d, %v; want %d", text, got, err, want)
		}
	}
}

func FuzzQuantity(f *testing.F) {
	for _, seed := range []string{
		"49.6ns", "1e-3 s", "0.0299999999999999989", "0x10", "2.5MB", "9223372036854775807", "1e999999s", "-0ms",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = byteCount(text) // must not panic
		if NormalID(NormalID(text)) != NormalID(text) {
			t.Errorf("%q has no normal form", text)
		}
		if exact, err := exactTime(text); err == nil && len(exact.String()) < maxNumberLength {
			if again, err := exactTime(exact.String()); err != nil || again.rat().Cmp(exact.rat()) != 0 {
				t.Errorf("%q prints as %v, which reads as %v, %v", text, exact, again, err)
			}
		}
		got, err := inSeconds(text)
		if err != nil {
			return
		}
		want, ok := new(big.Rat).SetString(strings.TrimPrefix(text, "+"))
		if !ok {
			t.Fatalf("%q is no number to math/big", text)
		}
		off := want.Sub(want.Mul(want, big.NewRat(1e9, 1)), big.NewRat(int64(got), 1))
		if off.Abs(off).Cmp(big.NewRat(1, 2)) > 0 {
			t.Errorf("%q = %v, off by %v ns", text, got, off)
		}
	})
}
