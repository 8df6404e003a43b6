package arinc

import (
	"fmt"
	"strings"
	"testing"
)

func including(href string) string {
	return `<ARINC_653_Module xmlns:xi="http://www.w3.org/2001/XInclude">` + "\n" + `<xi:include href="` + href +
		`"/></ARINC_653_Module>`
}

func TestIncludesAreRelativeToTheIncludingFile(t *testing.T) {
	input := mustLoad(t, "m.xml", including(`my%20parts\a.xml`),
		"my parts/a.xml", `<Partition PartitionIdentifier="1"><xi:include href="../port.xml"/></Partition>`,
		"port.xml", "\n"+`<Queuing_Port Name="q" Direction="SOURCE" MaxMessageSize="8"/>`)
	if at := input.Module.Partitions[0].Ports[0].Position.String(); at != "port.xml:2:1" || len(input.Sources) != 3 {
		t.Errorf("the port is at %s, among %d sources", at, len(input.Sources))
	}
}

func TestBadIncludesAreRefused(t *testing.T) {
	wantError(t, "m.xml:2:1: cannot include a.xml: there is no such file", "m.xml", including("a.xml"))
	wantError(t, "a.xml:1:4: cannot include m.xml: it includes itself in a cycle", "m.xml", including("a.xml"), "a.xml",
		`<a><xi:include href="./m.xml"/></a>`)
	wantError(t, "only local files", "m.xml", including("https://host.invalid/a.xml"))
	wantError(t, "only whole XML files", "m.xml", including(`a.xml" parse="text`), "a.xml", "<a/>")
	wantError(t, "a.xml:1:1: the attribute Name is repeated", "m.xml", including("a.xml"), "a.xml",
		`<Partition Name="" Name=""/>`)
	wantError(t, "cycle", "m.xml", `<Module xmlns="http://www.fentiss.com/x"><Schedules hRef="a.xml"/></Module>`,
		"a.xml", `<Schedules hRef="a.xml"/>`)
}

func TestAnIncludeThatDoublesItselfIsStopped(t *testing.T) {
	for levels, want := range map[int]string{14: "limit of 4096 includes", 40: "limit of 16 levels"} {
		files := []string{"m.xml", including("0.xml"), fmt.Sprint(levels, ".xml"), "<a/>"}
		for i := range levels {
			files = append(files, fmt.Sprint(i, ".xml"),
				"<a>"+strings.Repeat(fmt.Sprintf(`<xi:include href="%d.xml"/>`, i+1), 2)+"</a>")
		}
		wantError(t, want, files...)
	}
}

func TestAnUnrelatedFileIsNeverQuoted(t *testing.T) {
	for _, module := range []string{
		including("other"),
		edit(t, plain, "</Module_Schedule>", `<xi:include href="other"/></Module_Schedule>`),
		`<Module xmlns="http://www.fentiss.com/x"><Schedules hRef="other"/></Module>`,
	} {
		for _, other := range []string{
			"secret", "<secret>", "<a>&secret;</a>", `<a secret="" secret=""/>`, `<secret b="secret"/>`, "<a></secret>",
			`<?xml version="1.0" encoding="secret"?><a/>`,
		} {
			input, err := load("m.xml", module, "other", other)
			var told string
			if located, ok := err.(Errors); ok { //nolint:errorlint // Load promises this type
				told = located.Error() + located[0].Position.Excerpt()
			} else {
				for _, r := range input.Module.Remarks {
					told += r.Message + r.Position.Excerpt()
				}
			}
			if strings.Contains(told, "secret") {
				t.Errorf("including %s tells: %s", other, told)
			}
		}
	}
}

func partitionIDs(input Input) string {
	var ids []string
	for _, p := range input.Module.Partitions {
		ids = append(ids, p.ID)
	}
	return strings.Join(ids, " ")
}

func TestXMLBaseMovesAnInclude(t *testing.T) {
	for bases, want := range map[[2]string]string{
		{"", ""}: "1", {"", "a/"}: "2", {"a/", ""}: "2", {"a/m.xml", "b/"}: "3", {"a/b/", ".."}: "2", {"a", ""}: "1",
	} {
		module := edit(t, including("p.xml"), " xmlns:", ` xml:base="`+bases[0]+`" xmlns:`,
			" href", ` xml:base="`+bases[1]+`" href`)
		input := mustLoad(t, "m.xml", module, "p.xml", `<Partition PartitionIdentifier="1"/>`,
			"a/p.xml", `<Partition PartitionIdentifier="2"/>`, "a/b/p.xml", `<Partition PartitionIdentifier="3"/>`)
		if got := partitionIDs(input); got != want {
			t.Errorf("with the bases %q the partition is %s, want %s", bases, got, want)
		}
	}
	wantError(t, "only local files", "m.xml", including(`p.xml" xml:base="https://host.invalid/`))
}

func TestAFallbackStandsInOnlyForAMissingFile(t *testing.T) {
	module := edit(t, including("p.xml"), "/></", `><xi:fallback><Partition PartitionIdentifier="8"/>
		<xi:include href="q.xml"/><Timing xmlns="`+TimingNamespace+`"><Waiver Rule="r" Reason="r"/></Timing>
		</xi:fallback></xi:include></`)
	const other = `<Partition PartitionIdentifier="9"/>`
	missing := mustLoad(t, "m.xml", module, "q.xml", other)
	if partitionIDs(missing) != "8 9" || missing.Timing == nil || len(missing.Module.Remarks) != 1 {
		t.Errorf("without the file: %s, %+v", partitionIDs(missing), missing)
	}
	found := mustLoad(t, "m.xml", module, "p.xml", other)
	if partitionIDs(found) != "9" || found.Timing != nil || len(found.Module.Remarks) != 0 {
		t.Errorf("with the file: %s, %+v", partitionIDs(found), found)
	}
	wantError(t, "cut off", "m.xml", module, "p.xml", "<Partition>", "q.xml", other)
}
