package plan

import (
	"github.com/a653verify/a653verify/arinc"
	"github.com/a653verify/a653verify/memsched"
	"github.com/a653verify/a653verify/verifier"
)

// Alternative is the best that was found for a module under one kind of regulator.
type Alternative struct {
	Regulator arinc.Regulator
	Shape     Shape // empty without a regulator
	// Module is its verification. Where that has not checked every span, its errors or
	// findings say why.
	Module *verifier.Module
}

// Compare tries a module without a regulator, with a free-running one, and with a
// time-triggered one that has budgets by partition or a table. The rest of the platform
// stays as the timing data has it; see [verifier.Options.Regulator].
//
// It takes only the Module and the TimingFile of the request, and its errors are
// those of [Make].
func Compare(r Request) ([]Alternative, error) {
	under := func(regulator arinc.Regulator) *verifier.Module {
		options := verifier.Options{Policy: memsched.Search, Regulator: regulator}
		options.TimingFile = r.TimingFile
		return verifyWith(r.Module, options)
	}
	unregulated := under(arinc.NoRegulator)
	if err := checkInput(unregulated); err != nil {
		return nil, err
	}
	if err := checkAnalysed(unregulated); err != nil {
		return nil, err
	}
	free := unregulated.Input.Timing.Platform.Regulator
	if !free.IsFreeRunning() {
		free = arinc.FreeRunning
	}

	table := under(arinc.TimeTriggered)
	byPartition := table
	if table.SpansChecked() {
		var err error
		_, byPartition, err = searchShape(table, ByPartition, func(budgets []arinc.MemorySchedule) *verifier.Module {
			input, timing := table.Input, *table.Input.Timing
			timing.MemorySchedules = budgets
			input.Timing = &timing
			return verifyInput(input, verifier.Options{Regulator: arinc.TimeTriggered})
		})
		if err != nil {
			return nil, err
		}
	}
	if byPartition.SpansChecked() && leastGrowth(byPartition) > leastGrowth(table) {
		table = byPartition // which is a table too
	}
	return []Alternative{
		{arinc.NoRegulator, "", unregulated},
		{free, Constant, under(free)},
		{arinc.TimeTriggered, ByPartition, byPartition},
		{arinc.TimeTriggered, Table, table},
	}, nil
}
