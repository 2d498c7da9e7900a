// Exits 0 if go4's ContainsFold misses U+FFFD in itself.
package main

import (
	"fmt"
	"os"

	"go4.org/strutil"
)

func main() {
	found := strutil.ContainsFold("\uFFFD", "\uFFFD")
	fmt.Println("seeking U+FFFD in U+FFFD, ContainsFold gives", found)
	if found {
		os.Exit(1)
	}
}
