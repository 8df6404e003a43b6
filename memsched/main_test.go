package memsched

import (
	"flag"
	"log"
	"testing"
)

// TestMain makes the property tests repeatable. Flags on the command line are
// parsed later, so -rapid.seed and -rapid.checks still explore further.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{
		"rapid.seed":       "653",
		"rapid.checks":     "1000",
		"rapid.nofailfile": "true",
	} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}
