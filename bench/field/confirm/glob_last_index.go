// Exits 0 if the LastIndex of gobwas/glob misses a match at offset 0.
package main

import (
	"fmt"
	"os"

	"github.com/gobwas/glob/util/runes"
)

func main() {
	at := runes.LastIndex([]rune("aba"), []rune("ab"))
	fmt.Println("ab is at 0 in aba, and LastIndex gives", at)
	if at == 0 {
		os.Exit(1)
	}
}
