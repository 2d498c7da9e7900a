// Lists a package's functions and methods, each with the way to get a value to call it on.

package main

import (
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"sort"
	"strings"
)

type function struct {
	name, shown, result string
	parameters          []parameter
	// The function's source as a runner.Target's fields.
	target     func(types.Qualifier) string
	place      token.Position
	isImported bool
	// The call as a user writes it, if the name and the parameters alone would not compile.
	spelled string
}

// An instance is a function or a type, with its type arguments if it is generic.
type instance struct {
	object    types.Object
	arguments []types.Type
	typ       types.Type
}

func (i instance) source(qualifier types.Qualifier) string {
	var arguments []string
	for _, argument := range i.arguments {
		arguments = append(arguments, types.TypeString(argument, qualifier))
	}
	if len(arguments) == 0 {
		return i.object.Name()
	}
	return i.object.Name() + "[" + strings.Join(arguments, ", ") + "]"
}

func (i instance) signature() *types.Signature { return i.typ.Underlying().(*types.Signature) }

// How many parameters take a string, a flag, and nothing that haycheck has.
func tally(parameters []parameter) (texts, flags, others int) {
	for _, each := range parameters {
		if strings.HasPrefix(each.kind, "string") || strings.HasPrefix(each.kind, "unit") {
			texts++
		} else if each.kind == "flag" {
			flags++
		} else if each.kind == "other" && !each.optional {
			others++
		}
	}
	return texts, flags, others
}

// Gives a generic object the first type arguments that fit and leave it most like a search.
func instantiate(object types.Object) (best instance, found bool) {
	generic, isGeneric := object.Type().(interface{ TypeParams() *types.TypeParamList })
	if !isGeneric || generic.TypeParams().Len() == 0 {
		return instance{object, nil, object.Type()}, true
	}
	octet, letter := types.Universe.Lookup("byte").Type(), types.Universe.Lookup("rune").Type()
	choices := []types.Type{octet, types.Typ[types.String], types.NewSlice(octet), letter,
		types.NewSlice(letter), types.Typ[types.Int]}
	bestScore := 0
	var try func(arguments []types.Type)
	try = func(arguments []types.Type) {
		if len(arguments) < generic.TypeParams().Len() {
			for _, choice := range choices {
				try(append(arguments[:len(arguments):len(arguments)], choice))
			}
			return
		}
		typ, err := types.Instantiate(nil, object.Type(), arguments, true)
		if err != nil {
			return
		}
		score := 0
		if signature, isFunction := typ.(*types.Signature); isFunction {
			for _, each := range parametersOf(signature) {
				score += map[string]int{"string": 2, "strings": 1, "unit": 1}[strings.Split(each.kind, ":")[0]]
			}
		}
		if !found || score > bestScore {
			best, found, bestScore = instance{object, arguments, typ}, true, score
		}
	}
	if generic.TypeParams().Len() <= 4 {
		try(nil)
	}
	return best, found
}

func shortName(other *types.Package) string { return strings.TrimPrefix(other.Name(), "user") }

func shownSignature(signature *types.Signature) string {
	return strings.TrimPrefix(types.TypeString(signature, shortName), "func")
}

func plainFunction(f instance) function {
	name := f.object.Name()
	spelled := f.source(shortName) + spelledArguments(f.signature(), 0)
	if gaps := regexp.MustCompile(`\{\d+\}|, `); gaps.ReplaceAllString(spelled, "") == name+"()" {
		spelled = ""
	}
	return function{name: name, shown: "func " + name + shownSignature(f.signature()),
		spelled: spelled,
		result:  resultOf(f.signature()), parameters: parametersOf(f.signature()),
		target: func(qualifier types.Qualifier) string {
			return "Function: " + f.source(qualifier) + resultNames(f.signature())
		}}
}

// The named type that a function's first result is, or points to.
func madeType(f instance) *types.Named {
	if f.signature().Results().Len() == 0 {
		return nil
	}
	made := unalias(f.signature().Results().At(0).Type())
	if pointer, isPointer := made.(*types.Pointer); isPointer {
		made = unalias(pointer.Elem())
	}
	named, _ := made.(*types.Named)
	return named
}

// A maker is one way to get a receiver: a constructor, a conversion or the zero value.
type maker struct {
	made           *types.Named
	shown, spelled string
	parameters     []parameter
	source         func(types.Qualifier) string
	// Among makers that fit equally, the lowest wins.
	rank int
}

// A constructor of a few parameters is preferred to a conversion.
const conversionRank = 9

func makersOf(owner instance, functions []instance) []maker {
	var makers []maker
	for _, f := range functions {
		if made := madeType(f); made != nil && made.Obj() == owner.object {
			parameters := parametersOf(f.signature())
			if len(parameters) > 0 && parameters[len(parameters)-1].optional {
				parameters = parameters[:len(parameters)-1]
			}
			rank := 2 * len(parameters)
			if !regexp.MustCompile(`(?i)^(new|make|compile|build)`).MatchString(f.object.Name()) {
				rank++
			}
			shown := f.object.Name() + shownSignature(types.NewSignatureType(nil, nil, nil,
				f.signature().Params(), nil, f.signature().Variadic()))
			makers = append(makers, maker{made, shown, spelledConstructor(f),
				parameters, f.source, rank})
		}
	}
	named, isNamed := owner.typ.(*types.Named)
	if !isNamed || types.IsInterface(named) {
		return makers
	}
	name := owner.object.Name()
	if kind := kindOf(named, ""); strings.HasPrefix(kind, "string") {
		convert := func(qualifier types.Qualifier) string {
			return fmt.Sprintf("func(value %[1]s) %[1]s { return value }", owner.source(qualifier))
		}
		parameters := []parameter{{name: "value", kind: kind}}
		spelled := addressable(owner.source(shortName), owner.source(shortName)+"({0})")
		makers = append(makers, maker{named, name + "(value)", spelled,
			parameters, convert, conversionRank})
	} else if len(makers) == 0 {
		zero := func(qualifier types.Qualifier) string {
			return fmt.Sprintf("func() (zero %s) { return }", owner.source(qualifier))
		}
		spelled := "new(" + owner.source(shortName) + ")"
		makers = append(makers, maker{named, name + "{}", spelled, nil, zero, 0})
	}
	return makers
}

func methodsOf(named *types.Named) (types.Type, *types.MethodSet) {
	if types.IsInterface(named) {
		return named, types.NewMethodSet(named)
	}
	return types.NewPointer(named), types.NewMethodSet(types.NewPointer(named))
}

// Calls a method through the maker that leaves the call with a text and a pattern.
func method(declared types.Object, makers []maker) function {
	var best function
	bestCost := 0
	for index, each := range makers {
		each := each
		receiver, methods := methodsOf(each.made)
		signature := methods.Lookup(declared.Pkg(), declared.Name()).Type().(*types.Signature)
		parameters := append(append([]parameter{}, each.parameters...), parametersOf(signature)...)
		texts, flags, others := tally(parameters)
		cost := 100000*others + 1000*(texts-2)*(texts-2) + 100*flags + each.rank
		if index > 0 && cost >= bestCost {
			continue
		}
		bestCost = cost
		best = function{name: each.made.Obj().Name() + "." + declared.Name(),
			shown: each.shown + "." + declared.Name() + shownSignature(signature),
			spelled: each.spelled + "." + declared.Name() +
				spelledArguments(signature, len(each.parameters)),
			result: resultOf(signature), parameters: parameters,
			target: func(qualifier types.Qualifier) string {
				return fmt.Sprintf("Maker: %s, Split: %d, Function: (%s).%s%s", each.source(qualifier),
					len(each.parameters), types.TypeString(receiver, qualifier), declared.Name(),
					resultNames(signature))
			}}
	}
	return best
}

// The file's own come first, so that their numbers do not depend on the package's other files.
func listFunctions(p *project) []function {
	var objects []types.Object
	for _, name := range p.types.Scope().Names() {
		objects = append(objects, p.types.Scope().Lookup(name))
	}
	sort.Slice(objects, func(left, right int) bool { return objects[left].Pos() < objects[right].Pos() })
	var functions, owners []instance
	for _, object := range objects {
		_, isType := object.(*types.TypeName)
		_, isFunction := object.Type().Underlying().(*types.Signature)
		if each, found := instantiate(object); found && isType {
			owners = append(owners, each)
		} else if found && isFunction {
			functions = append(functions, each)
		}
	}
	var own, others []function
	add := func(object types.Object, f function) {
		f.place = p.positions.PositionFor(object.Pos(), false)
		if file := p.positions.File(object.Pos()); file != nil && p.isGiven(file.Name()) {
			own = append(own, f)
		} else {
			f.isImported = true
			others = append(others, f)
		}
	}
	for _, f := range functions {
		add(f.object, plainFunction(f))
	}
	for _, owner := range owners {
		makers := makersOf(owner, functions)
		if len(makers) == 0 || owner.object.(*types.TypeName).IsAlias() {
			continue
		}
		_, methods := methodsOf(makers[0].made)
		for index := 0; index < methods.Len(); index++ {
			if declared := methods.At(index).Obj(); declared.Exported() || declared.Pkg() == p.types {
				add(declared, method(declared, makers))
			}
		}
	}
	return append(own, others...)
}
