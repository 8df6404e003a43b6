package arinc

import (
	"strconv"
	"strings"
)

// syntax is how a dialect writes a window. What it lacks is empty.
type syntax struct {
	tag string
	// These name attributes. Without a start, windows follow one another.
	id, partition, virtualCPU, start, duration, mark, declared string

	format func(d Duration, like string) string
	// idle is the attributes, but for the duration, of a slot in which nothing runs.
	idle string
	// isNumbered means that the identifiers count the windows in time order.
	isNumbered bool
}

var (
	classicSyntax = syntax{
		tag: "Window_Schedule", id: "WindowIdentifier", start: "WindowStartSeconds", duration: "WindowDurationSeconds",
		mark: "PartitionPeriodStart", declared: "PeriodDurationSeconds", format: secondsLike,
	}
	xtratumSyntax = syntax{
		tag: "Slot", id: "id", partition: "partitionId", virtualCPU: "vCpuId", start: "start", duration: "duration",
		mark: "flags", declared: "duration", format: unitLike, isNumbered: true,
	}
	layoutSyntax = syntax{
		tag: "PartitionTimeWindow", partition: "PartitionNameRef", start: "Offset", duration: "Duration",
		mark: "PeriodicProcessingStart", declared: "Duration", format: nanosecondsLike,
	}
	syntaxes = map[Dialect]syntax{
		Classic: classicSyntax, AIR: classicSyntax, XtratuM: xtratumSyntax, PRTOS: xtratumSyntax,
		NewLayout: layoutSyntax, Deos: layoutSyntax,
		XNG: {
			tag: "PartitionWindow", id: "id", partition: "partition", virtualCPU: "vCpu", start: "offset",
			duration: "duration", mark: "startPoint", format: unitLike,
		},
		JetOS: {
			tag: "Slot", partition: "PartitionNameRef", duration: "Duration", mark: "PeriodicProcessingStart",
			format: jetosLike, idle: ` Type="Spare"`,
		},
		VxWorks: {
			tag: "PartitionWindow", partition: "PartitionNameRef", duration: "Duration", mark: "ReleasePoint",
			format: secondsLike, idle: ` PartitionNameRef="` + vxworksSpare + `"`,
		},
	}
)

func (s syntax) markValue(isMarked bool) string {
	switch {
	case !s.isNumbered:
		return strconv.FormatBool(isMarked)
	case isMarked:
		return "periodStart"
	}
	return ""
}

// secondsLike keeps at least as many decimals as the old value had.
func secondsLike(d Duration, like string) string {
	whole, fraction, _ := strings.Cut(d.in(Second), ".")
	if _, old, _ := strings.Cut(like, "."); isDigits(old) && len(fraction) < len(old) && len(old) <= int(seconds) {
		fraction += strings.Repeat("0", len(old)-len(fraction))
	}
	return strings.TrimSuffix(whole+"."+fraction, ".")
}

// unitLike writes a whole number, in microseconds if the old value was or the
// new one needs it.
func unitLike(d Duration, like string) string {
	if d%Millisecond != 0 || strings.HasSuffix(strings.ToLower(like), "us") {
		return d.in(Microsecond) + "us"
	}
	return d.in(Millisecond) + "ms"
}

func nanosecondsLike(d Duration, _ string) string { return strconv.FormatInt(int64(d), 10) }

// jetosLike writes a whole number, which without a unit is of nanoseconds.
func jetosLike(d Duration, like string) string {
	switch {
	case like != "" && isDigits(like):
		return nanosecondsLike(d, like)
	case d%Millisecond != 0:
		return nanosecondsLike(d, like) + "ns"
	}
	return d.in(Millisecond) + "ms"
}
