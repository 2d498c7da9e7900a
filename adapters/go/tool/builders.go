// Makes objects that are given their patterns one by one.

package main

import (
	"fmt"
	"go/types"
	"strings"
)

type builder struct {
	// A constructor that needs no argument, or else the type, for its zero value.
	start instance
	named *types.Named
	// There may be no finisher.
	adder, finisher *types.Selection
}

func (l lister) builderOf(owner instance) (b builder, found bool) {
	constructors := constructorsOf(owner, l.functions)
	if named, isNamed := owner.typ.(*types.Named); isNamed && len(constructors) == 0 &&
		!types.IsInterface(named) {
		b.start, b.named = owner, named
	}
	for _, f := range constructors {
		if len(required(parametersOf(f.signature()))) == 0 &&
			(b.named == nil || f.object.Exported() && !b.start.object.Exported()) {
			b.start, b.named = f, madeType(f.signature())
		}
	}
	if b.named == nil {
		return b, false
	}
	b.adder = l.likeliest(b.named, l.adders, equals, isAdder)
	for _, fits := range []func(string, string) bool{equals, strings.HasPrefix} {
		if b.finisher == nil {
			b.finisher = l.likeliest(b.named, l.builders, fits, l.isFinisher)
		}
	}
	return b, b.adder != nil
}

// An exported method goes before the helper that it calls.
func (l lister) likeliest(named *types.Named, words []string, fits func(string, string) bool,
	suits func(*types.Selection) bool) (best *types.Selection) {
	bestRank := 0
	for _, each := range l.methodsOf(named) {
		rank := rankAmong(words, each.Obj().Name(), fits)
		if rank < 0 || !suits(each) {
			continue
		}
		if !each.Obj().Exported() {
			rank += len(words)
		}
		if best == nil || rank < bestRank {
			best, bestRank = each, rank
		}
	}
	return best
}

func isAdder(method *types.Selection) bool {
	taken := required(parametersOf(signatureOf(method)))
	if len(taken) == 2 && strings.HasPrefix(taken[0].kind, "string:") {
		return isInteger(taken[1].typ) || types.AssignableTo(types.Typ[types.Int], taken[1].typ)
	}
	return len(taken) == 1 && strings.HasPrefix(taken[0].kind, "string")
}

func (l lister) isFinisher(method *types.Selection) bool {
	return len(required(parametersOf(signatureOf(method)))) == 0 && !l.isHelper(method)
}

// A statement that makes the call, keeps its first result in a variable if one is named, and
// returns its error.
func checked(variable, call string, signature *types.Signature) string {
	names, check := make([]string, signature.Results().Len()), ""
	for index := range names {
		names[index] = "_"
		if index == 0 && variable != "" {
			names[index] = variable
		} else if types.Identical(signature.Results().At(index).Type(), errorType) && check == "" {
			names[index], check = "err", "if err != nil { return }; "
		}
	}
	if variable == "" && check == "" {
		return call + "; "
	}
	return strings.Join(names, ", ") + " = " + call + "; " + check
}

// The type of the variable that holds the builder, and the statement that fills it.
func (b builder) begin(qualifier types.Qualifier) (types.Type, string) {
	if _, isZero := b.start.object.(*types.TypeName); isZero {
		return types.NewPointer(b.named), "adding = new(" + b.start.source(qualifier) + "); "
	}
	signature := b.start.signature()
	return signature.Results().At(0).Type(),
		checked("adding", b.start.source(qualifier)+arguments(signature, nil, qualifier), signature)
}

// What the finisher returns, if that is an object of the package.
func (b builder) product() types.Type {
	if b.finisher != nil {
		signature := signatureOf(b.finisher)
		if made := madeType(signature); made != nil && made.Obj().Pkg() == b.named.Obj().Pkg() &&
			types.NewMethodSet(receiverOf(made)).Len() > 0 && basicKind(made) == types.Invalid {
			return signature.Results().At(0).Type()
		}
	}
	return nil
}

func (b builder) adding(held types.Type, qualifier types.Qualifier) string {
	signature, variable := signatureOf(b.adder), ""
	taken := required(parametersOf(signature))
	// A builder that is a value lives on in the copy that it returns.
	if signature.Results().Len() > 0 && types.Identical(signature.Results().At(0).Type(), held) &&
		types.Identical(held, b.named) {
		variable = "adding"
	}
	add := func(given ...string) string {
		return checked(variable, "adding."+b.adder.Obj().Name()+arguments(signature, given, qualifier),
			signature)
	}
	if strings.HasPrefix(taken[0].kind, "strings:") {
		return add("patterns")
	} else if len(taken) == 1 {
		return "for _, each := range patterns { " + add("each") + "}; "
	}
	index := "(" + types.TypeString(taken[1].typ, qualifier) + ")(k)"
	return "for k, each := range patterns { " + add("each", index) + "}; "
}

func (b builder) maker() maker {
	list, added := parametersOf(signatureOf(b.adder))[0].typ, "{}"
	if encodings(list) != "" {
		list, added = types.NewSlice(list), "each of {}"
	}
	made, _ := b.begin(shortName)
	product, returned, rank := "", "adding", builderRank+1
	if b.product() != nil {
		made, product, returned, rank = b.product(), "made", "made", builderRank
	}
	source := func(qualifier types.Qualifier) string {
		held, body := b.begin(qualifier)
		body += b.adding(held, qualifier)
		if b.finisher != nil {
			signature := signatureOf(b.finisher)
			call := "adding." + b.finisher.Obj().Name() + arguments(signature, nil, qualifier)
			body += checked(product, call, signature)
		}
		return fmt.Sprintf("func(patterns %s) (made %s, err error) { var adding %s; %sreturn %s, nil }",
			types.TypeString(list, qualifier), types.TypeString(made, qualifier),
			types.TypeString(held, qualifier), body, returned)
	}
	patterns := parameterOf(list, "patterns")
	start, calls := b.start.object.Name()+"()", map[types.Object]bool{b.adder.Obj(): true}
	if _, isZero := b.start.object.(*types.TypeName); isZero {
		start = "new(" + b.start.object.Name() + ")"
	}
	patterns.via = fmt.Sprintf("%s.%s(%s)", start, b.adder.Obj().Name(), added)
	if b.finisher != nil {
		patterns.via += "." + b.finisher.Obj().Name() + "()"
		calls[b.finisher.Obj()] = true
	}
	results := types.NewTuple(types.NewVar(0, nil, "", made), types.NewVar(0, nil, "", errorType))
	return maker{made: namedType(made), shown: strings.Replace(patterns.via, "{}", "patterns", 1),
		spelled:    spelledReceiver(source(shortName)+"({0})", results),
		parameters: []parameter{patterns}, source: source, rank: rank, calls: calls}
}
