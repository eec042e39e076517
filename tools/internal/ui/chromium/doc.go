// Package chromium has no code of its own. Its test uses windows as a person would, in the headless
// Chromium that is on PATH, through the DevTools protocol.
package chromium
