// Command a653verify proves that the partitions of an ARINC 653 module finish
// inside their windows under worst-case memory contention.
package main

import (
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/a653verify/a653verify/cmd/internal/app"
	"github.com/a653verify/a653verify/cmd/internal/output"
)

func main() {
	preferHugePages()
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50) // the largest modules then take a quarter less memory, and no longer
	}

	// A closed pipe then fails a write, like a full disk, and the other reports
	// are still written.
	signal.Ignore(syscall.SIGPIPE)

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	go func() {
		number, _ := (<-interrupts).(syscall.Signal)
		output.Abandon()
		os.Exit(128 + int(number))
	}()

	os.Exit(app.Run(os.Args[1:], os.Stdout, os.Stderr))
}
