// Tells a map that is a record from one that is keyed by the call's patterns.

package runner

import (
	"reflect"
	"strings"
)

func isFieldName(key string) bool {
	for index, letter := range key {
		isLetter := letter == '_' || 'a' <= letter && letter <= 'z' || 'A' <= letter && letter <= 'Z'
		if !isLetter && (index == 0 || letter < '0' || letter > '9') {
			return false
		}
	}
	return key != ""
}

func addWords(given reflect.Value, words map[string]bool) {
	text := reflect.TypeOf("")
	if given.Type().ConvertibleTo(text) {
		words[strings.ToLower(given.Convert(text).String())] = true
	} else if given.Kind() == reflect.Slice {
		for _, item := range itemsOf(given) {
			addWords(item, words)
		}
	}
}

// The keys as the names of fields, or nil.
func fieldNames(keys, arguments []reflect.Value) (names []string) {
	for _, key := range keys {
		if key.Kind() != reflect.String || !isFieldName(key.String()) {
			return nil
		}
		names = append(names, key.String())
	}
	words := map[string]bool{}
	for _, argument := range arguments {
		addWords(argument, words)
	}
	for _, name := range names {
		if !words[strings.ToLower(name)] {
			return names
		}
	}
	return nil
}
