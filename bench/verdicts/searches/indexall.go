package main

import (
	"bytes"
	"fmt"
)

func indexAll(data, sep []byte) []int {
	var result []int
	offset := 0
	for offset <= len(data) {
		i := bytes.Index(data[offset:], sep)
		if i < 0 {
			break
		}
		result = append(result, offset+i)
		offset += i + 1
	}
	return result
}

func main() {
	fmt.Println(indexAll([]byte("mississippi"), []byte("issi")))
}
