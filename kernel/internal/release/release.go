// Package release holds the version of this module, for the command and for cells.
package release

// Version is the release that this source belongs to.
const Version = "0.3.0"

// GoNB is the version of GoNB that go.mod pins.
const GoNB = "v0.11.4"
