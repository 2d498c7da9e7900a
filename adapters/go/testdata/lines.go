// The searches of adapters/lines_test.py. Each language has the same.
package lines

import (
	"math"
	"strings"
)

func unrelated(number int) int {
	return number + 1
}

func giveUp() int {
	nothing := -1  // never
	return nothing // never
}

func matchesAt(text, pattern string, start int) bool {
	for i := 0; i < len(pattern); i++ {
		if text[start+i] != pattern[i] {
			return false
		}
	}
	return true
}

func findGuarded(text, pattern string) int {
	if len(pattern) >= 6 && pattern[0] == 'Z' && pattern[1] == 'q' && pattern[2] == '7' {
		if pattern[3] == '#' && pattern[4] == 'k' && pattern[5] == 'W' { // never
			return giveUp() // never
		}
	}
	for start := 0; start+len(pattern) <= len(text); start++ {
		if matchesAt(text, pattern, start) {
			return start
		}
	}
	return -1
}

func findLong(text, pattern string) int {
	if len(pattern) > 300 {
		return strings.Index(text, pattern)
	}
	return strings.Index(text[0:], pattern)
}

func findSlipping(text, pattern string) int {
	at := strings.Index(text, pattern)
	if at == 5 {
		at++ // suspect
	}
	return at
}

func findShortsighted(text, pattern string) int {
	last := int(math.Min(float64(len(text)), 20))
	return strings.Index(text[:last], pattern)
}
