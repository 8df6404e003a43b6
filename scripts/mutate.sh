#!/bin/bash
# Mutates the code that decides verdicts, and fails unless the mutants that its
# package's tests let live are those that scripts/survivors.txt explains.
# Usage: mutate.sh GREMLINS
set -euo pipefail
gremlins=$1
mkdir -p out

# A mutant can loop for ever, and allocate as it goes.
ulimit -v 4000000 -t 20

# gremlins tries only lines that Go's coverage marks, and that never marks the
# condition of a case. This go adds every file to the profile whole.
mkdir -p out/wrapper
cat >out/wrapper/go <<WRAPPER
#!/bin/bash
[[ " \$* " =~ \ -coverprofile[\ =]([^\ ]+) ]] || exec "$(command -v go)" "\$@"
profile=\${BASH_REMATCH[1]}
"$(command -v go)" "\$@" || exit
files=\$(sed -n 's/\.go:.*/.go/p' "\$profile" | sort -u)
printf '%s:1.1,9999.1 9999 1\n' \$files >>"\$profile"
WRAPPER
chmod +x out/wrapper/go
PATH=$PWD/out/wrapper:$PATH

# mutate FOLDER PATTERN prints a line for each mutant in the files that match.
mutate() {
	folder=$1
	others=$(cd "$folder" && git ls-files '*.go' | grep -Ev "^($2)\.go$" | paste -s -d '|' -)
	# The searches are slow, and no verdict rests on them.
	GOFLAGS='-skip=TestSearch|TestExactFiles' "$gremlins" unleash "./$folder" \
		--exclude-files "^($others)$" --invert-logical --timeout-coefficient 20 >"out/mutate.$folder.log"
	sed -n -E "s|^ *([A-Z ]+) ([A-Z_]+) at (.*):([0-9]+):[0-9]+$|\1:\2:$folder/\3:\4|p" "out/mutate.$folder.log"
}

stages='bind.*|phase|concurrent_plans|platform|derive|releases|budgets|demand|goal|span|sporadic|links|timetable|timetable_jobs|trace|trace_chains|trace_ports|check|waive|gate'
supplies='(regulator|supply|table|free|slots|activity)'
{
	mutate memsched 'exact_(platform|schedule|curve|price|supply|stall|span|traffic|free|pool)'
	mutate verifier "$stages|window_faults|rules_verdict|rules_switch|internal/(limit|rta|timeline|latency)/.*|internal/regulator/$supplies"
} >out/mutants.txt
grep -q '^KILLED' out/mutants.txt
cut -d : -f 1 out/mutants.txt | sort | uniq -c

# A survivor is named by its source line, which outlasts its line number.
sed -n '/^LIVED/p' out/mutants.txt | while IFS=: read -r _ change file line; do
	printf '%s %s %s\n' "$file" "$change" "$(sed -n "${line}s/^[[:space:]]*//p" "$file")"
done | sort >out/survivors.txt
sed -E '/^(#|$)/d' scripts/survivors.txt | sort | diff - out/survivors.txt
