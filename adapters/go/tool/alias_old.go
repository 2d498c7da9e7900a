//go:build !go1.22

package main

import "go/types"

// Before Go 1.22 an alias is its type.
func unalias(t types.Type) types.Type { return t }
