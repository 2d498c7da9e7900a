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
	// Whether it is a method whose object can last, and how many parameters go to making that.
	hasObject  bool
	split      int
	companions []string
}

// A lister knows the package's functions, and haycheck's names for methods.
type lister struct {
	*project
	words
	functions []instance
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
	name := strings.TrimPrefix(qualifier(i.object.Pkg())+"."+i.object.Name(), ".")
	if len(arguments) == 0 {
		return name
	}
	return name + "[" + strings.Join(arguments, ", ") + "]"
}

func (i instance) signature() *types.Signature { return i.typ.Underlying().(*types.Signature) }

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

// The Factories field of a runner.Target, if it needs one.
func factoriesField(parameters []parameter, qualifier types.Qualifier) string {
	entries := ""
	for place, each := range parameters {
		if each.factory != nil {
			entries += fmt.Sprintf("%d: %s, ", place, each.factory.source(qualifier))
		}
	}
	if entries == "" {
		return ""
	}
	return ", Factories: map[int]interface{}{" + entries + "}"
}

func (l lister) plainFunction(f instance) function {
	name, parameters := f.object.Name(), l.parametersOf(f.signature())
	spelled := f.source(shortName) + spelledArguments(f.signature(), parameters, 0)
	if gaps := regexp.MustCompile(`\{\d+\}|, `); gaps.ReplaceAllString(spelled, "") == name+"()" {
		spelled = ""
	}
	return function{name: name, shown: "func " + name + shownSignature(f.signature()),
		spelled: spelled,
		result:  resultOf(f.signature()), parameters: parameters,
		target: func(qualifier types.Qualifier) string {
			return "Function: " + f.source(qualifier) + resultNames(f.signature()) +
				factoriesField(parameters, qualifier)
		}}
}

// The file's own come first, so that their numbers do not depend on the package's other files.
func listFunctions(r request, p *project) []function {
	var objects []types.Object
	for _, name := range p.types.Scope().Names() {
		objects = append(objects, p.types.Scope().Lookup(name))
	}
	sort.Slice(objects, func(left, right int) bool { return objects[left].Pos() < objects[right].Pos() })
	l := lister{project: p, words: wordsOf(r)}
	var owners []instance
	for _, object := range objects {
		_, isType := object.(*types.TypeName)
		_, isFunction := object.Type().Underlying().(*types.Signature)
		if each, found := instantiate(object); found && isType {
			owners = append(owners, each)
		} else if found && isFunction {
			l.functions = append(l.functions, each)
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
	for _, f := range l.functions {
		add(f.object, l.plainFunction(f))
	}
	built := map[types.Object][]maker{}
	for _, owner := range owners {
		if b, found := l.builderOf(owner); found {
			each := b.maker()
			built[each.made.Obj()] = append(built[each.made.Obj()], each)
		}
	}
	for _, owner := range owners {
		makers := append(l.makersOf(owner), built[owner.object]...)
		if len(makers) == 0 || owner.object.(*types.TypeName).IsAlias() {
			continue
		}
		for _, each := range l.methodsOf(makers[0].made) {
			declared := each.Obj()
			// An interface that embeds io.Writer inherits no code.
			if types.IsInterface(owner.typ) && declared.Pkg() != p.types {
				declared = owner.object
			}
			if f, found := l.method(each.Obj(), makers); found {
				add(declared, f)
			}
		}
	}
	return append(own, others...)
}
