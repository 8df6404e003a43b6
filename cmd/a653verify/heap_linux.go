package main

import (
	"runtime"
	"syscall"
)

// preferHugePages asks for them where the heap will grow. Go does not ask, and where the kernel waits
// to be asked, faulting in small pages takes a quarter of a run. The memory is not touched here.
func preferHugePages() {
	const heapBytes = 128 << 20
	_ = syscall.Madvise(make([]byte, heapBytes), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()                                                        // which hands the range back for reuse
}
