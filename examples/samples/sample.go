// Package tally counts words.
package tally

import "strings"

const limit = 1_000 * 0x1p-2 /* a comment
over two lines */

func Count(text string) (counts map[string]int) {
	counts = map[string]int{`raw
key`: 0o17}
	for _, word := range strings.Fields(text) {
		if word[0] == '\'' || word == "é\x41" {
			continue // not a word
		}
		counts[word]++
	}
	return
}
