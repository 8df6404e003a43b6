package memsched

import "fmt"

// demand is the work that a core has before it.
type demand struct {
	transactions, slots float64
}

func (d *demand) add(w Workload, part float64) {
	d.transactions += product(part, float64(w.Transactions))
	d.slots += product(part, float64(w.slots()))
}

// sharer splits the capacity of a period into whole budgets.
type sharer struct {
	capacity            Transactions
	weights, remainders []float64
}

func newSharer(p Platform, cores int) *sharer {
	return &sharer{p.Capacity(), make([]float64, cores), make([]float64, cores)}
}

// byIntensity is the paper's heuristic: a core's weight is the part of its
// work that is transactions.
func (s *sharer) byIntensity(budgets, least []Transactions, demands []demand, busy []bool) {
	for core, d := range demands {
		s.weights[core] = 0
		if d.transactions > 0 {
			s.weights[core] = d.transactions / d.slots
		}
	}
	s.byWeight(budgets, least, s.weights, busy)
}

// byWeight gives every core its least, and the rest to the busy ones in
// proportion to their weights, or evenly if they have none.
func (s *sharer) byWeight(budgets, least []Transactions, weights []float64, busy []bool) {
	spare := s.capacity
	for _, budget := range least {
		spare -= budget
	}
	var sum, busyCores float64
	for core := range budgets {
		budgets[core] = least[core]
		if !busy[core] {
			continue
		}
		sum += weights[core]
		busyCores++
		// A budget of 0 would stop even a core that needs no memory.
		if least[core] == 0 && spare > 0 {
			budgets[core] = 1
			spare--
		}
	}
	left := spare
	for core := range budgets {
		s.remainders[core] = 0
		if !busy[core] {
			continue
		}
		part := 1 / busyCores
		if sum > 0 {
			part = weights[core] / sum
		}
		exact := product(part, float64(spare))
		whole := min(Transactions(exact), left)
		budgets[core] += whole
		left -= whole
		s.remainders[core] = exact - float64(whole)
	}
	s.roundUp(budgets, left)
}

// roundUp gives what rounding down has left to the cores that lost most by it.
func (s *sharer) roundUp(budgets []Transactions, left Transactions) {
	for ; left > 0; left-- {
		largest := 0
		for core, remainder := range s.remainders {
			if remainder > s.remainders[largest] {
				largest = core
			}
		}
		if s.remainders[largest] <= 0 {
			return
		}
		budgets[largest]++
		s.remainders[largest] = 0
	}
}

// ShareByIntensity is one step of the paper's heuristic, for a caller that
// follows a schedule itself. Given the work that remains on each core, it
// shares a period in proportion to μ / (μ + E). Every core keeps the minimum.
func ShareByIntensity(p Platform, minimum Transactions, remaining []Workload) ([]Transactions, error) {
	f := Frame{Platform: p, Cores: len(remaining), Length: 1, MinimumBudget: minimum}
	if err := f.check(); err != nil {
		return nil, err
	}
	demands := make([]demand, f.Cores)
	busy := make([]bool, f.Cores)
	for core, w := range remaining {
		if !w.valid() {
			return nil, fmt.Errorf("workload %+v is out of range", w)
		}
		demands[core].add(w, 1)
		busy[core] = w.slots() > 0
	}
	budgets := make([]Transactions, f.Cores)
	f.sharer().byIntensity(budgets, f.grid().leastIn(0), demands, busy)
	return budgets, nil
}
