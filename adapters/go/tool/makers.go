// The ways to get a value to call a method on.

package main

import (
	"fmt"
	"go/types"
	"regexp"
	"strings"
)

// A maker is a constructor, a builder, a conversion or the zero value.
type maker struct {
	made           *types.Named
	shown, spelled string
	parameters     []parameter
	source         func(types.Qualifier) string
	// Among makers that fit equally, the lowest wins.
	rank int
	// The methods that it calls, if it is a builder.
	calls map[types.Object]bool
}

// A constructor of a few parameters is preferred to these.
const builderRank, conversionRank = 7, 9

var constructorName = regexp.MustCompile(`(?i)^(new|make|compile|build)`)

// The named type that a type is, or points to.
func namedType(t types.Type) *types.Named {
	if pointer, isPointer := unalias(t).(*types.Pointer); isPointer {
		t = pointer.Elem()
	}
	named, _ := unalias(t).(*types.Named)
	return named
}

func madeType(signature *types.Signature) *types.Named {
	if signature.Results().Len() == 0 {
		return nil
	}
	return namedType(signature.Results().At(0).Type())
}

func isOf(named *types.Named, owner instance) bool {
	return named != nil && named.Obj() == owner.object
}

// A function that needs one of the type, such as Concat, is no constructor.
func constructorsOf(owner instance, functions []instance) (constructors []instance) {
	for _, f := range functions {
		isConstructor := isOf(madeType(f.signature()), owner)
		for index := 0; isConstructor && index < f.signature().Params().Len(); index++ {
			taken := f.signature().Params().At(index).Type()
			isConstructor = encodings(taken) != "" || !isOf(namedType(taken), owner)
		}
		if isConstructor {
			constructors = append(constructors, f)
		}
	}
	return constructors
}

func (l lister) constructorMaker(f instance) maker {
	parameters := required(l.parametersOf(f.signature()))
	rank := 2 * len(parameters)
	if !constructorName.MatchString(f.object.Name()) {
		rank++
	}
	shown := f.object.Name() + shownSignature(types.NewSignatureType(nil, nil, nil,
		f.signature().Params(), nil, f.signature().Variadic()))
	call := f.source(shortName) + spelledArguments(f.signature(), parameters, 0)
	return maker{made: madeType(f.signature()), shown: shown, parameters: parameters,
		spelled: spelledReceiver(call, f.signature().Results()), source: f.source, rank: rank}
}

func (l lister) makersOf(owner instance) (makers []maker) {
	for _, f := range constructorsOf(owner, l.functions) {
		makers = append(makers, l.constructorMaker(f))
	}
	named, isNamed := owner.typ.(*types.Named)
	if !isNamed || types.IsInterface(named) {
		return makers
	}
	name := owner.object.Name()
	if value := parameterOf(named, "value"); strings.HasPrefix(value.kind, "string") {
		convert := func(qualifier types.Qualifier) string {
			return fmt.Sprintf("func(value %[1]s) %[1]s { return value }", owner.source(qualifier))
		}
		spelled := addressable(owner.source(shortName), owner.source(shortName)+"({0})")
		makers = append(makers, maker{made: named, shown: name + "(value)", spelled: spelled,
			parameters: []parameter{value}, source: convert, rank: conversionRank})
	} else if len(makers) == 0 {
		zero := func(qualifier types.Qualifier) string {
			return fmt.Sprintf("func() (zero %s) { return }", owner.source(qualifier))
		}
		spelled := "new(" + owner.source(shortName) + ")"
		makers = append(makers, maker{made: named, shown: name + "{}", spelled: spelled, source: zero})
	}
	return makers
}
