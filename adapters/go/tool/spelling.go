// Spells calls as a user would write them in a --call, with {0}, {1}.. for the listed parameters.

package main

import (
	"fmt"
	"go/types"
	"strings"
)

// The brackets of a call, whose first listed parameter has this number.
func spelledArguments(signature *types.Signature, number int) string {
	var arguments []string
	listed := parametersOf(signature)
	for index := 0; index < signature.Params().Len(); index++ {
		declared := signature.Params().At(index).Type()
		if isContext(declared) {
			arguments = append(arguments, "context.Background()")
			continue
		}
		gap := fmt.Sprintf("{%d}", number)
		if _, isNamed := unalias(declared).(*types.Named); isNamed && encodings(declared) != "" &&
			!types.IsInterface(declared) {
			gap = types.TypeString(declared, shortName) + "(" + gap + ")"
		}
		if signature.Variadic() && index == signature.Params().Len()-1 {
			gap += "..."
		}
		if !listed[0].optional {
			arguments = append(arguments, gap)
		}
		listed, number = listed[1:], number+1
	}
	return "(" + strings.Join(arguments, ", ") + ")"
}

// A method may need its receiver's address, which only a variable has.
func addressable(typeName, value string) string {
	return fmt.Sprintf("[]%s{ %s }[0]", typeName, value)
}

func spelledConstructor(f instance) string {
	call := f.source(shortName) + spelledArguments(f.signature(), 0)
	results := f.signature().Results()
	made := results.At(0).Type()
	name := types.TypeString(made, shortName)
	if results.Len() > 1 {
		call = fmt.Sprintf("func() %s { made%s := %s; return made }()", name,
			strings.Repeat(", _", results.Len()-1), call)
	}
	if types.NewMethodSet(made).Len() < types.NewMethodSet(types.NewPointer(made)).Len() {
		return addressable(name, call)
	}
	return call
}
