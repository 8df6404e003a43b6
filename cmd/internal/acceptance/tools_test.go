//go:build tools

package acceptance

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func shell(t *testing.T, folder, script string, environment ...string) (string, int) {
	t.Helper()
	command := exec.Command("bash", "-ec", script)
	command.Dir, command.Env = folder, append(os.Environ(), environment...)
	return run(t, command)
}

func absoluteRoot(t *testing.T) string {
	t.Helper()
	path, err := filepath.Abs(root)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func onPath(binary string) string { return "PATH=" + filepath.Dir(binary) + ":" + os.Getenv("PATH") }

func avionics(t *testing.T, name string) map[string]string {
	t.Helper()
	return map[string]string{
		name + ".xml":        read(t, root+"/testdata/avionics.xml"),
		name + ".timing.xml": read(t, root+"/testdata/avionics.timing.xml"),
	}
}

func TestToolsSchemaAgreesWithTheReader(t *testing.T) {
	files := avionics(t, "m")
	good := files["m.timing.xml"]
	valid := [][2]string{
		{"", ""}, {`"24ns"`, `" 2.4e-2 µs"`}, {`"7000"`, `"0x1B58"`}, {
			`Cores="4"`, `StallModel="published" PeriodOverhead="1us" MinimumBudget="0"`,
		},
		{`Policy="dynamic"/>`, `Schedule="flight"><Interval Length="80ms" Budgets="1 2  3 4"/></MemorySchedule>`},
		{
			`Policy="dynamic"/>`, `><Budget Partition="1" Transactions="9"/></MemorySchedule>` +
				`<Placement Partition="1" Core="0"/>`,
		},
		{`"air data"`, `"air data" Schedule="1" Core="0" Period="20ms" Deadline="9ms"`},
		{`Cores="4"`, `Regulator="memguard" Overshoot="4" TransactionsPerEvent="1" IdleCores="quiet"`},
		{`RegulationPeriod="1ms" TransactionLatency="24ns"`, `Regulator="none" WindowTransactions="9"`},
		{`Policy="dynamic"/>`, `Budgets="1 unlimited 3 4"/><Master Name="m" Transactions="9" Period="1ms"/>`},
	}
	invalid := [][2]string{
		{`"24ns"`, `"24"`}, {`"7000"`, `"-1"`}, {`"7000"`, `""`}, {"Cores", "cores"}, {"<Waiver", "<Waver"},
		{"dynamic", "fair"}, {` Priority="20"`, ""}, {`Cores="4"`, `Regulator="mempol"`},
		{`Cores="4"`, `IdleCores="idle"`}, {`Policy="dynamic"`, `Budgets="1 many"`}, {"<Waiver", "<Master/><Waiver"},
		{"timing:1", "timing:2"}, {`Policy="dynamic"/>`, `><Interval Length="1ms" Budgets="1,2"/></MemorySchedule>`},
		{
			`Policy="dynamic"/>`, `><Interval Length="1ms" Budgets="1"/><Budget Partition="1" Transactions="9"/>` +
				`</MemorySchedule>`,
		},
	}
	for i, change := range append(valid, invalid...) {
		timing := strings.Replace(good, change[0], change[1], 1)
		out, code := run(t, exec.Command("xmllint", "--noout", "--schema", root+"/docs/timing.xsd",
			filepath.Join(save(t, map[string]string{"t": timing}), "t")))
		m, want := verify(t, files["m.xml"], timing).Modules[0], i < len(valid)
		if (code == 0) != want || (m.Input.Timing != nil) != want {
			t.Errorf("%s: the reader says %v, and the schema %s", change[1], m.Errors, out)
		}
	}
}

func TestToolsActionGatesAndKeepsItsInputsAsText(t *testing.T) {
	manifest, script := read(t, root+"/action.yml"), read(t, root+"/scripts/action.sh")
	for _, name := range regexp.MustCompile(`INPUT_(\w+)`).FindAllStringSubmatch(script, -1) {
		input := strings.ReplaceAll(strings.ToLower(name[1]), "_", "-")
		if !strings.Contains(manifest, fmt.Sprintf("%s: ${{ inputs.%s }}", name[0], input)) {
			t.Errorf("action.yml does not pass %s", name[0])
		}
	}
	step := regexp.MustCompile(`run: (.*)`).FindStringSubmatch(manifest)[1]
	files := avionics(t, "a $(touch ran)")
	files["bare.xml"] = files["a $(touch ran).xml"]
	folder := save(t, files)
	common := []string{
		"GITHUB_ACTION_PATH=" + absoluteRoot(t), "RUNNER_TEMP=" + t.TempDir(), "GITHUB_STEP_SUMMARY=summary.md",
		"INPUT_JUNIT=new folder/j.xml",
	}
	for _, c := range []struct {
		modules, strict string
		code            int
	}{
		{"a $(touch ran).xml", "true", 0},
		{"absent*.xml", "false", 2},
		{"", "false", 2},
		{"bare.xml", "yes", 2},
		{"a*.xml\nbare.xml\n", "false", 0},
		{"*.xml", "true", 1},
	} {
		out, code := shell(t, folder, step, append(common, "INPUT_MODULES="+c.modules, "INPUT_STRICT="+c.strict)...)
		if code != c.code || code < 2 && !strings.Contains(out, "\n::notice file=") {
			t.Errorf("%+v exits %d:\n%s", c, code, out)
		}
	}
	_, err := os.Stat(filepath.Join(folder, "ran"))
	if err == nil || !strings.Contains(read(t, folder+"/summary.md"), "FAIL") ||
		!strings.Contains(read(t, folder+"/new folder/j.xml"), "<failure") {
		t.Error("a name was run, or a report is missing")
	}
}

func TestToolsPreCommitHook(t *testing.T) {
	files := avionics(t, "m")
	files["pom.xml"] = "<project/>"
	folder, hooks := save(t, files), filepath.Join(t.TempDir(), "hooks")
	// pre-commit gives Go a new GOPATH; the module cache spares it the downloads.
	environment := []string{"PRE_COMMIT_HOME=" + t.TempDir(), "PROJECT=" + absoluteRoot(t), "HOOKS=" + hooks}
	const hook = `GOMODCACHE=$(go env GOMODCACHE) pre-commit run --verbose --files `
	out, code := shell(t, folder, `git clone -q "$PROJECT" "$HOOKS"; git init -q
		printf 'repos:\n- repo: %s\n  rev: %s\n  hooks: [{id: a653verify}]\n' \
			"$HOOKS" "$(git -C "$HOOKS" rev-parse HEAD)" >.pre-commit-config.yaml
		git add .; `+hook+"pom.xml m.timing.xml", environment...)
	if code != 0 || !strings.Contains(out, "PASS m.xml") {
		t.Fatalf("exit %d:\n%s", code, out)
	}
	out, code = shell(t, folder, `sed -i s/dynamic/even/ m.timing.xml; `+hook+"m.timing.xml", environment...)
	if code != 1 || !strings.Contains(out, "FAIL m.xml") {
		t.Errorf("exit %d:\n%s", code, out)
	}
	const deletion = `git -c user.name=test -c user.email=test@example.invalid commit -qam first; ` +
		`git rm -q m.timing.xml; `
	out, code = shell(t, folder, deletion+strings.TrimSuffix(hook, "--files "), environment...)
	if code != 1 || !strings.Contains(out, "[timing-deleted]") {
		t.Errorf("exit %d:\n%s", code, out)
	}
}

func TestToolsCompletion(t *testing.T) {
	path := onPath(build(t))
	for script, want := range map[string]string{
		`source <(a653verify completion bash); COMP_WORDS=(a653verify verify m.xml --st); COMP_CWORD=3; _a653verify; ` +
			`echo "${COMPREPLY[@]}"`: "--strict --structure-only --stall-model",
		`source <(a653verify completion bash); COMP_WORDS=(a653verify rules window-ov); COMP_CWORD=2; _a653verify; ` +
			`echo "${COMPREPLY[@]}"`: "window-overlap",
		`zsh -fc 'source <(a653verify completion zsh); echo $_comps[a653verify]'`:                    "_a653verify",
		`fish -c 'a653verify completion fish | source; complete -C "a653verify verify --policy dy"'`: "dynamic",
	} {
		if out, code := shell(t, ".", script, path, "HOME="+t.TempDir()); code != 0 || !strings.Contains(out, want) {
			t.Errorf("%s\nexits %d with %s", script, code, out)
		}
	}
}

func TestToolsTerminalGetsColourSourceLinesAndProgress(t *testing.T) {
	path, folder := onPath(build(t)), save(t, avionics(t, "m"))
	for _, noColor := range []string{"", "1"} {
		out, _ := shell(t, folder, `script -qec "a653verify verify m.xml --policy even" /dev/null`, path,
			"TERM=xterm", "NO_COLOR="+noColor)
		if strings.Contains(out, "\x1b[") != (noColor == "") ||
			!strings.Contains(out, `<Window_Schedule WindowIdentifier="601"`) {
			t.Errorf("NO_COLOR=%s:\n%s", noColor, out)
		}
	}
	out, _ := shell(t, folder, `script -qec "a653verify experiment --sets 2 --policies even" /dev/null`, path)
	if !strings.Contains(out, "50% of 34 sets") {
		t.Errorf("no progress in %q", out)
	}
}

// The first report's log line says that the second, a large one, has begun.
func TestToolsInterruptLeavesNoPartialFile(t *testing.T) {
	d, timing := regular(8, 10, 1000, 2500, 0)
	folder := save(t, map[string]string{"m.xml": d.classic(false), "m.timing.xml": timing})
	if out, code := shell(t, folder, "mkfifo blocked"); code != 0 {
		t.Fatal(out)
	}
	// No one reads the pipe, so the program cannot finish before the signal.
	command := exec.Command(build(t), "verify", "m.xml", "--junit", os.DevNull, "--json", "r.json", "--sarif",
		"blocked", "--log-level", "info")
	command.Dir = folder
	stderr, _ := command.StderrPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stderr); lines.Scan() && !strings.Contains(lines.Text(), "wrote"); {
	}
	err := command.Process.Signal(os.Interrupt)
	if err != nil || command.Wait() == nil || command.ProcessState.ExitCode() != 130 {
		t.Errorf("exit %d, %v", command.ProcessState.ExitCode(), err)
	}
	out, code := shell(t, folder, `! ls -A | grep tmp; test ! -e r.json || test "$(tail -n 1 r.json)" = "}"`)
	if code != 0 || out != "" {
		t.Errorf("left behind: %s", out)
	}
}

// Each file is small or cheap to make, and asks for much. The caps are far above
// what a refusal needs, and far below what going on would.
func TestToolsLimitsHoldUnderCaps(t *testing.T) {
	const include = `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="%s"/>`
	files := avionics(t, "m")
	module, timing := files["m.xml"], files["m.timing.xml"]
	for i := range 15 {
		files[fmt.Sprint("level", i)] = "<a>" + strings.Repeat(fmt.Sprintf(include, fmt.Sprint("level", i+1)), 2) +
			"</a>"
	}
	files["level15"], files["padding"] = "<a/>", "<a>"+strings.Repeat(" ", 20<<20)+"</a>"
	inModule := func(part string) string { return "<ARINC_653_Module>" + part + "</ARINC_653_Module>" }
	prtos := read(t, root+"/verifier/plan/testdata/prtos.xml")
	cases := map[string][2]string{
		"4096 includes":            {inModule(fmt.Sprintf(include, "level0")), ""},
		"128 MiB in all":           {inModule(strings.Repeat(fmt.Sprintf(include, "padding"), 9)), ""},
		"64 MiB for one file":      {inModule(strings.Repeat(" ", 64<<20)), ""},
		"100 levels":               {strings.Repeat("<a>", 1e6), ""},
		"1000000 elements":         {inModule(strings.Repeat("<a/>", 4e6)), ""},
		"exponent past the limit":  {strings.Replace(module, `"0.080">`, `"1e999999">`, 1), ""},
		"500000 activations":       {strings.Replace(module, `PeriodSeconds="0.020"`, `PeriodSeconds="1e-9"`, 1), ""},
		"windows after unrolling":  {strings.Replace(prtos, `"4ms"`, `"4000003us"`, 1), ""},
		"1 to 256 cores":           {module, strings.Replace(timing, `Cores="4"`, `Cores="1000000"`, 1)},
		"limit of one transaction": {module, strings.Replace(timing, `"1ms"`, `"1ns"`, 1)},
		"limit of 1000000000000":   {module, strings.Replace(timing, `"7000"`, `"9223372036854775807"`, 1)},
		"within process periods":   {module, strings.Replace(timing, `"160ms"`, `"1e6s"`, 1)},
		"250000 repeated": {module, strings.NewReplacer(`"1ms"`, `"1ns"`, "24ns", "0.01ns",
			`Policy="dynamic"/>`, `><Interval Length="1ns" Budgets="1 1 1 1"/>`+
				`<Interval Length="1ns" Budgets="2 1 1 1"/></MemorySchedule>`).Replace(timing)},
	}
	path, folder := onPath(build(t)), save(t, files)
	for want, c := range cases {
		flags := ""
		if c[1] != "" {
			flags = "--timing t.xml"
		}
		for name, contents := range map[string]string{"big.xml": c[0], "t.xml": c[1]} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(contents), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		out, code := shell(t, folder, "ulimit -d 800000 -t 30; a653verify verify big.xml --html r.html "+flags, path)
		if code != 2 || !strings.Contains(out, want) {
			t.Errorf("%s: exit %d with %.400s", want, code, out)
		}
	}
}
