package arinc

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

// checkValue holds an attribute to the form that the kernel's tools demand.
func (c schemaCheck) checkValue(n node, attribute string, form *kernel.Form) {
	value := n.padded(attribute)
	if form.Pattern != nil && !form.Pattern().MatchString(value) {
		n.remarkOnValue(Refused, attribute, "is a spelling that %s refuse; write %s", c.tools, form.Advice)
		return
	}
	if form.IsName {
		c.checkPadding(n, attribute)
	}
	items := []string{strings.TrimSpace(value)}
	if form.IsSet {
		items = strings.Fields(value)
		c.checkSet(n, attribute, items)
	}
	for _, item := range items {
		c.checkLimits(n, attribute, item, form)
	}
}

// checkPadding finds names that are the same to the reader and not to the kernel.
func (c schemaCheck) checkPadding(n node, attribute string) {
	name, _ := n.attribute(attribute)
	first, seen := c.spellings[name]
	switch {
	case !seen:
		c.spellings[name] = paddedName{n.padded(attribute), n.Line}
	case first.padded != n.padded(attribute):
		n.remarkOnValue(Refused, attribute, "is, to %s, another name than %q on line %d; remove the spaces round it",
			c.tools, phrase.Short(first.padded), first.line)
	}
}

func (c schemaCheck) checkSet(n node, attribute string, items []string) {
	listed := map[string]bool{}
	for _, item := range items {
		if listed[NormalID(item)] {
			n.remarkOnValue(Refused, attribute, "lists %s twice, which %s refuse; list it once",
				phrase.Short(item), c.tools)
			return
		}
		listed[NormalID(item)] = true
	}
}

func (c schemaCheck) checkLimits(n node, attribute, item string, form *kernel.Form) {
	if form.Quantity == kernel.NoQuantity {
		return
	}
	amount := amountOf(item, form.Quantity)
	switch {
	case amount < form.Least:
		n.remarkOnValue(PastKernelLimit, attribute, "is below the least that %s take, %s; raise it",
			c.tools, describeAmount(form.Least, form.Quantity))
	case form.Most > 0 && amount > form.Most:
		n.remarkOnValue(PastKernelLimit, attribute, "exceeds the most that %s take, %s; reduce it",
			c.tools, describeAmount(form.Most, form.Quantity))
	}
}

// amountOf takes what cannot be read for the most, since it has passed the pattern.
func amountOf(text string, quantity kernel.Quantity) uint64 {
	switch quantity {
	case kernel.Characters:
		return uint64(utf8.RuneCountInString(text))
	case kernel.Nanoseconds:
		if d, err := withUnitOrNanoseconds(text); err == nil {
			return uint64(d)
		}
	default:
		if amount, err := byteCount(text); err == nil {
			return amount
		}
	}
	return math.MaxUint64
}

func describeAmount(amount uint64, quantity kernel.Quantity) string {
	switch quantity {
	case kernel.Characters:
		return fmt.Sprintf("%d characters", amount)
	case kernel.Nanoseconds:
		return Duration(amount).String()
	case kernel.Address:
		return fmt.Sprintf("%#x", amount)
	case kernel.Bytes:
		return fmt.Sprintf("%d B", amount)
	}
	return strconv.FormatUint(amount, 10)
}
