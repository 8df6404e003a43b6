//go:build mutate

// Command mutate changes the code that decides verdicts, one operator at a time. It fails unless the
// mutants that the tests let live are those that scripts/survivors.txt explains.
//
// Compiling each mutant would take hours. So all are compiled in at once (instrument.go), and the
// environment selects one for a run of the tests that reach it (suite.go).
//
// Run it from the project's root. An argument is a pattern for the files to try.
package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/internal/parallel"
)

// targets holds, by folder, the files that are mutated.
var targets = map[string]string{
	"memsched": "exact_(platform|schedule|curve|price|supply|stall|span|traffic|free|pool)",
	"verifier": "bind.*|phase|concurrent_plans|platform|derive|releases|budgets|demand|goal|span.*|sporadic|links|" +
		"timetable.*|trace(_chains|_queues|_ports)?|check|waive|gate|window_faults|rules_verdict|rules_switch",
	"verifier/baseline":           "baseline|findings|lost_proofs",
	"verifier/internal/latency":   ".*",
	"verifier/internal/limit":     ".*",
	"verifier/internal/regulator": "regulator|supply|table|free|slots|activity",
	"verifier/internal/rta":       ".*",
	"verifier/internal/timeline":  ".*",
}

// The targets' own tests run, but for the searches, which are slow and on which no verdict rests. So do the
// quicker simulations, which are what tests chains and sporadic processes.
var (
	ownTests    = regexp.MustCompile(`^(Test|Fuzz)`)
	searchTests = regexp.MustCompile(`^TestSearch`)
	simulations = regexp.MustCompile(`^Test.*(Chains|Sporadic|Simulat|WorstInstants|LargeModule)`)
)

const (
	acceptance    = "cmd/internal/acceptance"
	survivorsPath = "scripts/survivors.txt"
)

func main() {
	if err := run(strings.Join(os.Args[1:], "|")); err != nil {
		fmt.Fprintln(os.Stderr, "mutate:", err)
		os.Exit(1)
	}
}

func run(pattern string) error {
	chosen, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // it is only temporary
	mutants, overlay, err := instrument(folder, chosen)
	if err != nil {
		return err
	}
	tests, err := buildSuite(folder, overlay)
	if err != nil {
		return err
	}
	lives := func(i int) bool { return tests.pass(mutants[i].number) }
	var survivors []mutation
	for i, lived := range parallel.Map(len(mutants), lives) {
		if lived {
			survivors = append(survivors, mutants[i])
		}
	}
	fmt.Printf("%d mutants: %d killed, %d alive\n", len(mutants), len(mutants)-len(survivors), len(survivors))
	if len(survivors) == len(mutants) {
		return errors.New("no mutant was killed, so none can have been selected")
	}
	return compare(survivors, chosen)
}

func compare(survivors []mutation, chosen *regexp.Regexp) error {
	text, err := os.ReadFile(survivorsPath)
	if err != nil {
		return err
	}
	var explained []mutation
	for line := range strings.Lines(string(text)) {
		if file, _, _ := strings.Cut(line, " "); strings.HasSuffix(file, ".go") && chosen.MatchString(file) {
			explained = append(explained, mutation{name: strings.TrimSpace(line)})
		}
	}
	var faults []string
	for listed, alive := range list.Paired(explained, survivors, func(m mutation) string { return m.name }) {
		if listed == nil {
			faults = append(faults, fmt.Sprintf("alive at %d:%d: %s", alive.line, alive.column, alive.name))
		} else if alive == nil {
			faults = append(faults, "listed, but not alive: "+listed.name)
		}
	}
	if len(faults) > 0 {
		return errors.New(strings.Join(slices.Insert(faults, 0, "add tests, or mend "+survivorsPath), "\n"))
	}
	return nil
}
