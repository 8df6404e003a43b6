package kernel

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

func allKernels() []*Kernel {
	return slices.Concat(slices.Collect(maps.Values(byDialect)), slices.Collect(maps.Values(byEdition)))
}

func TestAnEditionComesBeforeItsDialect(t *testing.T) {
	for names, want := range map[[2]string]Grade{
		{"xtratum", ""}: Warning, {"xtratum", "XtratuM 2.x"}: Error, {"no such dialect", ""}: Error,
	} {
		if got := Of(names[0], names[1]).Grade(AreasOverlap); got != want {
			t.Errorf("%q grades an overlap as %s, want %s", names, got, want)
		}
	}
}

// A misspelt key would leave an element unchecked without anyone noticing.
func TestEveryElementOfASchemaIsSomeElementsChild(t *testing.T) {
	roots := []string{"ARINC_653_Module", "SystemDescription", "chpok-configuration", "Module"}
	for _, k := range allKernels() {
		if k.Schema == nil {
			continue
		}
		children := slices.Clone(roots)
		for _, e := range k.Schema.Elements {
			children = slices.AppendSeq(children, maps.Keys(e.Children))
		}
		for key := range k.Schema.Elements {
			if name := key[strings.Index(key, "/")+1:]; !slices.Contains(children, name) {
				t.Errorf("%s: %s is no element's child", k.Name, key)
			}
		}
	}
}

func TestEveryPermittedActionIsAnAction(t *testing.T) {
	for _, k := range allKernels() {
		for _, events := range k.Health.Events {
			for _, action := range slices.Concat(events.InModule, events.InPartition) {
				if !slices.Contains(k.Health.ModuleActions, action) {
					t.Errorf("%s permits the unknown %s on %s", k.Name, action, events.Names[0])
				}
			}
		}
	}
}
