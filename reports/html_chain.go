package reports

import (
	"fmt"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/verifier"
)

// These keep the page of a long chain quick.
const (
	pathRows   = 8 // frames of one path
	pathVisits = 64
	pathMarks  = 200 // windows of one path
)

// chainView explains one chain.
type chainView struct {
	chainRow
	ID, Summary, Assumed string
	First                bool
	Visits               clipped[visitView]
	Path                 path
}

type visitView struct {
	Number                            int
	Label                             string
	Delay, Ready, Wait, Start, Finish arinc.Duration
	IsLongest, OutOfStep              bool
}

// path draws a worst path on the timeline: a row for each frame that it passes, and a
// mark on each window in which a step handles the data.
type path struct {
	Rows     []pathRow
	Marks    []pathMark
	IsCutOff bool

	timeline *timeline
	frame    arinc.Duration
	firstRow int // of the steps that are in step with the present one
	start    arinc.Duration
}

type pathRow struct {
	Number int
	Boxes  []box
}

type pathMark struct {
	box
	Core int
}

func chainViewOf(s *verifier.Schedule, c *verifier.Chain, t *timeline, id string) chainView {
	v := chainView{chainRow: chainRowOf(c), ID: id, Assumed: assumedSentence(c)}
	longest, isBounded := c.LongestWait()
	if !isBounded {
		v.Summary = "It has no bound: " + c.Reason + "."
		return v
	}
	v.Summary = fmt.Sprintf("From an input to the last write it can take %v", c.Latency)
	if c.MaxLatency > 0 {
		v.Summary += fmt.Sprintf(", and its limit is %v", c.MaxLatency)
	}
	v.Summary += fmt.Sprintf(". The worst input just misses the start of %q at %v.",
		c.Visits[0].Label(), c.Visits[0].Ready)
	v.Path = path{timeline: t, frame: s.Frame, IsCutOff: len(c.Visits) > pathVisits}
	v.Visits.More = max(len(c.Visits)-pathVisits, 0)
	for i, visit := range c.Visits[:len(c.Visits)-v.Visits.More] {
		v.Visits.Items = append(v.Visits.Items, visitView{
			i + 1, visit.Label(), c.Steps[i].Delay, visit.Ready, visit.Wait(), visit.Start, visit.Finish,
			i == longest, visit.OutOfStep,
		})
		v.Path.addVisit(s, c, i)
	}
	return v
}

func (p *path) addVisit(s *verifier.Schedule, c *verifier.Chain, step int) {
	v := c.Visits[step]
	if step == 0 || v.OutOfStep {
		p.firstRow = len(p.Rows)
		p.start = v.Ready / p.frame * p.frame
	} else {
		delay := c.Steps[step].Delay
		p.addTime(v.Ready-delay, v.Ready, box{Class: "delay", Title: fmt.Sprintf("a delay of %v", delay)})
	}
	title := describeVisit(c, step)
	p.addTime(v.Ready, v.Start, box{Class: "wait", Label: fmt.Sprintf("waits %v", v.Wait()), Title: title})
	p.addTime(v.Start, v.Finish, box{Class: "job", Label: fmt.Sprintf("%d %s", step+1, v.Label()), Title: title})
	for _, w := range s.Windows {
		if w.Partition.Partition == v.Partition {
			p.markWindow(w, v, box{Label: fmt.Sprint(step + 1)})
		}
	}
}

// addTime continues in the next row at the end of each frame.
func (p *path) addTime(start, end arinc.Duration, b box) {
	for start < end {
		row := p.firstRow + int((start-p.start)/p.frame)
		if row >= pathRows {
			p.IsCutOff = true
			return
		}
		for len(p.Rows) <= row {
			p.Rows = append(p.Rows, pathRow{Number: len(p.Rows) - p.firstRow + 1})
		}
		inFrame := start % p.frame
		length := min(end-start, p.frame-inFrame)
		if inFrame < p.timeline.Length {
			p.Rows[row].Boxes = append(p.Rows[row].Boxes, p.timeline.box(inFrame, inFrame+length, b))
		}
		start += length
	}
}

// markWindow marks the repeats of a window that a visit's job has, within one frame.
func (p *path) markWindow(w arinc.Window, v verifier.Visit, b box) {
	end := min(v.Finish, v.Start+p.frame)
	for at := v.Start/w.Frame*w.Frame + w.Start; at < end && len(p.Marks) < pathMarks; at += w.Frame {
		from, to := max(at, v.Start), min(at+w.Duration, end)
		if inFrame := from % p.frame; from < to && inFrame < p.timeline.Length {
			p.Marks = append(p.Marks, pathMark{p.timeline.box(inFrame, inFrame+to-from, b), w.Core})
		}
	}
}
