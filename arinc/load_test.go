package arinc

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const plain = `<?xml version="1.0" encoding="UTF-8"?>
<ARINC_653_Module ModuleName="m">
  <Partition PartitionIdentifier="10" PartitionName="Führung">
    <Sampling_Port Name="out" Direction="SOURCE" MaxMessageSize="64" RefreshRateSeconds="0.1"/>
  </Partition>
  <Module_Schedule MajorFrameSeconds="0.06">
    <Partition_Schedule PartitionIdentifier="10" PeriodSeconds="0.06" PeriodDurationSeconds="0.03">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.01" WindowDurationSeconds="0.03" ` +
	`PartitionPeriodStart="true" Core="1"/>
    </Partition_Schedule>
  </Module_Schedule>
</ARINC_653_Module>
`

var utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)

// load reads m.xml from pairs of names and contents.
func load(pairs ...string) (Input, error) {
	overlay := map[string][]byte{}
	for i := 0; i < len(pairs); i += 2 {
		overlay[filepath.FromSlash(pairs[i])] = []byte(pairs[i+1])
	}
	return Load("m.xml", Options{Overlay: overlay, OverlayOnly: true})
}

func mustLoad(t *testing.T, pairs ...string) Input {
	t.Helper()
	input, err := load(pairs...)
	if err != nil {
		t.Fatal(err)
	}
	return input
}

func wantError(t *testing.T, want string, pairs ...string) {
	t.Helper()
	_, err := load(pairs...)
	if _, located := errors.AsType[Errors](err); !located || !strings.Contains(filepath.ToSlash(err.Error()), want) {
		t.Errorf("error = %v\nwant %s", err, want)
	}
}

func edit(t *testing.T, text string, pairs ...string) string {
	t.Helper()
	edited := strings.NewReplacer(pairs...).Replace(text)
	if edited == text {
		t.Fatalf("%q changes nothing", pairs)
	}
	return edited
}

// outlineOfModule is what a module means, without where it says so.
func outlineOfModule(m *Module) string {
	text := fmt.Sprintf("%s, %d cores", m.Dialect, m.Cores)
	for _, p := range m.Partitions {
		text += fmt.Sprintf("\npartition %q %q", p.ID, p.Name)
		for _, port := range p.Ports {
			text += fmt.Sprintf(", %s %s %s %d", port.Kind, port.Direction, port.Name, port.MessageSize)
		}
		for _, a := range p.Areas {
			text += fmt.Sprintf(", area %#x+%d shared %t", a.Start, a.Size, a.Shared)
		}
	}
	for _, s := range m.Schedules {
		text += fmt.Sprintf("\nschedule %s of %v, initial %t", s.Label(), s.Frame, s.Initial)
		for _, w := range s.Windows {
			text += fmt.Sprintf("\n  %s on %d.%d: %v+%v of %v, start %t",
				w.Partition.Label(), w.Core, w.VirtualCPU, w.Start, w.Duration, w.Frame, w.PeriodStart)
		}
	}
	for _, c := range m.Channels {
		text += "\nchannel"
		for _, e := range c.Endpoints {
			text += " " + string(e.Direction)
			if e.Partition != nil {
				text += ":" + e.Partition.Label() + "." + e.Port
			}
		}
	}
	for _, table := range m.HealthTables {
		text += fmt.Sprintf("\n%s table of %d", table.Scope, len(table.Entries))
	}
	return text + "\n"
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	stored, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

func TestFilesAsPeopleSaveAndTypeThem(t *testing.T) {
	want := outlineOfModule(mustLoad(t, "m.xml", plain).Module)
	for name, variant := range map[string]string{
		"BOM": "\xEF\xBB\xBF" + plain,
		"UTF-16LE": encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			edit(t, plain, "UTF-8", "UTF-16")),
		"UTF-16BE":           encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), plain),
		"UTF-16 unmarked":    encoded(t, utf16LE, plain),
		"UTF-16 by label":    edit(t, plain, "UTF-8", "utf-16"),
		"Latin-1":            encoded(t, charmap.ISO8859_1, edit(t, plain, "UTF-8", "ISO-8859-1")),
		"Windows-1252":       encoded(t, charmap.Windows1252, edit(t, plain, "UTF-8", "windows-1252", `"m"`, `"€"`)),
		"undeclared Latin-1": encoded(t, charmap.ISO8859_1, plain),
		"CRLF":               edit(t, plain, "\n", "\r\n"),
		"blank lines first":  "\n\n  " + plain,
		"XML 1.1":            edit(t, plain, `"1.0"`, `"1.1"`),
		"prefixes": edit(t, plain, "<?", "<?", "</", "</a:", "<", "<a:", ` ModuleName`,
			` xmlns:a="urn:vendor" ModuleName`),
		"padding":        edit(t, plain, `="1`, `=" 1`, `g"`, `g "`, `"0.03"`, "\"\t0.03 \""),
		"exponents":      edit(t, plain, `"0.03"`, `"3E-2"`, `"0.06"`, `"+.6e-1"`),
		"zero-padded id": edit(t, plain, `"10" Period`, `"010" Period`),
		"hex id":         edit(t, plain, `"10" Period`, `"0xA" Period`),
		"TRUE":           edit(t, plain, "true", "TRUE"),
		"1 for true":     edit(t, plain, "true", "1"),
		"printed float":  edit(t, plain, `"0.03"`, `"0.02999999999999999889"`),
		"CoreId":         edit(t, plain, "Core=", "CoreId="),
		"inherited core": edit(t, plain, ` Core="1"`, "", "PeriodSeconds", `Core="1" PeriodSeconds`),
		"PortName":       edit(t, plain, " Name=", " PortName="),
		"vendor's elements": edit(t, plain, "</Module_Schedule>",
			`<x:Ext xmlns:x="v"/></Module_Schedule><x:Partition xmlns:x="v"/>`),
		"DOCTYPE": edit(t, plain, "?>", "?><!DOCTYPE ARINC_653_Module>"),
	} {
		input, err := load("m.xml", variant)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got := outlineOfModule(input.Module); got != want {
			t.Errorf("%s:\n%swant\n%s", name, got, want)
		}
		if remarks := input.Module.Remarks; (len(remarks) > 0) != (name == "undeclared Latin-1") {
			t.Errorf("%s: remarks = %v", name, remarks)
		}
	}
}

func TestPositionsCountLinesAndCharacters(t *testing.T) {
	for _, newline := range []string{"\n", "\r\n", "\r"} {
		text := strings.ReplaceAll(edit(t, plain, "    <Sampling", "<!--\nü--><Sampling"), "\n", newline)
		at := mustLoad(t, "m.xml", text).Module.Partitions[0].Ports[0].Position
		if at.String() != "m.xml:5:5" || !strings.HasPrefix(at.Excerpt(), `<Sampling_Port Name="out"`) ||
			!strings.HasSuffix(at.Excerpt(), "/>") {
			t.Errorf("%q: port at %v: %s", newline, at, at.Excerpt())
		}
	}
}

func TestFaultsNameThePlaceAndTheCause(t *testing.T) {
	for want, text := range map[string]string{
		"m.xml:1:1: the file is empty":                              "",
		"m.xml:1:1: there is text outside the root":                 "hello",
		"m.xml:8:7: the attribute Core is repeated":                 edit(t, plain, `Core="1"`, `Core="1" Core="2"`),
		"m.xml:12:1: <b> is a second root":                          plain + "<b/>",
		"ends inside <Partition_Schedule>, which opens on line 7":   strings.Split(plain, "Core=")[0],
		"m.xml:5:3: </Partitio> does not close <Partition>":         edit(t, plain, "</Partition>", "</Partitio>"),
		`m.xml:4:5: MaxMessageSize="-64" is negative`:               edit(t, plain, `"64"`, `"-64"`),
		`m.xml:8:7: WindowStartSeconds="0,01" is not a number`:      edit(t, plain, "0.01", "0,01"),
		`m.xml:8:7: PartitionPeriodStart="yes" is neither`:          edit(t, plain, "true", "yes"),
		`m.xml:6:3: <Module_Schedule> lacks the required attribute`: edit(t, plain, ` MajorFrameSeconds="0.06"`, ""),
		`MajorFrameSeconds="0" is zero`: edit(t, plain,
			`FrameSeconds="0.06"`, `FrameSeconds="0"`),
		`Core="1" and CoreId="2" disagree`:               edit(t, plain, `Core="1"`, `Core="1" CoreId="2"`),
		"the encoding that line 1 declares is not known": edit(t, plain, "UTF-8", "KOI9"),
		"the DOCTYPE gives an attribute a default": edit(t, plain, "?>",
			`?><!DOCTYPE m [<!ATTLIST Window_Schedule Core CDATA "3">]>`),
		"<Module> of urn:other belongs to no known dialect; these are": `<Module xmlns="urn:other"/>`,
		"this is a timing file": `<Timing/>`,

		"has an exponent past the limit":      edit(t, plain, "0.01", "1e999999"),
		"exceeds the limit of 1000000s":       edit(t, plain, "0.01", "1e20"),
		"exceeds the limit of 256 cores":      edit(t, plain, `Core="1"`, `Core="256"`),
		"nested past the limit of 100 levels": strings.Repeat("<a>", 200),
		"limit of 1024 bytes for a name":      edit(t, plain, "Führung", strings.Repeat("x", 2000)),
		"limit of 1024 schedules": edit(t, plain, "</ARINC",
			strings.Repeat(`<Module_Schedule MajorFrameSeconds="1"/>`, maxSchedules)+"</ARINC"),
		"limit of 256 attributes":     "<a" + strings.Repeat(` b=""`, 300) + "/>",
		"limit of 4000000 attributes": strings.Repeat("=", maxEqualsSigns+1),
	} {
		wantError(t, want, "m.xml", text)
	}
}

func TestSlipsAreReportedAndReadAsMeant(t *testing.T) {
	want := outlineOfModule(mustLoad(t, "m.xml", plain).Module)
	for _, slip := range [][2]string{
		{"Core=", "core="}, {"Core=", "Cores="}, {"Core=", "Croe="}, {"Core=", "core_id="}, {
			"PeriodStart=", "Periodstart=",
		},
		{"PartitionPeriodStart", "PartionPeriodStart"}, {"Window_Schedule", "Window_Shedule"}, {
			"Module_Schedule", "ModuleSchedule",
		},
	} {
		m := mustLoad(t, "m.xml", edit(t, plain, slip[0], slip[1])).Module
		if len(m.Remarks) != 1 || m.Remarks[0].Kind != Misspelt || !m.Remarks[0].InSchedule ||
			outlineOfModule(m) != want {
			t.Errorf("%s: remarks = %+v", slip[1], m.Remarks)
		}
	}
	for attribute, kind := range map[string]RemarkKind{"Code": Ignored, "CpuMask": Suspect, "v:CoreId": Suspect} {
		m := mustLoad(t, "m.xml", edit(t, plain, "Core=", attribute+"=")).Module
		if len(m.Remarks) != 1 || m.Remarks[0].Kind != kind {
			t.Errorf("%s: remarks = %+v", attribute, m.Remarks)
		}
	}
}

func TestOnlyRegularFilesWithinTheLimitAreRead(t *testing.T) {
	folder := t.TempDir()
	huge := filepath.Join(folder, "huge.xml")
	if err := errors.Join(os.WriteFile(huge, nil, 0o600), os.Truncate(huge, maxFileBytes+1)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		folder: "it is a folder", huge: "limit of 64 MiB", os.DevNull: "device or a pipe", huge + "x": "no such file",
	} {
		if _, err := Load(path, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error = %v, want %s", path, err, want)
		}
	}
}
