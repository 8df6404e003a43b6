//go:build browser

package acceptance

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

type tab struct {
	*testing.T
	ctx context.Context
}

// open shows a report in Chromium, and fails the test if the page logs anything
// or asks for anything but itself.
func open(t *testing.T, result *verifier.Result, scripts bool) tab {
	t.Helper()
	address := "file://" +
		filepath.Join(save(t, map[string]string{"r.html": render(t, reports.HTML, result)}), "r.html")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-component-update", true))
	ctx, stop := context.WithTimeout(context.WithoutCancel(t.Context()), 3*time.Minute)
	ctx, quit := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	var mutex sync.Mutex
	var complaints []string
	t.Cleanup(func() {
		closeTab()
		quit()
		stop()
		mutex.Lock()
		defer mutex.Unlock()
		if len(complaints) > 0 {
			t.Errorf("the page caused %q", complaints)
		}
	})
	page := tab{t, ctx}
	page.do(chromedp.EmulateViewport(1440, 900))
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if e.Request.URL != address && !strings.HasPrefix(e.Request.URL, "data:") {
				complaints = append(complaints, "a request for "+e.Request.URL)
			}
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown, *log.EventEntryAdded:
			complaints = append(complaints, fmt.Sprintf("%T", e))
		}
	})
	if err == nil {
		_, err = chromedp.Call(ctx, emulation.SetScriptExecutionDisabled,
			emulation.SetScriptExecutionDisabledParams{Value: !scripts})
	}
	if err != nil {
		t.Fatal(err)
	}
	page.do(chromedp.Navigate(address))
	return page
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) evaluate(expression string) string {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// shows looks only at what can be seen.
func (p tab) shows(selector string, wants ...string) {
	p.Helper()
	text := p.evaluate(fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => `+
		`e.innerText).join("\n")`, selector))
	for _, want := range wants {
		if !strings.Contains(text, want) {
			p.Errorf("%s does not show %q but:\n%.600s", selector, want, text)
		}
	}
}

func (p tab) holds(condition string) {
	p.Helper()
	if p.evaluate(condition) != "true" {
		p.Errorf("not so: %s", condition)
	}
}

const (
	noSideScroll   = `document.documentElement.scrollWidth <= innerWidth`
	oneExplanation = `[...document.querySelectorAll(".why")].filter(e => e.checkVisibility()).length == 1`
)

func avionicsResult(t *testing.T) *verifier.Result {
	t.Helper()
	return analysed(t, read(t, root+"/testdata/avionics.xml"), read(t, root+"/testdata/avionics.timing.xml"))
}

func TestBrowserSelectsByMouseAndKeyboard(t *testing.T) {
	page := open(t, avionicsResult(t), true)
	page.shows("header", "PASS", "Tightest: navigation")
	page.shows(".why", "navigation", "stall", "Iteration")

	page.do(chromedp.Click(chromedp.CSS(`.box[title^="air data at 28ms"]`)))
	page.shows(".why", "air data", "released at 28ms")
	page.do(chromedp.KeyEvent(kb.ArrowRight))
	page.shows(".why", "io gateway", "released at 33ms")
	page.do(chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.ArrowDown))
	page.shows(".why", "terrain awareness")
	page.shows("tr.current", "terrain awareness")

	page.do(chromedp.Click(chromedp.CSS(`.activations:not(.chains) tbody tr:nth-child(2) td:nth-child(4)`)))
	page.shows(".why", "flight management / predictions", "worst response time is 134ms")
	page.do(chromedp.Focus(chromedp.CSS(`.activations:not(.chains) tbody tr:first-child a`)),
		chromedp.KeyEvent(kb.Enter))
	page.shows(".why", "navigation")
	page.holds(oneExplanation)

	page.do(chromedp.Click(chromedp.CSS(`[data-zoom="2"]`)))
	page.holds(`document.querySelector(".viewport").scrollWidth > 1.9 * ` +
		`document.querySelector(".viewport").clientWidth`)
	page.do(chromedp.EmulateViewport(390, 800))
	page.holds(noSideScroll)
}

func TestBrowserDrawsTheWorstPathOfTheChainThatIsSelected(t *testing.T) {
	const noPath = `![...document.querySelectorAll(".path")].some(e => e.checkVisibility())`
	page := open(t, avionicsResult(t), true)
	page.holds(noPath)
	page.do(chromedp.Click(chromedp.CSS(`.chains tbody tr:nth-child(2) td:nth-child(3)`)))
	page.shows(".track .path i", "waits 20ms", "2 navigation", "waits 30ms")
	page.shows(".why", "air data to guidance", "134ms to 147ms")
	page.holds(oneExplanation)
	page.do(chromedp.Click(chromedp.CSS(`.box[title^="air data at 28ms"]`)))
	page.holds(noPath)
}

func TestBrowserReadsWithoutScripts(t *testing.T) {
	page := open(t, avionicsResult(t), false)
	page.holds(`!document.documentElement.classList.contains("js")`)
	page.shows(".why", "navigation", "maintenance", "Execution can grow")
	page.shows("main", "The ground loader is connected only in the hangar", `<Queuing_Port Name="GROUND_LOADER"`,
		"What a pass assumes")
	page.do(chromedp.Click(chromedp.CSS(`.box[title^="air data at 68ms"]`)))
	page.shows(".why", "released at 68ms")
}

func TestBrowserShowsMarkupAsText(t *testing.T) {
	paths, _ := filepath.Glob(root + "/reports/testdata/*.xml")
	result, err := verifier.Verify(paths, verifier.Options{})
	if err != nil {
		t.Fatal(err)
	}
	page := open(t, result, true)
	page.shows("main", "<script>alert(1)</script>", "<i>faulty</i>", "<b>Kept</b>", "Overview",
		"Spans were not checked")
	page.holds(`document.scripts.length == 1 && ` + noSideScroll)
}

func TestBrowserCopesWithALargeModule(t *testing.T) {
	d, timing := large()
	page := open(t, analysed(t, d.classic(false), timing), true)
	page.do(chromedp.Click(chromedp.CSS(`.activations tbody tr:nth-child(3) a`)))
	page.shows(".why", page.evaluate(`document.querySelector(".activations tbody tr:nth-child(3) a").innerText`))
	page.holds(oneExplanation + " && " + noSideScroll)
}
