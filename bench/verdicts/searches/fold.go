package ascii

func toUpper(c byte) byte {
	if 'a' <= c && c <= 'z' {
		return c - 32
	}
	return c
}

// CountFold counts the non-overlapping instances of word in body, ignoring ASCII case.
func CountFold(body, word []byte) int {
	if len(word) == 0 {
		return 0
	}
	n := 0
	for i := 0; i+len(word) <= len(body); {
		j := 0
		for j < len(word) && toUpper(body[i+j]) == toUpper(word[j]) {
			j++
		}
		if j < len(word) {
			i++
			continue
		}
		n++
		i += j
	}
	return n
}
