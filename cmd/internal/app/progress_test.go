package app

import (
	"strings"
	"testing"
	"time"
)

func TestOnlyALongSearchOnATerminalShowsProgress(t *testing.T) {
	var screen strings.Builder
	show := func(line *progressLine) string {
		screen.Reset()
		line.Step("searching")
		line.clear()
		return screen.String()
	}
	if got := show(newProgressLine(&screen)); got != "" {
		t.Errorf("a file gets %q", got)
	}
	if got := show(&progressLine{terminal: &screen, start: time.Now().Add(time.Hour)}); got != "" {
		t.Errorf("a short search shows %q", got)
	}
	got := show(&progressLine{terminal: &screen, start: time.Now().Add(-time.Hour)})
	if !strings.HasPrefix(got, eraseLine+"searching (36") || !strings.HasSuffix(got, " s)"+eraseLine) {
		t.Errorf("a long search shows %q", got)
	}
}
