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
//   - A [Supply] is the sequence of budgets that one workload meets. It gives
//     the verdict ([Supply.Fits]), the span, the headroom, the worst case with
//     its certificate, and the paper's iteration.
//   - A [Frame] is a cyclic schedule with fixed windows. A [Policy] derives
//     budgets for it, and [Frame.Shortage] proves that none exist.
//   - A [Layout] is a cyclic schedule whose windows may move.
//
// Verdicts, spans and certificates are exact, and their cost does not grow
// with Q. Floating point only guides the searches and measures
// [Supply.Growth].
package memsched
