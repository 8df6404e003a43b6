package verifier

import "github.com/a653verify/a653verify/arinc"

// grading is the severity of one kind of fault on which kernels disagree.
type grading struct {
	usual    Severity
	dialects map[arinc.Dialect]Severity
	editions map[arinc.Edition]Severity
}

type (
	dialects = map[arinc.Dialect]Severity
	editions = map[arinc.Edition]Severity
)

func (p *Pass) grade(g grading) Severity {
	if s, ok := g.editions[p.Module.Edition]; ok {
		return s
	}
	if s, ok := g.dialects[p.Module.Dialect]; ok {
		return s
	}
	return g.usual
}

// Every difference between the kernels stands here, so that no rule has to ask
// for the dialect.
var (
	repeatedWindowID  = grading{Warning, dialects{arinc.PRTOS: Error}, nil}
	nameDiffersInCase = grading{Error, dialects{arinc.Classic: Warning}, nil}
	neverScheduled    = grading{Warning, nil, editions{arinc.XtratuM3: Error}}

	virtualCPUMoves = grading{accepted, dialects{arinc.XtratuM: Error, arinc.PRTOS: Error}, nil}
	coreListLength  = grading{accepted, dialects{arinc.AIR: Error}, nil}

	moreTimeThanDeclared = grading{accepted, dialects{arinc.AIR: Error}, nil}
	windowCrossesPeriod  = grading{accepted, dialects{arinc.AIR: Error}, nil}
	twoStartsInAPeriod   = grading{Warning, dialects{arinc.AIR: Error}, nil}
	noPeriodStart        = grading{
		Warning, dialects{arinc.JetOS: Error, arinc.XtratuM: accepted, arinc.PRTOS: accepted},
		editions{arinc.EarlyJetOS: accepted},
	}

	samplingDirection    = grading{Error, dialects{arinc.JetOS: Warning}, nil}
	channelLacksAnEnd    = grading{Error, dialects{arinc.Classic: Warning}, nil}
	sourceFeedsTwo       = grading{Error, dialects{arinc.Classic: Warning, arinc.JetOS: Warning}, nil}
	queueHasTwoReceivers = grading{Error, dialects{arinc.Classic: Warning}, nil}
	receiverIsLarger     = grading{Warning, dialects{arinc.AIR: Error, arinc.JetOS: accepted}, nil}
	depthsDiffer         = grading{accepted, dialects{arinc.AIR: Error}, nil}
	refreshesDiffer      = grading{accepted, dialects{arinc.AIR: Error}, nil}
	unconnectedPort      = grading{Warning, dialects{arinc.AIR: Error}, nil}

	areasOverlap = grading{Error, dialects{arinc.XtratuM: Warning, arinc.XNG: Warning}, nil}

	repeatedHealthEntry = grading{Warning, dialects{arinc.AIR: Error}, nil}
	missingErrorCode    = grading{Warning, dialects{arinc.AIR: Error}, nil}
	// The early kernel had more states than today's.
	healthNumberRange = grading{accepted, dialects{arinc.AIR: Error}, editions{arinc.EarlyAIR: accepted}}
	// The lists of XtratuM and PRTOS grow with each port, so ours may be short.
	unknownHealthAction = grading{
		Error, dialects{arinc.XtratuM: Warning, arinc.PRTOS: Warning, arinc.XNG: accepted}, nil,
	}
)

var (
	moduleActions     = []string{"IGNORE", "SHUTDOWN", "RESET"}
	partitionActions  = []string{"IGNORE", "IDLE", "WARM_START", "COLD_START"}
	restartActions    = []string{"IGNORE", "IDLE", "WARM_RESTART", "COLD_RESTART", "WARM_START", "COLD_START"}
	hypervisorActions = []string{
		"IGNORE", "SHUTDOWN", "SUSPEND", "HALT", "PROPAGATE", "COLD_RESET", "WARM_RESET", "SWITCH_TO_MAINTENANCE",
		"PARTITION_SUSPEND", "PARTITION_HALT", "PARTITION_COLD_RESET", "PARTITION_WARM_RESET",
		"HYPERVISOR_HALT", "HYPERVISOR_COLD_RESET", "HYPERVISOR_WARM_RESET",
	}

	// healthActions are those of a module's tables and of a partition's.
	healthActions = map[arinc.Dialect]struct{ module, partition []string }{
		arinc.Classic:   {moduleActions, partitionActions},
		arinc.AIR:       {moduleActions, partitionActions},
		arinc.JetOS:     {moduleActions, partitionActions},
		arinc.NewLayout: {moduleActions, restartActions},
		arinc.XtratuM:   {hypervisorActions, hypervisorActions},
		arinc.PRTOS:     {hypervisorActions, hypervisorActions},
	}

	// Kernels that count periods from the start of the frame, whatever is marked.
	periodsOnGrid = map[arinc.Dialect]bool{arinc.AIR: true}
	// Kernels that release periodic processes at every marked window, and not by a timer from the first.
	releasesAtEveryMark = map[arinc.Dialect]bool{arinc.AIR: true}
	// What else must change, or stay, when a window gets longer.
	lengtheningNotes = map[arinc.Dialect]string{
		arinc.AIR: "PeriodDurationSeconds must follow", arinc.JetOS: "the frame must stay as it is",
	}
	runsOnOneCore = map[arinc.Dialect]bool{arinc.JetOS: true}
	// Kernels in which each core has its own plans, and those of them that can go back to plan 0 without a reset.
	switchesPlansByCore = map[arinc.Dialect]bool{arinc.XtratuM: true, arinc.PRTOS: true}
	returnsToFirstPlan  = map[arinc.Edition]bool{arinc.XtratuM2: true}
)
