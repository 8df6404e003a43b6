package reports

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	_ "embed" // for the page's parts
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"sync"

	"github.com/a653verify/a653verify/internal/list"
	"github.com/a653verify/a653verify/verifier"
)

// These keep the page of a very large module quick. It says what it leaves out.
const (
	htmlExplanations = 1200 // in the whole page
	htmlRows         = 3000 // in one table
	htmlLabels       = 3000 // in one timeline
)

var (
	//go:embed page/page.html
	pageSource string
	//go:embed page/page.css
	pageStyle string
	//go:embed page/page.js
	pageScript string

	pageTemplate = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Funcs(template.FuncMap{"text": visible}).Parse(pageSource))
	})
)

// HTML writes one page that needs no network, and no JavaScript to be read.
func HTML(w io.Writer, r *verifier.Result, o Options) error {
	scriptHash := sha256.Sum256([]byte(pageScript))
	p := page{
		Version: r.Version, Strict: r.Strict, Style: template.CSS(pageStyle), Script: template.JS(pageScript),
		ScriptHash: base64.StdEncoding.EncodeToString(scriptHash[:]),
	}
	p.Shown, p.Counts = overall(r)
	var schedules int
	for _, m := range r.Modules {
		schedules += len(m.Schedules)
	}
	for i, m := range r.Modules {
		view := moduleViewOf(m, fmt.Sprint("m", i), htmlExplanations/max(schedules, 1))
		view.Changes = changesViewOf(m, o)
		p.Modules = append(p.Modules, view)
		p.Tightest = tighterRow(p.Tightest, view.Tightest)
	}
	p.Modules = worstFirst(p.Modules, func(v moduleView) shownVerdict { return v.Shown })
	p.NotVerified = notVerifiedSentence(o)
	p.Overview = len(r.Modules) > 1 || schedules > 1
	buffered := bufio.NewWriter(w)
	if err := pageTemplate().Execute(buffered, p); err != nil {
		return err
	}
	return buffered.Flush()
}

type page struct {
	Version, Counts, ScriptHash string
	NotVerified                 string
	Strict, Overview            bool
	Shown                       shownVerdict
	Tightest                    *linkedRow
	Modules                     []moduleView
	Style                       template.CSS
	Script                      template.JS
}

type moduleView struct {
	*verifier.Module
	ID, Title, Dialect, Spans, Counts string
	Needs                             string // the platform, if spans were checked
	Shown                             shownVerdict
	Tightest                          *linkedRow
	Schedules                         []scheduleView
	Findings                          clipped[verifier.Finding]
	Skipped                           int
	// Cause is the first finding that fails it, unless that is a miss. Its findings then come first.
	Cause       *verifier.Finding
	CausePhrase string
	Changes     *changesView
}

// clipped is the part of a list that is shown.
type clipped[T any] struct {
	Items []T
	More  int
}

func clip[From, To any](items []From, most int, convert func(From) To) clipped[To] {
	shown := items[:min(len(items), most)]
	return clipped[To]{list.Map(shown, convert), len(items) - len(shown)}
}

func same[T any](item T) T { return item }

func moduleViewOf(m *verifier.Module, id string, explanations int) moduleView {
	v := moduleView{
		Module:      m,
		ID:          id,
		Title:       filepath.Base(m.File),
		Shown:       shownVerdictOf(m),
		Spans:       sentence(verdictSentence(m)),
		Counts:      findingCounts(m),
		CausePhrase: causePhrase(m),
		Findings:    clip(m.Findings, htmlRows, same),
	}
	if module := m.Input.Module; module != nil {
		v.Title = cmp.Or(module.Name, v.Title)
		v.Dialect = string(module.Dialect)
	}
	if failing := causes(m); len(failing) > 0 {
		v.Cause = &failing[0]
	}
	if m.Tightest() != nil {
		v.Needs = platformPhrase(m)
	}
	for _, c := range m.Checks {
		if c.Outcome == verifier.CheckSkipped {
			v.Skipped++
		}
	}
	for i, s := range m.Schedules {
		view := scheduleViewOf(m, s, fmt.Sprint(id, "s", i), max(explanations, 1))
		v.Schedules = append(v.Schedules, view)
		v.Tightest = tighterRow(v.Tightest, view.Tightest)
	}
	return v
}
