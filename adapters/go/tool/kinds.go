// Reads Go's types as the manifest's kinds.

package main

import (
	"fmt"
	"go/types"
	"math"
	"regexp"
	"strings"
)

type parameter struct {
	name, kind string
	optional   bool
	// The largest value of an integer, or 0.
	most uint64
	// What haycheck's value becomes, and the factory that it then goes through, if any.
	typ     types.Type
	factory *instance
	// How the argument is made of the value {}: for people, and in a call that compiles.
	via, spelled string
}

func (p parameter) isByteSlice() bool {
	slice, isSlice := p.typ.Underlying().(*types.Slice)
	return isSlice && basicKind(slice.Elem()) == types.Uint8 && !p.optional
}

func required(parameters []parameter) []parameter {
	if last := len(parameters) - 1; last >= 0 && parameters[last].optional {
		return parameters[:last]
	}
	return parameters
}

var (
	outputName = regexp.MustCompile(`(?i)^(out|res|match|found|pos|offset|ind[ie]|occur|hit|acc|de?st)`)
	inputName  = regexp.MustCompile(`(?i)te?xt|pat|hay|needle|seq|sub|data|source|target|^[abpst]$`)
	errorType  = types.Universe.Lookup("error").Type()
)

func basicKind(t types.Type) types.BasicKind {
	if basic, isBasic := t.Underlying().(*types.Basic); isBasic {
		return basic.Kind()
	}
	return types.Invalid
}

func isInteger(t types.Type) bool {
	return types.Int <= basicKind(t) && basicKind(t) <= types.Uintptr
}

func mostOf(integer types.Type) uint64 {
	bits := 8 * types.SizesFor("gc", architecture).Sizeof(integer)
	if basicKind(integer) < types.Uint {
		bits--
	}
	return math.MaxUint64 >> (64 - bits)
}

// The encodings of a type that holds one string, or "".
func encodings(t types.Type) string {
	if basicKind(t) == types.String {
		return "utf8,u8"
	}
	if name := unalias(t).String(); name == "io.Reader" || name == "io.RuneReader" || name == "io.ByteReader" {
		return "u8"
	}
	if slice, isSlice := t.Underlying().(*types.Slice); isSlice {
		return map[types.BasicKind]string{types.Uint8: "u8", types.Uint16: "u16,utf16",
			types.Int32: "utf32,u32", types.Uint32: "u32,utf32"}[basicKind(slice.Elem())]
	}
	return ""
}

func kindOf(t types.Type, name string) string {
	if encodings(t) != "" {
		return "string:" + encodings(t)
	}
	switch underlying := t.Underlying().(type) {
	case *types.Basic:
		if underlying.Kind() == types.Bool {
			return "flag"
		} else if underlying.Kind() == types.Uint8 {
			return "unit:u8"
		} else if underlying.Name() == "rune" {
			return "unit:utf32"
		} else if _, isNamed := unalias(t).(*types.Named); isInteger(t) && !isNamed {
			return "integer"
		}
	case *types.Slice:
		if encodings(underlying.Elem()) != "" {
			return "strings:" + encodings(underlying.Elem())
		} else if isInteger(underlying.Elem()) && outputName.MatchString(name) {
			return "output"
		} else if isInteger(underlying.Elem()) && inputName.MatchString(name) {
			return "string:u8,u16,u32"
		}
	case *types.Pointer:
		if _, isSlice := underlying.Elem().Underlying().(*types.Slice); isSlice {
			return "output"
		}
	case *types.Chan:
		if underlying.Dir() != types.RecvOnly {
			return "output"
		}
	case *types.Signature:
		if underlying.Params().Len() > 0 && underlying.Results().Len() < 2 {
			return "callback"
		}
	}
	return "other"
}

// The runner supplies a context itself.
func isContext(t types.Type) bool { return unalias(t).String() == "context.Context" }

func parameterOf(t types.Type, name string) parameter {
	p := parameter{name: name, kind: kindOf(t, name), typ: t, spelled: "{}"}
	if _, isNamed := unalias(t).(*types.Named); isNamed && encodings(t) != "" && !types.IsInterface(t) {
		p.via = types.TypeString(t, shortName) + "({})"
		p.spelled = p.via
	}
	return p
}

func parametersOf(signature *types.Signature) []parameter {
	var parameters []parameter
	for index := 0; index < signature.Params().Len(); index++ {
		declared := signature.Params().At(index)
		if isContext(declared.Type()) {
			continue
		}
		each := parameterOf(declared.Type(), declared.Name())
		if each.name == "" || each.name == "_" {
			each.name = fmt.Sprint("argument", index+1)
		}
		if signature.Variadic() && index == signature.Params().Len()-1 &&
			!strings.HasPrefix(each.kind, "string") {
			each.kind, each.optional = "other", true
		}
		if each.kind == "integer" {
			each.most = mostOf(declared.Type())
		}
		parameters = append(parameters, each)
	}
	return parameters
}

// The Results field of a runner.Target, if they have names.
func resultNames(signature *types.Signature) string {
	var names []string
	for index := 0; index < signature.Results().Len(); index++ {
		names = append(names, signature.Results().At(index).Name())
	}
	if len(names) < 2 || names[0] == "" {
		return ""
	}
	return fmt.Sprintf(", Results: %#v", names)
}

func resultOf(signature *types.Signature) string {
	results := signature.Results()
	count := results.Len()
	if count > 0 && types.Identical(results.At(count-1).Type(), errorType) {
		count--
	}
	if count > 1 && basicKind(results.At(count-1).Type()) == types.Bool {
		count--
	}
	if count == 0 {
		return "void"
	} else if count > 1 {
		return "list"
	}
	t := results.At(0).Type()
	if pointer, isPointer := t.Underlying().(*types.Pointer); isPointer {
		t = pointer.Elem()
	}
	switch t.Underlying().(type) {
	case *types.Basic:
		if isInteger(t) {
			return "integer"
		} else if basicKind(t) == types.Bool {
			return "boolean"
		}
		return "other"
	case *types.Slice, *types.Array, *types.Map, *types.Chan:
		if encodings(t) == "u8" {
			return "other"
		}
		return "list"
	}
	return "any"
}
