package arinc

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/a653verify/a653verify/internal/kernel"
	"github.com/a653verify/a653verify/internal/phrase"
)

// Options change where [Load] looks.
type Options struct {
	// TimingFile is read in place of timing data inside or beside the module.
	TimingFile string
	// Overlay holds contents to read in place of files, by their clean paths.
	Overlay map[string][]byte
	// OverlayOnly leaves the disk alone: other files do not exist.
	OverlayOnly bool
}

// Input is a module with its timing data.
type Input struct {
	Module  *Module // nil if it could not be read
	Timing  *Timing // nil if there is none, or it could not be read
	Sources []*Source
	Paths   []string // of every file that was wanted, even if it could not be read
}

type dialect struct {
	root       string
	namespaces []string // prefixes of them; none for any
	title      string
	read       func(node)
	// dispensable names the parts in which an included file may be missing.
	dispensable []string
}

var dialects = []dialect{
	{root: "ARINC_653_Module", title: "classic, AIR and the multi-core layout", read: readClassic},
	{
		root: "MODULE", namespaces: []string{"http://www.aviation-ia.com/", "ARINC653", multiCoreNamespace},
		title: "the newer ARINC 653 layout", read: readNewLayout,
	},
	{
		root: "SystemDescription", namespaces: []string{"http://www.xtratum.org/", prtosNamespace},
		title: "XtratuM and PRTOS", read: readXtratuM,
	},
	{
		root: "Module", namespaces: []string{"http://www.fentiss.com/"},
		title: "XNG, in a fentiss.com namespace", read: readXNG,
	},
	{
		root: "Module", namespaces: []string{vxworksNamespace},
		title: "VxWorks 653 2.x, in a windriver.com namespace", read: readVxWorks, dispensable: vxworksDispensable,
	},
	{root: "Deos653Config", title: "Deos", read: readDeos},
	{root: "chpok-configuration", title: "JetOS", read: readJetOS},
	{root: "JetModule", title: "JetOS", read: readJetOS},
}

func dialectOf(root node) (dialect, bool) {
	at := slices.IndexFunc(dialects, func(d dialect) bool {
		// Several vendors call their root Module, so there the namespace must tell.
		anonymous := d.namespaces == nil || root.namespace == "" && d.root != "Module"
		return root.Tag == d.root && (anonymous || slices.ContainsFunc(d.namespaces, func(prefix string) bool {
			return strings.HasPrefix(root.namespace, prefix)
		}))
	})
	if at < 0 {
		return dialect{}, false
	}
	return dialects[at], true
}

// setDialect is for the root, and must come before any part of the module is read.
func (n node) setDialect(d Dialect, e Edition) {
	k := kernel.Of(string(d), string(e))
	n.r.kernel = k
	m := n.r.module
	m.Dialect = d
	m.Edition = e
	m.Outline = k.Schema != nil && countBuildParts(n, k.Schema) < k.Schema.LeastBuildParts
	m.Resolution = Duration(k.Resolution)
	m.ShortestWindow = Duration(k.ShortestWindow)
}

func newReader(options Options) *reader {
	return &reader{
		files: files{Options: options}, trees: trees{places: map[*etree.Element]*place{}},
		module: &Module{}, kernel: kernel.Of("", ""), maxErrors: maxModuleErrors, remarked: map[string]int{},
	}
}

// Load reads a module with its includes, and its timing data: from
// [Options.TimingFile], else from a Timing element inside the module, else from
// the [TimingPath] beside it.
//
// The error is of type [Errors]. The Input holds whatever was read even then.
func Load(path string, options Options) (Input, error) {
	r := newReader(options)
	r.readModule(path)
	return r.finish(func() *Timing { return r.findTiming(path) })
}

// finish adds the timing data to the module, if that could be read.
func (r *reader) finish(readTiming func() *Timing) (Input, error) {
	var input Input
	if !r.failed() {
		input.Module = r.module
		r.maxErrors = maxTimingErrors
		if timing := readTiming(); !r.failed() {
			input.Timing = timing
		}
	}
	for _, source := range r.sources {
		if source.codec.Guessed && !source.isSheet { // a spreadsheet has no way to declare it
			start := Position{File: source.Path, Line: 1, Column: 1}
			r.remark(Remark{Kind: Assumed, Position: start, Message: filepath.Base(source.Path) +
				" is not valid UTF-8 and declares no other encoding, so it was read as Windows-1252; save it as UTF-8"})
		}
	}
	input.Sources = r.sources
	input.Paths = r.paths
	if r.failed() {
		return input, r.errors
	}
	return input, nil
}

// readRoot returns the root even of a file that is faulty further on.
func (r *reader) readRoot(path string) (node, bool) {
	source, err := r.open(path)
	if err != nil {
		r.errors = append(r.errors, errorAt(Position{File: path}, "cannot read the file: %v", err))
		return node{}, false
	}
	root, failure := r.parse(source, false)
	if failure != nil {
		r.errors = append(r.errors, failure)
	}
	return r.node(root), failure == nil
}

func (r *reader) readModule(path string) {
	root, ok := r.readRoot(path)
	if !ok {
		return
	}
	d, known := dialectOf(root)
	if !known {
		root.fail("%v", unknownRoot(root))
		return
	}
	around := within(path)
	around.dispensable = d.dispensable
	root.expand(around)
	if r.failed() {
		return
	}
	r.module.Position = root.Position
	d.read(root)
	remarkUnreadWindows(root)
	if len(r.module.Schedules) > maxSchedules {
		root.fail("the module exceeds the limit of %d schedules", maxSchedules)
	}
	if !r.failed() {
		r.checkAgainstKernel(root)
	}
	r.module.resolveReferences()
}

// otherKernels is the way out for a format that is not read.
const otherKernels = `convert it to a classic module or build one in Go, as "Other kernels" in docs/dialects.md shows`

func unknownRoot(root node) error {
	if root.Tag == "Timing" {
		return errors.New("this is a timing file, not a module; " +
			"name the module, and give this file with --timing if it is not beside it")
	}
	message := "the root element <" + phrase.Short(root.Tag) + ">"
	if root.namespace != "" {
		message += " of " + phrase.Short(root.namespace)
	}
	var known []string
	for _, d := range dialects {
		known = append(known, "<"+d.root+"> ("+d.title+")")
	}
	return errors.New(message + " belongs to no known dialect; these are read: " + strings.Join(known, ", ") +
		"; for another kernel, " + otherKernels)
}
