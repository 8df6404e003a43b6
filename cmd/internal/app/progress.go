package app

import (
	"fmt"
	"io"
	"os"
	"time"
)

// progressLine shows on a terminal what a long search is doing, each step over the last.
type progressLine struct {
	terminal io.Writer // nil if there is none
	start    time.Time
	isShown  bool
}

// A search that ends sooner would only make the line flicker.
const progressDelay = 500 * time.Millisecond

const eraseLine = "\r\x1b[K"

func newProgressLine(w io.Writer) *progressLine {
	if !isTerminal(w) || os.Getenv("TERM") == "dumb" {
		return &progressLine{}
	}
	return &progressLine{terminal: w, start: time.Now()}
}

func (l *progressLine) Step(description string) {
	if elapsed := time.Since(l.start); l.terminal != nil && elapsed >= progressDelay {
		l.isShown = true
		_, _ = fmt.Fprintf(l.terminal, "%s%s (%.0f s)", eraseLine, description, elapsed.Seconds()) // see say
	}
}

func (l *progressLine) clear() {
	if l.isShown {
		_, _ = io.WriteString(l.terminal, eraseLine) // see say
	}
}
