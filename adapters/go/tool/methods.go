// Lists a method with the maker that suits it, and with its companions.

package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"
)

func receiverOf(named *types.Named) types.Type {
	if types.IsInterface(named) {
		return named
	}
	return types.NewPointer(named)
}

func signatureOf(method *types.Selection) *types.Signature { return method.Type().(*types.Signature) }

// Those that the package can call.
func (l lister) methodsOf(named *types.Named) (methods []*types.Selection) {
	all := types.NewMethodSet(receiverOf(named))
	for index := 0; index < all.Len(); index++ {
		if declared := all.At(index).Obj(); declared.Exported() || declared.Pkg() == l.types {
			methods = append(methods, all.At(index))
		}
	}
	return methods
}

func countOf(parameters []parameter, kind string) (count int) {
	for _, each := range required(parameters) {
		if strings.HasPrefix(each.kind, kind) {
			count++
		}
	}
	return count
}

// The lowest is for a call with a text and a pattern, whose matches have somewhere to go.
func costOf(f function, m maker, declared types.Object) int {
	texts := countOf(f.parameters, "string") + countOf(f.parameters, "unit")
	cost := 100000*countOf(f.parameters, "other") + 1000*(texts-2)*(texts-2) +
		100*countOf(f.parameters, "flag") + m.rank
	if (f.result == "void" || declared.Name() == "Write") && countOf(f.parameters, "callback") == 0 {
		cost += 50
	}
	return cost
}

func (l lister) method(declared types.Object, makers []maker) (best function, found bool) {
	bestCost, isForBuilding := 0, false
	for _, each := range makers {
		isForBuilding = isForBuilding || each.calls[declared]
	}
	for _, each := range makers {
		if isForBuilding && each.calls != nil {
			continue
		}
		f := l.methodThrough(each, declared)
		if cost := costOf(f, each, declared); !found || cost < bestCost {
			best, found, bestCost = f, true, cost
		}
	}
	return best, found
}

func (l lister) methodThrough(m maker, declared types.Object) function {
	receiver := receiverOf(m.made)
	method := types.NewMethodSet(receiver).Lookup(declared.Pkg(), declared.Name())
	signature := signatureOf(method)
	own := l.parametersOf(signature)
	f := function{name: m.made.Obj().Name() + "." + declared.Name(),
		shown:   m.shown + "." + declared.Name() + shownSignature(signature),
		spelled: m.spelled + "." + declared.Name() + spelledArguments(signature, own, len(m.parameters)),
		result:  resultOf(signature), parameters: append(append([]parameter{}, m.parameters...), own...),
		hasObject: true, split: len(m.parameters)}
	for _, each := range m.parameters {
		// An object that was given a reader uses it up.
		f.hasObject = f.hasObject && !types.IsInterface(each.typ)
	}
	var companions []*types.Selection
	for _, each := range l.methodsOf(m.made) {
		if each.Obj() != method.Obj() && !m.calls[each.Obj()] && l.isCompanion(each, own) {
			companions, f.companions = append(companions, each), append(f.companions, each.Obj().Name())
		}
	}
	members := l.resultFields(m.made)
	f.companions = append(f.companions, members...)
	f.target = func(qualifier types.Qualifier) string {
		fields := func(method *types.Selection) string {
			return fmt.Sprintf("Function: (%s).%s%s", types.TypeString(receiver, qualifier),
				method.Obj().Name(), resultNames(signatureOf(method)))
		}
		others := ""
		for _, each := range companions {
			others += "{" + fields(each) + "}, "
		}
		for _, each := range members {
			others += fmt.Sprintf("{Function: func(made %s) interface{} { return made.%s }}, ",
				types.TypeString(receiver, qualifier), each)
		}
		return fmt.Sprintf("Maker: %s, Split: %d, %s%s, Companions: []haycheckRunner.Target{%s}",
			m.source(qualifier), f.split, fields(method), factoriesField(f.parameters, qualifier), others)
	}
	return f
}

// Exported fields in which it may leave its matches.
func (l lister) resultFields(named *types.Named) (names []string) {
	record, isRecord := named.Underlying().(*types.Struct)
	for index := 0; isRecord && index < record.NumFields(); index++ {
		field := record.Field(index)
		if field.Exported() && rankAmong(l.companions, field.Name(), strings.HasSuffix) >= 0 {
			names = append(names, field.Name())
		}
	}
	return names
}

// Its callbacks and outputs must be among those offered.
func (l lister) isCompanion(method *types.Selection, offered []parameter) bool {
	if rankAmong(l.companions, method.Obj().Name(), strings.HasSuffix) < 0 || l.isHelper(method) {
		return false
	}
	for _, needed := range required(parametersOf(signatureOf(method))) {
		isOffered := false
		for _, each := range offered {
			isOffered = isOffered || (each.kind == "callback" || each.kind == "output") &&
				types.AssignableTo(each.typ, needed.typ)
		}
		if !isOffered {
			return false
		}
	}
	return true
}

// An unexported method that another calls, such as a lazy build, is not for the object's user.
func (p *project) isHelper(method *types.Selection) (isUsed bool) {
	if method.Obj().Exported() {
		return false
	}
	for _, file := range p.sources {
		ast.Inspect(file.tree, func(node ast.Node) bool {
			if selector, isSelector := node.(*ast.SelectorExpr); isSelector {
				isUsed = isUsed || selector.Sel.Name == method.Obj().Name()
			}
			function, isFunction := node.(*ast.FuncDecl)
			return !isFunction || function.Recv != nil
		})
	}
	return isUsed
}
