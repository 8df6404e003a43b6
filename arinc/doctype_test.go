package arinc

import (
	"fmt"
	"strings"
	"testing"
)

const withEntities = `<!DOCTYPE chpok-configuration [
<!-- <!ENTITY length "9"> -->
<!ATTLIST Slot Duration CDATA #REQUIRED>
<!ENTITY length "1&#48;"> <!ENTITY length "8"> <!ENTITY time "&length;ms"> <!ENTITY name 'a&amp;"b"'>
<!ENTITY spare SYSTEM "never.xml">
<!ENTITY slot "<Slot PartitionNameRef='&name;' Duration='&time;'/>">
<!ENTITY pair "&slot;&slot;">
]>
<chpok-configuration><Schedule>&pair;<Slot PartitionNameRef="c" Duration="&length;s"/></Schedule></chpok-configuration>`

func TestInternalEntitiesStandForValuesAndElements(t *testing.T) {
	m := mustLoad(t, "m.xml", withEntities).Module
	var got []string
	windows := m.Schedules[0].Windows
	for _, w := range windows {
		got = append(got, fmt.Sprintf("%s %v+%v on line %d", w.Partition.Name, w.Start, w.Duration, w.Position.Line))
	}
	const want = `a&"b" 0ms+10ms on line 6, a&"b" 10ms+10ms on line 6, c 20ms+10s on line 9`
	if strings.Join(got, ", ") != want {
		t.Errorf("windows = %q", got)
	}
	// Windows at one position would count as one on several cores.
	if windows[0].Position == windows[1].Position {
		t.Error("two uses of an entity have one position")
	}
}

func TestEntitiesThatCannotBeExpandedAreRefused(t *testing.T) {
	doubling := `<!ENTITY e0 "">`
	for i := range 60 {
		doubling += fmt.Sprintf(`<!ENTITY e%d "&e%d;&e%[2]d;">`, i+1, i)
	}
	const timing = `<Timing xmlns='` + TimingNamespace + `'>`
	for _, c := range []struct{ declarations, content, want string }{
		{`<!ENTITY a SYSTEM "secret.xml">`, "&a;", "the entity a is external"},
		{`<!ENTITY a PUBLIC "x" "secret.xml"><!ENTITY b "&a;">`, "&b;", "the entity b is external"},
		{`<!ENTITY a "&b;"><!ENTITY b "&a;">`, "&a;", "refers to itself"},
		{`<!ENTITY a "&b;">`, "&a;", "not declared"},
		{doubling, "&e60;", "limit of 16 MiB"},
		{`<!ENTITY % a "<!ENTITY b '1'>"> %a;`, "", "parameter entity"},
		{`<!ATTLIST Slot Type CDATA "Spare">`, "", "default"},
		{`<!ENTITY a "<b>">`, "&a;</b>", "the entity ends inside an element"},
		{`<!ENTITY a "</b>">`, "<b>&a;", "closes nothing"},
		{`<!ENTITY a "<b/>">`, `<b c="&a;"/>`, "an attribute refers to an entity that holds elements"},
		{`<!ENTITY a "<Waiver/>">`, timing + "&a;</Timing>", "must be written out"},
		{`<!ENTITY a "` + timing + `</Timing>">`, "&a;", "must be written out"},
		{"", `<!ENTITY a "1">`, "move it to the DOCTYPE"},
	} {
		module := "<!DOCTYPE m [" + c.declarations + "]><ARINC_653_Module>" + c.content + "</ARINC_653_Module>"
		wantError(t, c.want, "m.xml", module, "secret.xml", "<Partition/>")
	}
}
