// Package release holds the version of this module, for the command and for cells.
package release

// Version is the release that this source belongs to.
const Version = "0.2.0"
