package reports

import "github.com/a653verify/a653verify/verifier"

// changesView is what has changed in a module since a baseline.
type changesView struct {
	Title, Summary string
	Lines          clipped[change]
	Heading        []string
	Headroom       clipped[[]string]
}

// changesViewOf is nil without a baseline.
func changesViewOf(m *verifier.Module, o Options) *changesView {
	c := o.changesOf(m)
	if c == nil {
		return nil
	}
	v := &changesView{Title: changesTitle(m, c, o), Lines: clip(changeLines(c), htmlRows, same)}
	if c.File != "" && len(v.Lines.Items) == 0 {
		v.Summary = sentence(nothingChanged)
	}
	if table := headroomTable(c); table != nil {
		v.Heading = table[0]
		v.Headroom = clip(table[1:], htmlRows, same)
	}
	return v
}
