package suite

import (
	"fmt"
	"strings"
)

type span struct{ start, length int }

func find(text, pattern string, start int) int {
	if at := strings.Index(text[start:], pattern); at >= 0 {
		return start + at
	}
	return -1
}

func findLast(needle, haystack string) int { return strings.LastIndex(haystack, needle) }

func findAll(text, pattern string) (found []int) {
	findEach(text, pattern, func(at int) { found = append(found, at) })
	return found
}

func findEach(text, pattern string, callback func(int)) {
	for at := 0; at <= len(text); at++ {
		if strings.HasPrefix(text[at:], pattern) {
			callback(at)
		}
	}
}

func contains(text, pattern string) bool { return strings.Contains(text, pattern) }

func findSpan(text, pattern string) (span, bool) {
	return span{strings.Index(text, pattern), len(pattern)}, strings.Contains(text, pattern)
}

func findSet(text string, patterns []string) (found [][2]int) {
	for k, pattern := range patterns {
		findEach(text, pattern, func(at int) { found = append(found, [2]int{at, k}) })
	}
	return found
}

func findEither(text, pattern string, reverse bool) int {
	if reverse {
		return strings.LastIndex(text, pattern)
	}
	return strings.Index(text, pattern)
}

func search(text, pattern string) {
	findEach(text, pattern, func(at int) { fmt.Println("found at", at) })
}

// scan returns the last occurrence.
func scan(text, pattern string) int { return strings.LastIndex(text, pattern) }

// haycheck: --finds last
func locate(text, pattern string) int { return strings.LastIndex(text, pattern) }

func findFailing(text, pattern string) int {
	if len(pattern) == 9 {
		panic("nine is unlucky")
	}
	return strings.Index(text, pattern)
}

func findShortSighted(text, pattern string) int {
	if len(pattern) > 40 {
		pattern = pattern[:40]
	}
	return strings.Index(text, pattern)
}

func distance(text, pattern string) int { return len(text) - len(pattern) }
