package byteset

// LastIndexAny returns the index of the last byte of b that is one of chars, or -1.
func LastIndexAny(b, chars []byte) int {
	var set [256]bool
	for _, c := range chars {
		set[c] = true
	}
	for i := len(b) - 1; i >= 0; i-- {
		if set[b[i]] {
			return i
		}
	}
	return -1
}
