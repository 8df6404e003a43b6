package limit

import (
	"math"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

func TestACounterGivesExactlyItsLimit(t *testing.T) {
	c := New(12, "things")
	for _, step := range []struct {
		n, each int64
		want    bool
	}{{2, 3, true}, {7, 1, false}, {math.MaxInt64, 2, false}, {math.MaxInt64, 0, true}, {3, 2, true}, {1, 1, false}} {
		if got := c.Take(step.n, step.each); got != step.want {
			t.Errorf("taking %d times %d: %t", step.n, step.each, got)
		}
	}
}

func TestARefusalNamesThePlaceTheLimitAndTheWayOut(t *testing.T) {
	c, cause := New(12, "things"), Cause{arinc.Position{File: "m.xml", Line: 3, Column: 1}, "a long list", "shorten it"}
	if err := c.Spend(12, 1, cause); err != nil {
		t.Fatal(err)
	}
	const want = "m.xml:3:1: a long list exceeds the limit of 12 things; shorten it"
	if err := c.Spend(1, 1, cause); err == nil || err.Error() != want {
		t.Errorf("error = %v", err)
	}
}

func TestAProductBeyondWhatIsLeftIsRefused(t *testing.T) {
	c := New(12, "things")
	if c.Take(5, 3) {
		t.Error("15 were taken from 12")
	}
}

func TestSharesHoldNoMoreThanIsLeft(t *testing.T) {
	c := New(11, "steps")
	c.Take(1, 1)
	shares := c.Shares(3)
	if shares[0].Take(4, 1) || !shares[0].Take(3, 1) || !shares[2].Take(2, 1) {
		t.Error("a share is not a third of ten")
	}
	c.SpendShares(shares)
	if c.Take(6, 1) || !c.Take(5, 1) {
		t.Error("what is left is not five")
	}
}
