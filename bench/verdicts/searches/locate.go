package textutil

import "strings"

// Locate finds the first occurrence of term in text at or after from.
// The match is text[start:end]; ok is false if there is none.
func Locate(text, term string, from int) (start, end int, ok bool) {
	if from < 0 || from > len(text) {
		return 0, 0, false
	}
	i := strings.Index(text[from:], term)
	if i == -1 {
		return 0, 0, false
	}
	start = from + i
	end = start + len(term)
	return start, end, true
}
