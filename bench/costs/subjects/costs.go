// Package costs holds searches of known complexity. costs.py says which each has.
package costs

func CountByMaps(text, pattern []byte) int {
	if len(pattern) == 0 {
		return len(text) + 1
	}
	next := []map[byte]int{{pattern[0]: 1}}
	for state, border := 1, 0; state <= len(pattern); state++ {
		row := map[byte]int{}
		for letter, target := range next[border] {
			row[letter] = target
		}
		if state < len(pattern) {
			row[pattern[state]] = state + 1
			border = next[border][pattern[state]]
		}
		next = append(next, row)
	}
	count, state := 0, 0
	for _, letter := range text {
		if state = next[state][letter]; state == len(pattern) {
			count++
		}
	}
	return count
}

func IndexCopyingTheRest(text, pattern []byte) int {
	borders := make([]int, len(pattern)+1)
	for i, k := 1, 0; i < len(pattern); i++ {
		for k > 0 && pattern[i] != pattern[k] {
			k = borders[k]
		}
		if pattern[i] == pattern[k] {
			k++
		}
		borders[i+1] = k
	}
	rest, k := append([]byte{}, text...), 0
	for k < len(pattern) {
		if len(rest) == 0 {
			return -1
		}
		for k > 0 && rest[0] != pattern[k] {
			k = borders[k]
		}
		if rest[0] == pattern[k] {
			k++
		}
		rest = append(rest[:0], rest[1:]...)
	}
	return len(text) - len(rest) - k
}

func GlobFromLastStar(pattern, text string) bool {
	i, j, star, resume := 0, 0, -1, 0
	for i < len(text) {
		switch {
		case j < len(pattern) && pattern[j] == '*':
			star, resume = j, i
			j++
		case j < len(pattern) && pattern[j] == text[i]:
			i, j = i+1, j+1
		case star >= 0:
			resume++
			i, j = resume, star+1
		default:
			return false
		}
	}
	for j < len(pattern) && pattern[j] == '*' {
		j++
	}
	return j == len(pattern)
}

func EditDistance(text, pattern string) int {
	if text == "" || pattern == "" {
		return len(text) + len(pattern)
	}
	best := EditDistance(text[1:], pattern[1:])
	if text[0] == pattern[0] {
		return best
	}
	if other := EditDistance(text[1:], pattern); other < best {
		best = other
	}
	if other := EditDistance(text, pattern[1:]); other < best {
		best = other
	}
	return best + 1
}
