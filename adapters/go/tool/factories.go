// Finds the function that makes a parameter's own type of a string.

package main

import (
	"go/types"
	"regexp"
	"strings"
)

// Such a string says where the content is, and is not the content.
var locationName = regexp.MustCompile(`(?i)path|file|dir|name|ur[il]|addr|host`)

// Those of the signature, with a string in the place of each that a factory can make.
func (l lister) parametersOf(signature *types.Signature) []parameter {
	parameters := parametersOf(signature)
	for index, each := range parameters {
		if each.optional || each.kind != "other" && each.kind != "output" {
			continue
		}
		if factory := l.factoryFor(namedType(each.typ)); factory != nil {
			taken := required(parametersOf(factory.signature()))[0]
			taken.name, taken.factory = each.name, factory
			taken.via = factory.source(shortName) + "({})"
			taken.spelled = strings.Replace(spelledFactory(*factory, each.typ), "{0}", "{}", 1)
			parameters[index] = taken
		}
	}
	return parameters
}

func (l lister) factoryFor(named *types.Named) (best *instance) {
	if named == nil || named.Obj().Pkg() == nil || basicKind(named) != types.Invalid {
		return nil
	}
	home := named.Obj().Pkg()
	if home != l.types && l.place.isStandard(home.Path()) {
		return nil
	}
	bestRank := 0
	for _, name := range home.Scope().Names() {
		object, isFunction := home.Scope().Lookup(name).(*types.Func)
		rank := l.factoryRank(name, named.Obj().Name())
		if !isFunction || rank < 0 || home != l.types && !object.Exported() {
			continue
		}
		if !object.Exported() {
			rank += 2 * len(l.factories)
		}
		if f, found := instantiate(object); found && makesOfString(f, named) &&
			(best == nil || rank < bestRank) {
			best, bestRank = &f, rank
		}
	}
	return best
}

// Any New is a constructor, as NewLeaf is a rope's, unless it is one like NewFromHex.
func (l lister) factoryRank(name, typeName string) int {
	name = strings.Replace(plainly(name), plainly(typeName), "", 1)
	if rank := rankAmong(l.factories, name, equals); rank >= 0 || !strings.HasPrefix(name, "new") {
		return rank
	} else if from := strings.Index(name, "from"); from >= 0 {
		return rankAmong(l.factories, name[from:], equals)
	}
	return len(l.factories)
}

func makesOfString(f instance, named *types.Named) bool {
	made, taken := madeType(f.signature()), required(parametersOf(f.signature()))
	return made != nil && types.Identical(made, named) && len(taken) == 1 &&
		strings.HasPrefix(taken[0].kind, "string:") && !locationName.MatchString(taken[0].name)
}
