// Spells calls as a user would write them in a --call, with {0}, {1}.. for the listed parameters.

package main

import (
	"fmt"
	"go/types"
	"strings"
)

// The brackets of a call that is given these, a context wherever one is wanted, and no options.
func arguments(signature *types.Signature, given []string, qualifier types.Qualifier) string {
	var all []string
	for index := 0; index < signature.Params().Len(); index++ {
		if declared := signature.Params().At(index).Type(); isContext(declared) {
			all = append(all, qualifier(namedType(declared).Obj().Pkg())+".Background()")
		} else if len(given) > 0 {
			all, given = append(all, given[0]), given[1:]
		}
	}
	if signature.Variadic() && len(all) == signature.Params().Len() {
		all[len(all)-1] += "..."
	}
	return "(" + strings.Join(all, ", ") + ")"
}

// The first of the listed parameters has this number.
func spelledArguments(signature *types.Signature, listed []parameter, number int) string {
	var gaps []string
	for index, each := range required(listed) {
		gaps = append(gaps, strings.Replace(each.spelled, "{}", fmt.Sprintf("{%d}", number+index), 1))
	}
	return arguments(signature, gaps, shortName)
}

// A method may need its receiver's address, which only a variable has.
func addressable(typeName, value string) string {
	return fmt.Sprintf("[]%s{ %s }[0]", typeName, value)
}

func firstResult(call string, results *types.Tuple) string {
	if results.Len() == 1 {
		return call
	}
	return fmt.Sprintf("func() %s { made%s := %s; return made }()",
		types.TypeString(results.At(0).Type(), shortName), strings.Repeat(", _", results.Len()-1), call)
}

func spelledReceiver(call string, results *types.Tuple) string {
	made := results.At(0).Type()
	if types.NewMethodSet(made).Len() < types.NewMethodSet(types.NewPointer(made)).Len() {
		return addressable(types.TypeString(made, shortName), firstResult(call, results))
	}
	return firstResult(call, results)
}

// A factory may give a pointer where a value is wanted, or the other way round.
func spelledFactory(f instance, wanted types.Type) string {
	results := f.signature().Results()
	made := results.At(0).Type()
	call := firstResult(
		f.source(shortName)+spelledArguments(f.signature(), parametersOf(f.signature()), 0), results)
	if types.Identical(types.NewPointer(made), wanted) {
		return "&" + addressable(types.TypeString(made, shortName), call)
	} else if !types.Identical(made, wanted) {
		return "*" + call
	}
	return call
}
