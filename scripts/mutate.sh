#!/bin/bash
# Mutates the code that decides verdicts, and fails unless the mutants that the
# tests let live are those that scripts/survivors.txt explains.
# Usage: mutate.sh GREMLINS [PARTS]. PARTS, such as 'flows|latency', repeats only
# those, and takes the others' results from the last run.
set -euo pipefail
gremlins=$1
parts=${2:-.*}
mkdir -p out

# A mutant can loop for ever, and allocate as it goes.
ulimit -v 4000000 -t 20

# This go does three things for gremlins.
# - It compiles without optimising, which halves the time for each mutant.
# - gremlins tries only lines that Go's coverage marks, and that never marks the
#   condition of a case. So every file is added to the profile whole.
# - gremlins runs only a mutant's own package. Chains and sporadic processes are tested
#   against simulations in the acceptance package, so that gets those that live.
mkdir -p out/wrapper
cat >out/wrapper/go <<'WRAPPER'
#!/bin/bash
[[ $1 == test ]] || exec "$REAL_GO" "$@"
shift
project=github.com/a653verify/a653verify
quickly() { GOGC=400 "$REAL_GO" test -vet=off "-gcflags=$project/verifier/...=-N -l" "$@"; }
quickly "$@" || exit
if [[ " $* " =~ \ -coverprofile[\ =]([^\ ]+) ]]; then
	files=$(sed -n 's/\.go:.*/.go/p' "${BASH_REMATCH[1]}" | sort -u)
	printf '%s:1.1,9999.1 9999 1\n' $files >>"${BASH_REMATCH[1]}"
elif [[ -n $THEN_RUN ]]; then
	quickly -failfast -run "$THEN_RUN" $project/cmd/internal/acceptance
fi
WRAPPER
chmod +x out/wrapper/go
REAL_GO=$(command -v go)
export REAL_GO
PATH=$PWD/out/wrapper:$PATH

# mutate NAME FOLDER PATTERN [ACCEPTANCE_TESTS] tries the files that match.
mutate() {
	[[ $1 =~ ^($parts)$ ]] || return 0
	others=$(cd "$2" && git ls-files '*.go' | grep -Ev "^($3)\.go$" | paste -s -d '|' -)
	# The searches are slow, and no verdict rests on them.
	THEN_RUN=${4:-} GOFLAGS='-skip=TestSearch|TestExactFiles' "$gremlins" unleash "./$2" \
		--exclude-files "^($others)$" --invert-logical --timeout-coefficient 50 >"out/mutate.$1.log"
	sed -n -E "s|^ *([A-Z ]+) ([A-Z_]+) at (.*):([0-9]+):[0-9]+$|\1:\2:$2/\3:\4|p" "out/mutate.$1.log" |
		while IFS=: read -r result change file line; do
			# A mutant is named by its source line, which outlasts its line number.
			printf '%s:%s %s %s\n' "$result" "$file" "$change" "$(sed -n "${line}s/^[[:space:]]*//p" "$file")"
		done >"out/mutants.$1.txt"
}

simulations='Chains|Sporadic|Simulat|WorstInstants'
mutate flows verifier 'bind|bind_flows|sporadic|links|timetable|timetable_jobs|trace|trace_chains|trace_ports' "$simulations"
mutate latency verifier/internal 'latency/(chain|jobs|port)'
mutate stages verifier 'bind_(budgets|platform|schedules|workloads)|phase|concurrent_plans|platform|derive|releases|budgets|demand|goal|span|span_reuse|check|waive|gate|window_faults|rules_verdict|rules_switch'
mutate supplies verifier/internal '(limit|rta|timeline)/.*|regulator/(regulator|supply|table|free|slots|activity)'
mutate baseline verifier/baseline 'baseline|findings'
mutate memsched memsched 'exact_(platform|schedule|curve|price|supply|stall|span|traffic|free|pool)'

cat out/mutants.{flows,latency,stages,supplies,baseline,memsched}.txt >out/mutants.txt
grep -q '^KILLED' out/mutants.txt
cut -d : -f 1 out/mutants.txt | sort | uniq -c
sed -n 's/^LIVED://p' out/mutants.txt | sort >out/survivors.txt
sed -E '/^(#|$)/d' scripts/survivors.txt | sort | diff - out/survivors.txt
