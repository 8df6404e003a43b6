package app

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

func (s *session) rulesCommand() *cli.Command {
	return &cli.Command{
		Name: "rules", Usage: "list the rules, or explain one", ArgsUsage: "[NAME]",
		Description: "Lists the rules, or explains one.\nExample: a653verify rules window-overlap",
		Action:      s.rules,
	}
}

func ruleNames() []string {
	var names []string
	for _, rule := range verifier.Rules() {
		names = append(names, rule.Name)
	}
	return names
}

func (s *session) rules(c *cli.Context) error {
	if c.NArg() > 1 {
		return usageError(c, errors.New("rules takes at most one NAME"), false)
	}
	if c.NArg() == 0 {
		table := tabwriter.NewWriter(s.stdout, 0, 0, 2, ' ', 0)
		for _, rule := range verifier.Rules() {
			// Flush reports a failure.
			_, _ = fmt.Fprintf(table, "%s\t%s\t%s\n", rule.Name, rule.Severity, rule.Summary())
		}
		return table.Flush()
	}
	at := slices.Index(ruleNames(), c.Args().First())
	if at < 0 {
		return unknown("rule", c.Args().First(), ruleNames(), "`"+program+" rules` lists them")
	}
	page, err := rulePage(verifier.Rules()[at])
	if err == nil {
		_, err = fmt.Fprint(s.stdout, page)
	}
	return err
}

// rulePage is Markdown that also reads well on a terminal. The example's output
// comes from running it, so it cannot go stale.
func rulePage(rule verifier.Rule) (string, error) {
	const path = "example.xml"
	result, err := verifier.Verify([]string{path}, verifier.Options{
		Options: arinc.Options{Overlay: map[string][]byte{path: []byte(rule.Example)}, OverlayOnly: true},
	})
	if err != nil {
		return "", err
	}
	var printed strings.Builder
	findings := slices.DeleteFunc(result.Modules[0].Findings, func(f verifier.Finding) bool {
		return f.Rule != rule.Name
	})
	if err := reports.Findings(&printed, findings, reports.Options{}); err != nil {
		return "", err
	}
	summary, details, _ := strings.Cut(rule.Doc, "\n")
	return fmt.Sprintf("## %s\n\n%s Severity: %s.\n\n%s\n\nExample:\n\n%s\nOutput:\n\n%s",
		rule.Name, summary, rule.Severity, details, indented(rule.Example), indented(printed.String())), nil
}

func indented(text string) string {
	var block strings.Builder
	for line := range strings.Lines(text) {
		block.WriteString("    " + line)
	}
	return block.String()
}
