package verifier

import (
	"strings"
	"testing"

	"github.com/a653verify/a653verify/arinc"
)

// besideSampling adds a sampling channel from a to b, to a connected module.
func besideSampling(t *testing.T, module string) string {
	t.Helper()
	port := func(direction string) string {
		return "<Sampling_Port Name='s' Direction='" + direction + "' MaxMessageSize='8'/>"
	}
	return edit(t, module, "Name='a'>", "Name='a'>"+port("SOURCE"), "Name='b'>", "Name='b'>"+port("DESTINATION"),
		"</Channel>", "</Channel><Channel ChannelIdentifier='2'>"+
			"<Source><Standard_Partition PartitionName='a' PortName='s'/></Source>"+
			"<Destination><Standard_Partition PartitionName='b' PortName='s'/></Destination></Channel>")
}

func TestWhichQueueHoldsUpAChain(t *testing.T) {
	const (
		writesOne = "<Traffic Partition='a' Port='out' Messages='1'/>"
		takesOne  = "<Traffic Partition='b' Port='in' Messages='1'/>"
		fromPort  = "<Chain Name='c'><Step Partition='b' Port='in'/></Chain>"
		withinB   = "<Chain Name='c'><Step Partition='b' Process='fast'/><Step Partition='b' Process='fast'/></Chain>"
		slowReads = "<Traffic Partition='b' Port='in' Process='slow'/>"
	)
	queue := func(timing string) string { return connected(t, pair(timing), "Queuing", "MaxNbMessages='4'") }
	tooShallow := func(timing string) string {
		module := classic(20, timing, "a 10/3 0+3* 10+3*", "b 20/5 4+5*")
		return connected(t, module, "Queuing", "MaxNbMessages='1'")
	}
	toItself := func(timing string) string {
		const port = "<Queuing_Port Name='out' Direction='SOURCE' MaxMessageSize='8' MaxNbMessages='4'/>"
		return edit(t, queue(timing), port, "", "Name='b'>", "Name='b'>"+port, "'a' PortName", "'b' PortName")
	}
	toFast := processesOfB(fast+slow) + edit(t, aToB, "'b'", "'b' Process='fast'")
	fromFast := loneCore + "<Workload Partition='b' Execution='1ms'/><Workload Partition='a'>" + fast + slow +
		"</Workload>" + edit(t, aToB, "'a'", "'a' Process='fast'")
	for name, c := range map[string]struct {
		module       string
		milliseconds arinc.Duration
		reason       string
	}{
		"one message of each job is too many": {tooShallow(aToB), 0, "can overflow"},
		"beside a sample, it is passed over":  {besideSampling(t, tooShallow(aToB)), 29, ""},
		"unless its source has Traffic":       {besideSampling(t, tooShallow(aToB+writesOne)), 0, "can overflow"},
		"or its destination":                  {besideSampling(t, queue(aToB+takesOne)), 95, ""},
		"before the first step, it is full":   {queue(fromPort + takesOne), 85, ""},
		"unless its source is known":          {queue(fromPort + takesOne + writesOne), 25, ""},
		"its source is outside the module": {
			edit(t, queue(fromPort+takesOne), "Standard_Partition PartitionName='a'", "Pseudo_Partition Name='bus'"),
			85, "",
		},
		"its source can be late": {
			queue(loneCore + edit(t, aAndB, "2ms", "6ms") + fromPort + writesOne), 0, `"a" can miss its deadline`,
		},
		"any process may read it": {queue(toFast), 31, ""},
		"the step's own does":     {queue(toFast + edit(t, slowReads, "slow", "fast")), 31, ""},
		"another writes it": {
			queue(fromFast + edit(t, writesOne, "/>", " Process='slow'/>")), 0, `used by process "slow", not by "fast"`,
		},
		"a partition needs no port to itself": {toItself(processesOfB(fast+slow) + withinB + slowReads), 41, ""},
		"unless the step names one": {
			toItself(processesOfB(fast+slow) + edit(t, withinB, "/></", " Port='in'/></") + slowReads), 0,
			`used by process "slow"`,
		},
	} {
		chain := readable(t, c.module).Schedules[0].Chains[0]
		if chain.Latency != c.milliseconds*arinc.Millisecond || !strings.Contains(chain.Reason, c.reason) {
			t.Errorf("%s: %v, %q", name, chain.Latency, chain.Reason)
		}
	}
}

func TestAQueueIsUncheckedIfItsWritersOnSeveralCoresDoNotGoTogether(t *testing.T) {
	const process = "<Process Name='p' Period='20ms' Priority='1' Execution='1ms' Transactions='0'/>"
	timing := "<Platform Regulator='none' TransactionLatency='1us'/>" + workloadOf("b", "0.5ms", 0) +
		"<Workload Partition='a' Core='0'>" + process + "</Workload>" +
		"<Workload Partition='a' Core='1'>" + process + "</Workload>"
	for _, c := range []struct{ writer, windows string }{
		{"Process='p'", "0+2@0 10+2@0 0+2@1 10+2@1"},
		{"", "0+2@0 10+2@0 0+2@1"},
	} {
		traffic := "<Traffic Partition='a' Port='out' Messages='1' " + c.writer + "/>"
		module := classic(20, timing+traffic, "a 10/0 "+c.windows, "b 20/1 5+1@0*")
		m := readable(t, connected(t, module, "Queuing", "MaxNbMessages='99'"))
		if m.Status != Failed || !says(m, "do not go together") {
			t.Errorf("%+v: %+v", c, m.Findings)
		}
	}
}
