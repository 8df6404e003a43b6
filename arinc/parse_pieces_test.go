package arinc

import (
	"fmt"
	"strings"
	"testing"
)

// Each text has something that a cut must not harm, wherever that falls.
func TestAFileInPiecesReadsAsAWhole(t *testing.T) {
	const partition = `<Partition PartitionIdentifier="%d" PartitionName="%s"/>`
	for name, c := range map[string]struct{ head, part, want string }{
		"elements": {"", "\r\n" + fmt.Sprintf(partition, 11, "é&amp;"), "é& at 2:1"},
		"comment":  {"", "<!-- <Partition/> -->" + fmt.Sprintf(partition, 11, "b"), "b at 1:"},
		"CDATA":    {"", "<Note><![CDATA[ <Partition/> ]]></Note>\r" + fmt.Sprintf(partition, 11, "b"), "b at 2:1"},
		"entity":   {`<!DOCTYPE a [<!ENTITY n "named">]>`, fmt.Sprintf(partition, 11, "&n;"), "named at 1:"},
		"fault":    {"", "\n\n<Partition a=b/>", "m.xml:3:15: the XML is not well formed"},
		"mismatch": {"", "\n<a></b>", "m.xml:2:4: </b> does not close <a>"},
	} {
		for _, padding := range []int{0, pieceBytes - 30, pieceBytes - 22, pieceBytes - 5, 3 * pieceBytes} {
			filler := strings.Repeat("<x/>", padding/4)
			input, err := load("m.xml", c.head+"<ARINC_653_Module>"+filler+c.part+filler+"</ARINC_653_Module>")
			got := fmt.Sprint(err)
			if err == nil && len(input.Module.Partitions) == 1 {
				p := input.Module.Partitions[0]
				got = fmt.Sprintf("%s at %d:%d", p.Name, p.Position.Line, p.Position.Column)
			}
			if !strings.HasPrefix(got, c.want) {
				t.Errorf("%s after %d bytes: %s, want %s", name, padding, got, c.want)
			}
		}
	}
}
