// Package acceptance holds the tests and benchmarks that span all packages.
//
// Those behind a build tag need more than Go: reference (the public
// configurations and schemas), browser (Chromium) and tools (xmllint,
// pre-commit and shells).
package acceptance
