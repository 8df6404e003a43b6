// Package timeline lays windows out in time: it unrolls them over the frame,
// finds the releases, and gives each activation its window time.
//
// It knows nothing of memory or of regulators.
package timeline
