// Exits 0 if the cost per byte of Go's strings.Index grows with the pattern's length.
package main

import (
	"fmt"
	"math"
	"os"
	"strings"
	"time"
)

// Index turns to Rabin-Karp only if over one offset in 16 starts a false match.
const period = 32

func nanosecondsPerByte(m int) float64 {
	unit := "a" + strings.Repeat("b", period-1)
	text := strings.Repeat(unit, 4*m/period)
	pattern := text[:m-1] + "c"
	least := math.Inf(1)
	for round := 0; round < 9; round++ {
		start := time.Now()
		if strings.Index(text, pattern) >= 0 {
			panic("the text has no c")
		}
		least = math.Min(least, float64(time.Since(start).Nanoseconds()))
	}
	return least / float64(len(text))
}

func main() {
	short, long := nanosecondsPerByte(4096), nanosecondsPerByte(65536)
	fmt.Printf("a prefix of (a b^31)* and then c takes %.1f ns a byte at m = 4096, and %.1f at 65536\n",
		short, long)
	if long <= 6*short {
		os.Exit(1)
	}
}
