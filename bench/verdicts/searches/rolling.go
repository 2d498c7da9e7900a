package rolling

const base = 131

func hash(s string) uint32 {
	var h uint32
	for i := 0; i < len(s); i++ {
		h = h*base + uint32(s[i])
	}
	return h
}

// Index returns the index of the first instance of substr in s, or -1 if there is none.
func Index(s, substr string) int {
	m := len(substr)
	if m > len(s) {
		return -1
	}
	weight := uint32(1)
	for i := 0; i < m; i++ {
		weight *= base
	}
	want := hash(substr)
	got := hash(s[:m])
	for i := 0; i+m <= len(s); i++ {
		if got == want && s[i:i+m] == substr {
			return i
		}
		if i+m < len(s) {
			got = got*base + uint32(s[i+m]) - weight*uint32(s[i])
		}
	}
	return -1
}
