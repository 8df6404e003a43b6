package arinc

// FileKind is what an XML file is, judging by its root.
type FileKind int

// The kinds of file.
const (
	OtherFile FileKind = iota
	ModuleFile
	TimingFile
	UnreadableFile // missing, or without so much as a root element
)

// Identify tells what a file is. One that is faulty after its root's start tag
// still has a kind.
func Identify(path string) FileKind {
	root, _ := newReader(Options{}).readRoot(path)
	if root.Element == nil {
		return UnreadableFile
	}
	if _, known := dialectOf(root); known {
		return ModuleFile
	}
	if root.isTiming() {
		return TimingFile
	}
	return OtherFile
}
