package memsched_test

import (
	"fmt"
	"log"

	"github.com/a653verify/a653verify/memsched"
)

// The paper's static example: the third of four cores, under constant budgets.
func Example() {
	platform := memsched.Platform{Q: 16, Model: memsched.Published}
	schedule := memsched.Schedule{{Periods: 12, Budgets: []memsched.Transactions{2, 2, 5, 7}}}
	supply, err := memsched.NewSupply(platform, schedule.On(2))
	if err != nil {
		log.Fatal(err)
	}
	work := memsched.Workload{Execution: 40, Transactions: 35}

	span, _ := supply.Span(work)
	spare, _ := supply.Headroom(work, 12)
	fmt.Printf("span %d; in 12 periods there is room for %+v more\n", span, spare)
	for step := range supply.Iterate(work) {
		fmt.Printf("W = %d, stall %d\n", step.Periods, step.Stall)
	}
	// Output:
	// span 10; in 12 periods there is room for {Execution:26 Transactions:10} more
	// W = 5, stall 55
	// W = 9, stall 83
	// W = 10, stall 85
	// W = 10, stall 85
}

func ExampleCurve() {
	curve, err := memsched.NewCurve(memsched.Platform{Q: 16, Model: memsched.Published},
		[]memsched.Transactions{2, 2, 5, 7}, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(curve.Points())
	fmt.Println(curve.Envelope())
	// Output:
	// [{0 0} {2 6} {4 8} {5 11}]
	// [{0 0} {2 6} {5 11}]
}

// The paper's dynamic example: where 25 transactions hurt most in 6 periods.
func ExampleSupply_WorstCase() {
	schedule := memsched.Schedule{
		{Periods: 5, Budgets: []memsched.Transactions{2, 2, 5, 7}},
		{Periods: 3, Budgets: []memsched.Transactions{2, 3, 7, 4}},
		{Periods: 7, Budgets: []memsched.Transactions{4, 4, 4, 4}},
	}
	supply, err := memsched.NewSupply(memsched.Platform{Q: 16, Model: memsched.Published}, schedule.On(2))
	if err != nil {
		log.Fatal(err)
	}
	worst := supply.WorstCase(25, 6)
	fmt.Println("stall", worst.Stall.RatString(), "from", worst.Transactions, "at price", worst.Price)
	// Output: stall 58 from [22 3 0] at price 5/3
}

// Two cores need the memory at different times.
func ExampleFrame_Budgets() {
	heavy, light := memsched.Workload{Execution: 100, Transactions: 300}, memsched.Workload{
		Execution:    200,
		Transactions: 20,
	}
	frame := memsched.Frame{Platform: memsched.Platform{Q: 100}, Cores: 2, Length: 10, MinimumBudget: 1,
		Activations: []memsched.Activation{
			{Workload: heavy, Runs: []memsched.Run{{Core: 0, Start: 0, Length: 5}}},
			{Workload: light, Runs: []memsched.Run{{Core: 1, Start: 0, Length: 5}}},
			{Workload: light, Runs: []memsched.Run{{Core: 0, Start: 5, Length: 5}}},
			{Workload: heavy, Runs: []memsched.Run{{Core: 1, Start: 5, Length: 5}}},
		}}
	for _, policy := range []memsched.Policy{memsched.Even, memsched.Search} {
		schedule, err := frame.Budgets(policy)
		if err != nil {
			log.Fatal(err)
		}
		supply, err := memsched.NewSupply(frame.Platform,
			schedule.Repeated().AppendStretches(nil, frame.Activations[0].Runs))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d intervals, the heavy workload fits: %t\n", policy, len(schedule), supply.Fits(heavy, 5))
	}
	// Output:
	// even: 1 intervals, the heavy workload fits: false
	// search: 2 intervals, the heavy workload fits: true
}
