package acceptance

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/reports"
	"github.com/a653verify/a653verify/verifier"
)

// design is a module in no dialect. Its times are in microseconds.
type design struct {
	cores, frame  int
	partitions    []partition
	channels      int  // between neighbouring partitions
	isUnconnected bool // their ports are there, but not the channels
}

type partition struct {
	name    string
	period  int
	windows []window
}

type window struct {
	core, start, duration int
	marked                bool
}

type placed struct {
	window
	owner int
}

func (d design) onCore(core int) []placed {
	var all []placed
	for i, p := range d.partitions {
		for _, w := range p.windows {
			if w.core == core {
				all = append(all, placed{w, i})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int { return cmp.Compare(a.start, b.start) })
	return all
}

func (p partition) declared(frame int) int {
	var total int
	for _, w := range p.windows {
		total += w.duration
	}
	return total * p.period / frame
}

type text struct{ strings.Builder }

func (t *text) add(format string, args ...any) { fmt.Fprintf(&t.Builder, format+"\n", args...) }

func seconds(microseconds int) string {
	return fmt.Sprintf("%d.%06d", microseconds/1e6, microseconds%1e6)
}

// dialects write a design in each dialect that can say all of it.
var dialects = map[arinc.Dialect]func(design) string{
	arinc.Classic: func(d design) string { return d.classic(false) },
	arinc.AIR:     func(d design) string { return d.classic(true) },
	arinc.XtratuM: func(d design) string { return d.xtratum("http://www.xtratum.org/xm-3.x") },
	arinc.PRTOS:   func(d design) string { return d.xtratum("http://www.prtos.org/prtos-1.x") },
	arinc.XNG:     design.xng, arinc.NewLayout: design.newLayout,
}

func (d design) classic(air bool) string {
	var t text
	t.add(`<ARINC_653_Module ModuleName="generated">`)
	for i, p := range d.partitions {
		t.add(`  <Partition PartitionIdentifier="%d" PartitionName="%s">`, i, p.name)
		for c := i; c < d.channels; c += len(d.partitions) {
			t.add(`    <Sampling_Port Name="out%d" Direction="SOURCE" MaxMessageSize="64" RefreshRateSeconds="1"/>`, c)
		}
		for c := (i + len(d.partitions) - 1) % len(d.partitions); c < d.channels; c += len(d.partitions) {
			t.add(`    <Sampling_Port Name="in%d" Direction="DESTINATION" MaxMessageSize="64" RefreshRateSeconds="1"/>`,
				c)
		}
		t.add(`  </Partition>`)
	}
	t.add(`  <Module_Schedule MajorFrameSeconds="%s">`, seconds(d.frame))
	for i, p := range d.partitions {
		t.add(`    <Partition_Schedule PartitionIdentifier="%d" PeriodSeconds="%s" PeriodDurationSeconds="%s">`, i,
			seconds(p.period), seconds(p.declared(d.frame)))
		for j, w := range p.windows {
			core := fmt.Sprintf(` Core="%d"/>`, w.core)
			if air {
				core = fmt.Sprintf(`/><WindowConfiguration WindowIdentifier="%d" Cores="%d"/>`, j, w.core)
			}
			t.add(`      <Window_Schedule WindowIdentifier="%d" WindowStartSeconds="%s" WindowDurationSeconds="%s" `+
				`PartitionPeriodStart="%t"%s`, j, seconds(w.start), seconds(w.duration), w.marked, core)
		}
		t.add(`    </Partition_Schedule>`)
	}
	t.add("  </Module_Schedule>\n  <Connection_Table>")
	for c := 0; c < d.channels && !d.isUnconnected; c++ {
		t.add(`    <Channel ChannelIdentifier="%d"><Source>`+
			`<Standard_Partition PartitionIdentifier="%d" PortName="out%[1]d"/></Source>`+
			`<Destination><Standard_Partition PartitionIdentifier="%[3]d" PortName="in%[1]d"/></Destination></Channel>`,
			c, c%len(d.partitions), (c+1)%len(d.partitions))
	}
	t.add("  </Connection_Table>")
	if air {
		t.add(`  <AIR_Configuration TicksPerSecond="10000" RequiredCores="%d"/>`, d.cores)
	}
	return t.String() + "</ARINC_653_Module>\n"
}

func (d design) xtratum(namespace string) string {
	var t text
	t.add(`<SystemDescription xmlns="%s"><HwDescription><ProcessorTable>`, namespace)
	for core := range d.cores {
		t.add(`<Processor id="%d"><CyclicPlanTable><Plan id="0" majorFrame="%dus">`, core, d.frame)
		for i, w := range d.onCore(core) {
			t.add(`<Slot id="%d" start="%dus" duration="%dus" partitionId="%d" flags="%s"/>`, i, w.start, w.duration,
				w.owner, map[bool]string{true: "periodStart"}[w.marked])
		}
		t.add(`</Plan></CyclicPlanTable></Processor>`)
	}
	t.add(`</ProcessorTable></HwDescription><PartitionTable>`)
	for i, p := range d.partitions {
		t.add(`<Partition id="%d" name="%s"/>`, i, p.name)
	}
	return t.String() + "</PartitionTable></SystemDescription>"
}

func (d design) xng() string {
	var t text
	t.add(`<Module xmlns="http://www.fentiss.com/xngModuleXml"><Partitions>`)
	for _, p := range d.partitions {
		t.add(`<Partition name="%s"/>`, p.name)
	}
	t.add(`</Partitions><Schedules><Schedule majorFrame="%dus">`, d.frame)
	for core := range d.cores {
		t.add(`<Cpu id="%d">`, core)
		for _, w := range d.onCore(core) {
			t.add(`<PartitionWindow partition="%s" offset="%dus" duration="%dus" startPoint="%t"/>`,
				d.partitions[w.owner].name, w.start, w.duration, w.marked)
		}
		t.add(`</Cpu>`)
	}
	return t.String() + "</Schedule></Schedules></Module>"
}

func (d design) newLayout() string {
	var t text
	t.add(`<MODULE xmlns="http://www.aviation-ia.com/aeec/2015/ARINC653"><Partitions>`)
	for _, p := range d.partitions {
		t.add(`<Partition><PartitionDefinition Name="%s"/><PartitionPeriodicity Period="%d000" Duration="%d000"/>`,
			p.name, p.period, p.declared(d.frame))
		t.add(`<CoreAffinity><CoreMapping PhysicalCoreId="%d"/></CoreAffinity></Partition>`, p.windows[0].core)
	}
	t.add(`</Partitions><Schedules MajorFrameDuration="%d000">`, d.frame)
	for _, p := range d.partitions {
		for _, w := range p.windows {
			t.add(`<PartitionTimeWindow PartitionNameRef="%s" Offset="%d000" Duration="%d000" `+
				`PeriodicProcessingStart="%t"/>`, p.name, w.start, w.duration, w.marked)
		}
	}
	return t.String() + "</Schedules></MODULE>"
}

// spare is the owner of a slot in which nothing runs.
const spare = -1

// sequence returns the windows of core 0, with a slot for each idle time.
func (d design) sequence() []placed {
	var slots []placed
	var now int
	end := placed{window: window{start: d.frame}}
	for _, w := range append(d.onCore(0), end) {
		if w.start > now {
			slots = append(slots, placed{window{start: now, duration: w.start - now}, spare})
		}
		slots = append(slots, w)
		now = w.start + w.duration
	}
	return slots[:len(slots)-1]
}

// jetos can say only what runs on core 0.
func (d design) jetos() string {
	var t text
	t.add(`<chpok-configuration><Partitions>`)
	for _, p := range d.partitions {
		t.add(`<Partition><Definition Name="%s"/></Partition>`, p.name)
	}
	t.add(`</Partitions><Schedule>`)
	for _, w := range d.sequence() {
		if w.owner == spare {
			t.add(`<Slot Type="Spare" Duration="%d000"/>`, w.duration)
			continue
		}
		t.add(`<Slot Type="Partition" PartitionNameRef="%s" Duration="%d000" PeriodicProcessingStart="%t"/>`,
			d.partitions[w.owner].name, w.duration, w.marked)
	}
	return t.String() + "</Schedule></chpok-configuration>"
}

// vxworks can say only what runs on core 0.
func (d design) vxworks() string {
	var t text
	t.add(`<Module xmlns="http://www.windriver.com/vxWorks653/ConfigRecord"><Partitions>`)
	for i, p := range d.partitions {
		t.add(`<Partition Name="%s" Id="%d"/>`, p.name, i+1)
	}
	t.add(`</Partitions><Schedules><Schedule Id="0">`)
	for _, w := range d.sequence() {
		if w.owner == spare {
			t.add(`<PartitionWindow PartitionNameRef="SPARE" Duration="%s"/>`, seconds(w.duration))
			continue
		}
		t.add(`<PartitionWindow PartitionNameRef="%s" Duration="%s" ReleasePoint="%t"/>`,
			d.partitions[w.owner].name, seconds(w.duration), w.marked)
	}
	return t.String() + "</Schedule></Schedules></Module>"
}

// deos can say only what runs on core 0, and is the same in each period.
func (d design) deos() string {
	var t text
	t.add(`<Deos653Config xmlns="http://ddci.com/ARINC653"><Partitions>`)
	for i, p := range d.partitions {
		t.add(`<Partition Name="%s" Identifier="%d" Period="%d000" Duration="%d000"/>`, p.name, i+1, p.period,
			p.declared(d.frame))
	}
	t.add(`</Partitions><Schedule MajorFrameLength="%d000">`, d.frame)
	for _, w := range d.onCore(0) {
		if p := d.partitions[w.owner]; w.start < p.period {
			t.add(`<PartitionTimeWindow PartitionNameRef="%s" Offset="%d000" Duration="%d000" `+
				`PeriodicProcessingStart="%t" RepeatWindowAtNanosecondInterval="PartitionPeriod"/>`,
				p.name, w.start, w.duration, w.marked)
		}
	}
	return t.String() + "</Schedule></Deos653Config>"
}

// Random designs are regulated every millisecond, in slots of 100 us.
const (
	slot = 100
	q    = 10
)

// randomDesign gives each core two partitions, which take turns twice in each
// period. Windows start on slots, not on regulation periods.
func randomDesign(random *rand.Rand, cores int) design {
	d := design{cores: cores, frame: 48_000}
	for core := range cores {
		period := []int{12_000, 24_000, 48_000}[random.IntN(3)]
		pair := []partition{
			{name: fmt.Sprint("a", core), period: period},
			{name: fmt.Sprint("b", core), period: period},
		}
		marked := [2]int{random.IntN(2), 2 + random.IntN(2)}
		for turn, at := 0, 0; turn < 4; turn++ {
			start := at + random.IntN(2)*random.IntN(5)*slot
			at = (turn+1)*period/4 - random.IntN(2)*random.IntN(8)*slot
			owner := []int{0, 1, 0, 1}[turn]
			for release := 0; release < d.frame; release += period {
				pair[owner].windows = append(pair[owner].windows, window{
					core, release + start, at - start, turn/2 == marked[owner]%2,
				})
			}
		}
		d.partitions = append(d.partitions, pair...)
	}
	return d
}

// randomTiming is near what the windows can bear, so that both verdicts occur.
func randomTiming(random *rand.Rand, d design, overheads bool) string {
	var t text
	extra := ""
	if overheads {
		extra = fmt.Sprintf(` PeriodOverhead="%dus" WindowOverhead="%d.5us" StallModel="%s"`, random.IntN(2)*70,
			random.IntN(90), []string{"guarded", "published"}[random.IntN(2)])
	}
	t.add(`<Timing xmlns="%s"><Platform Cores="%d" RegulationPeriod="1ms" TransactionLatency="%dus"%s/>`,
		arinc.TimingNamespace, d.cores+1, slot, extra)
	for _, p := range d.partitions {
		room := p.declared(d.frame) / slot
		t.add(`<Workload Partition="%s" Period="%dus" Deadline="%dus"`, p.name, p.period,
			p.period-random.IntN(2)*random.IntN(p.period/4))
		if random.IntN(2) == 0 {
			t.add(` Execution="%dus" Transactions="%d"/>`, random.IntN(room*slot/2), random.IntN(room/6))
			continue
		}
		t.add(">")
		for i := range 1 + random.IntN(3) {
			k := 1 + random.IntN(3)
			t.add(`<Process Name="p%d" Period="%dus" Deadline="%dus" Priority="%d" Execution="%dus" `+
				`Transactions="%d" Blocking="%dus"/>`,
				i, k*p.period, k*p.period-random.IntN(p.period/3), random.IntN(3), random.IntN(k*room*slot/5),
				random.IntN(k*room/16+1), random.IntN(2)*slot)
		}
		t.add("</Workload>")
	}
	t.add("<MemorySchedule>")
	for left := d.frame / 1000; left > 0; {
		budgets := slices.Repeat([]int{1}, d.cores+1)
		for range q - 1 - len(budgets) {
			budgets[random.IntN(len(budgets))]++
		}
		length := 1 + random.IntN(min(left, 9))
		t.add(`<Interval Length="%dms" Budgets="%s"/>`, length, strings.Trim(fmt.Sprint(budgets), "[]"))
		left -= length
	}
	return t.String() + "</MemorySchedule></Timing>"
}

// regular has one window for each partition in each of its periods.
func regular(cores, partitionsPerCore, periods, intervals, channels int) (design, string) {
	const length = 2000
	d := design{cores: cores, frame: partitionsPerCore * periods * length, channels: channels}
	var t text
	t.add(`<Timing xmlns="%s">`+"\n"+`  <Platform Cores="%d" RegulationPeriod="100us" TransactionLatency="24ns"/>`,
		arinc.TimingNamespace, cores)
	for i := range cores * partitionsPerCore {
		p := partition{name: fmt.Sprint("partition ", i), period: partitionsPerCore * length}
		for release := 0; release < d.frame; release += p.period {
			p.windows = append(p.windows, window{i % cores, release + i/cores*length, length, true})
		}
		d.partitions = append(d.partitions, p)
		t.add(`  <Workload Partition="%s" Execution="%dus" Transactions="%d"/>`, p.name, 500+i%7*40, 1500+i%11*100)
	}
	t.add("  <MemorySchedule>")
	random := rand.New(rand.NewPCG(1, 1))
	for range intervals {
		var budgets []int
		for range cores {
			budgets = append(budgets, (2000+random.IntN(2166))/cores)
		}
		t.add(`    <Interval Length="%dus" Budgets="%s"/>`, d.frame/intervals, strings.Trim(fmt.Sprint(budgets), "[]"))
	}
	return d, t.String() + "  </MemorySchedule>\n</Timing>\n"
}

// large has 20,000 windows on 8 cores, and 2,500 budget intervals.
func large() (design, string) { return regular(8, 10, 250, 2500, 0) }

func verify(t testing.TB, module, timing string) *verifier.Result {
	t.Helper()
	overlay := map[string][]byte{"m.xml": []byte(module)}
	if timing != "" {
		overlay["m.timing.xml"] = []byte(timing)
	}
	result, err := verifier.Verify([]string{"m.xml"}, verifier.Options{
		Options: arinc.Options{Overlay: overlay, OverlayOnly: true},
	})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func analysed(t testing.TB, module, timing string) *verifier.Result {
	t.Helper()
	result := verify(t, module, timing)
	if m := result.Modules[0]; !m.SpansChecked() {
		t.Fatalf("spans were not checked: %v %+v", m.Errors, m.Findings)
	}
	return result
}

func render(t testing.TB, write reports.Writer, result *verifier.Result) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, result, reports.Options{}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func read(t testing.TB, path string) string {
	t.Helper()
	contents, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(contents)
}

// save writes files into a new folder.
func save(t testing.TB, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(files[name]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

const root = "../../.."
