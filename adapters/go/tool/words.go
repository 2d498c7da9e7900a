// haycheck's names for the methods of objects, and how Go's names are compared with them.

package main

import "strings"

type words struct{ companions, factories, adders, builders []string }

func (r request) list(key string) []string {
	return strings.FieldsFunc(r.value(key), func(letter rune) bool { return letter == ',' })
}

func wordsOf(r request) words {
	return words{r.list("companions"), r.list("factories"), r.list("adders"), r.list("builders")}
}

func plainly(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func equals(name, word string) bool { return name == word }

// The index of the first word that the name fits, or -1.
func rankAmong(words []string, name string, fits func(name, word string) bool) int {
	for rank, word := range words {
		if fits(plainly(name), word) {
			return rank
		}
	}
	return -1
}
