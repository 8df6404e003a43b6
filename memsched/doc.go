// Package memsched bounds how long a workload takes on a multi-core processor
// whose memory bandwidth is regulated, and finds budgets under which workloads
// fit. It implements "Analysis of Dynamic Memory Bandwidth Regulation in
// Multi-core Real-Time Systems" (Agrawal, Mancuso, Pellizzoni and Fohler,
// RTSS 2018).
//
// Time is cut into regulation [Periods] of Q [Slots], a slot being the longest
// memory transaction. In each period every core has a budget of
// [Transactions]. A core stalls while others hold the memory, and from the
// moment its budget is spent until the period ends.
//
//   - A [Curve] is the worst stall in one period.
//   - A [Supply] is the sequence of budgets that one workload has. It gives
//     the verdict ([Supply.Fits]), the span, the headroom, the worst case with
//     its certificate, and the paper's iteration.
//   - A [FreeSupply] is its like for a regulator whose periods ignore the
//     schedule, and for none. Both take [Traffic] that no budget counts.
//   - A [Frame] is a cyclic schedule with fixed windows. A [Policy] derives
//     budgets for it, and [Frame.Shortage] proves that none exist.
//   - A [Layout] is a cyclic schedule whose windows may move.
//
// # What a verdict rests on
//
// The files named exact_*.go use integers only, and nothing from the other files.
// Their cost does not grow with Q. A verdict rests on these, in reading order:
//
//   - exact_platform.go: units, limits and workloads.
//   - exact_schedule.go: the budgets that hold while a workload runs.
//   - exact_curve.go: the stall in one period, and its envelope.
//   - exact_price.go: the slopes of an envelope.
//   - exact_supply.go: the envelopes of all periods, steepest part first.
//   - exact_stall.go: the worst stall over many periods.
//   - exact_span.go: the verdict and the span.
//   - exact_traffic.go: what a rival can complete, where that is not its budget.
//   - exact_free.go and exact_pool.go: the verdict of a [FreeSupply].
//
// The other exact files find headroom, explain a supply, describe frames and
// layouts, and prove that no budgets or no windows exist.
//
// The files named heuristic_*.go use floating point to propose budgets and
// windows, and to measure [Supply.Growth]. No verdict rests on them: what they
// propose is checked like budgets that a user wrote.
package memsched
