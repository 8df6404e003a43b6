//go:build mutate

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a653verify/a653verify/internal/parallel"
	"github.com/a653verify/a653verify/scripts/mutate/mutant"
)

// test is one function in a test binary.
type test struct {
	folder, binary, name string
	takes                time.Duration
	reaches              map[int]bool // by the mutant's number
}

// suite has the quickest tests first.
type suite []*test

// buildSuite also runs each test without a mutant, which it must pass.
func buildSuite(temporary, overlay string) (suite, error) {
	var all suite
	for i, folder := range append(slices.Sorted(maps.Keys(targets)), acceptance) {
		binary := filepath.Join(temporary, strconv.Itoa(i)+".test")
		build := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", binary, "./"+folder)
		if out, err := build.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("cannot build the tests of %s: %w\n%s", folder, err, out)
		}
		wanted := ownTests
		if folder == acceptance {
			wanted = simulations
		}
		names, err := exec.Command(binary, "-test.list", wanted.String()).Output()
		if err != nil {
			return nil, fmt.Errorf("cannot list the tests of %s: %w", folder, err)
		}
		for _, name := range slices.DeleteFunc(strings.Fields(string(names)), searchTests.MatchString) {
			all = append(all, &test{folder: folder, binary: binary, name: name})
		}
	}
	err := errors.Join(parallel.Map(len(all), func(i int) error { return all[i].measure() })...)
	slices.SortFunc(all, func(a, b *test) int { return cmp.Compare(a.takes, b.takes) })
	return all, err
}

func (t *test) measure() error {
	const patience = 10 * time.Minute
	start := time.Now()
	if !t.passes(patience, mutant.Selected+"=0") {
		return fmt.Errorf("%s fails without a mutant", t.name)
	}
	t.takes = time.Since(start)
	trace := t.binary + "." + t.name
	t.passes(patience, mutant.Trace+"="+trace) // tracing allocates, which fails a test or two
	numbers, _ := os.ReadFile(trace)           // there is none if it reaches no mutant
	t.reaches = map[int]bool{}
	for field := range strings.FieldsSeq(string(numbers)) {
		number, _ := strconv.Atoi(field) // package mutant wrote it
		t.reaches[number] = true
	}
	return nil
}

func (t *test) passes(patience time.Duration, variable string) bool {
	limited, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	command := exec.CommandContext(limited, t.binary, "-test.failfast", "-test.run", "^"+t.name+"$")
	command.Dir = t.folder
	command.Env = append(os.Environ(), variable, "GOMAXPROCS=1")
	return command.Run() == nil
}

// pass reports whether a mutant lives. One that takes far longer than the original is killed.
func (s suite) pass(number int) bool {
	for _, t := range s {
		if t.reaches[number] && !t.passes(2*time.Second+5*t.takes, mutant.Selected+"="+strconv.Itoa(number)) {
			return false
		}
	}
	return true
}
