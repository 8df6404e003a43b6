package app

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"github.com/a653verify/a653verify/verifier"
)

const root = "../../.."

func read(t *testing.T, path string) string {
	t.Helper()
	contents, err := os.ReadFile(filepath.Join(root, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(contents)
}

func printed(args ...string) (string, int) {
	var out strings.Builder
	code := Run(args, &out, &out)
	return out.String(), code
}

func TestRulesPageIsWhatTheCommandPrints(t *testing.T) {
	page := "# Rules\n\n`make golden` writes this page from the rules' own text, and `a653verify rules NAME` prints " +
		"each section.\n" +
		"Errors are faults that the module's kernel would refuse or trip over. Warnings are ones that it tolerates " +
		"but that\n" +
		"deserve a look. The examples' workloads are illustrative.\n\n| rule | reports |\n|---|---|\n"
	var sections string
	for _, rule := range verifier.Rules() {
		section, _ := printed("rules", rule.Name)
		page, sections = page+"| ["+rule.Name+"](#"+rule.Name+") | "+rule.Summary()+" |\n", sections+"\n"+section
	}
	goldie.New(t, goldie.WithFixtureDir(root+"/docs"), goldie.WithNameSuffix(".md")).Assert(t, "rules",
		[]byte(page+sections))
}

// A block is a console session, or a file whose name follows its language.
var block = regexp.MustCompile("(?s)```(?:console|xml (\\S+))\n(.*?)```")

func TestWalkthroughRunsAsShown(t *testing.T) {
	page, folder := read(t, "docs/walkthrough.md"), t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(root+"/testdata/walkthrough")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	write := func(name, contents string) {
		if err := os.WriteFile(name, []byte(contents), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var commands, code int
	for _, match := range block.FindAllStringSubmatch(page, -1) {
		if match[1] != "" {
			write(match[1], match[2])
			continue
		}
		for _, step := range strings.Split("\n"+match[2], "\n$ ")[1:] {
			command, want, _ := strings.Cut(step, "\n")
			got := string(rune('0' + code))
			commands++
			if command != "echo $?" {
				got, code = printed(strings.Fields(command)[1:]...)
			}
			if strings.TrimSpace(got) != strings.TrimSpace(want) {
				t.Errorf("$ %s\n%s\nbut the page shows\n%s", command, got, want)
			}
		}
	}
	if commands < 8 {
		t.Errorf("only %d commands were found", commands)
	}
}

func TestPagesShowRealOutput(t *testing.T) {
	pages := []string{read(t, "README.md"), read(t, "docs/planning.md")}
	t.Chdir(root)
	for _, page := range pages {
		command, want, _ := strings.Cut(block.FindStringSubmatch(page)[2], "\n")
		got, _ := printed(strings.Fields(command)[2:]...)
		for part := range strings.SplitSeq(want, "…\n") {
			if !strings.Contains(got, part) {
				t.Errorf("%s prints\n%s\nwhich lacks\n%s", command, got, part)
			}
		}
	}
}

func TestDocsNameOnlyTestsAndFilesThatExist(t *testing.T) {
	var tests strings.Builder
	for _, pattern := range []string{"*/*_test.go", "*/*/*_test.go", "*/*/*/*_test.go"} {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		for _, path := range paths {
			relative, _ := filepath.Rel(root, path)
			tests.WriteString(read(t, relative))
		}
	}
	pages, _ := filepath.Glob(root + "/docs/*.md")
	for _, path := range append(pages, root+"/README.md") {
		relative, _ := filepath.Rel(root, path)
		page := read(t, relative)
		for _, name := range regexp.MustCompile(`\b(Test|Fuzz|Benchmark)[A-Z]\w+`).FindAllString(page, -1) {
			if !strings.Contains(tests.String(), "func "+name+"(") {
				t.Errorf("%s names %s, which does not exist", relative, name)
			}
		}
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", relative, err)
			}
		}
	}
}

func TestTheSmallestClassicFileDrawsNoFinding(t *testing.T) {
	match := block.FindStringSubmatch(read(t, "docs/dialects.md"))
	t.Chdir(t.TempDir())
	if err := os.WriteFile(match[1], []byte(match[2]), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, code := printed("verify", match[1]); code != 0 || strings.Count(got, "[") != 1 {
		t.Errorf("exit %d, and more than the warning of no timing data:\n%s", code, got)
	}
}

func TestEachHelpFitsAScreen(t *testing.T) {
	commands := []string{""}
	for _, command := range new(session).app().Commands {
		commands = append(commands, command.Name)
	}
	for _, command := range commands {
		help, code := printed(strings.Fields(command + " --help")...)
		lines := strings.Split(strings.TrimSpace(help), "\n")
		isWide := func(line string) bool { return len(line) > 80 }
		if code != 0 || len(lines) > 23 || len(lines) < 4 || slices.ContainsFunc(lines, isWide) {
			t.Errorf("exit %d, %d lines:\n%s", code, len(lines), help)
		}
	}
}
