// Shows the fuzzer what the user's code compares. The operands pass through the runner's Site.

package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

var (
	stringType = types.Typ[types.String]
	bytesType  = types.NewSlice(types.Typ[types.Byte])
)

func (p *watchedPackage) isConstant(value ast.Expr) bool { return p.Types[value].Value != nil }

// In 1<<n, the 1 takes its type from what is around it, and so a conversion could change the value.
func (p *watchedPackage) shiftsConstant(value ast.Expr) (found bool) {
	ast.Inspect(value, func(node ast.Node) bool {
		if shift, isBinary := node.(*ast.BinaryExpr); isBinary && p.isConstant(shift.X) {
			found = found || !p.isConstant(shift) && (shift.Op == token.SHL || shift.Op == token.SHR)
		}
		return !found
	})
	return found
}

// The runner's type that holds the value, or "". Conversions tell it for a type parameter too.
func (p *watchedPackage) carrierOf(value ast.Expr) string {
	t := p.TypeOf(value)
	if _, isGeneric := t.(*types.TypeParam); isGeneric && !types.ConvertibleTo(t, stringType) &&
		!p.isConstant(value) {
		return "Any"
	}
	if t == nil || t.Underlying() == types.Typ[types.Invalid] || !types.Comparable(t) ||
		!types.ConvertibleTo(t, stringType) || p.shiftsConstant(value) {
		return ""
	}
	basic, isBasic := t.Underlying().(*types.Basic)
	switch {
	case isBasic && basic.Info()&types.IsUnsigned != 0:
		return "Unsigned"
	case types.ConvertibleTo(t, types.Typ[types.Int64]):
		return "Signed"
	case types.ConvertibleTo(t, bytesType):
		return "Text"
	}
	return ""
}

func (w *watcher) newSite(isLeftFixed, isRightFixed bool) string {
	w.sites++
	return fmt.Sprintf("(haycheckRunner.Site{%d, %t, %t})", w.sites, isLeftFixed, isRightFixed)
}

func (p prober) showComparisons(node ast.Node) {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		switch node.Op {
		case token.LAND, token.LOR:
			// Each operand is a branch of its own. The == suits any type of boolean.
			p.insert(node.Y.Pos(), fmt.Sprintf("haycheckRunner.Hit(%d) == true &&", p.newCounter()))
		case token.EQL, token.NEQ:
			p.showOperands(node)
		case token.LSS, token.LEQ, token.GTR, token.GEQ:
			// A type parameter may or may not have a sign.
			_, isGeneric := p.TypeOf(node.X).(*types.TypeParam)
			if !isGeneric && (p.isConstant(node.X) || p.isConstant(node.Y)) {
				p.showOperands(node)
			}
		}
	case *ast.SwitchStmt:
		if node.Tag != nil {
			p.showCases(node)
		}
	case *ast.CallExpr:
		p.showArguments(node)
	}
}

// Makes `a < b` into `site.CompareSigned(Signed(a), Signed(b)) < 0`.
func (p prober) showOperands(test *ast.BinaryExpr) {
	carrier := p.carrierOf(test.X)
	if carrier == "" || carrier != p.carrierOf(test.Y) {
		return
	}
	site, operator := p.newSite(p.isConstant(test.X), p.isConstant(test.Y)), test.Op.String()
	conversion := "haycheckRunner." + carrier + "("
	p.wrap(test.Pos(), test.End(), site+".Compare"+carrier+"("+conversion, ")) "+operator+" 0")
	p.openings = append(p.openings,
		edit{test.OpPos, test.OpPos + token.Pos(len(operator)), "), " + conversion})
}

func (p prober) showCases(choice *ast.SwitchStmt) {
	var values []ast.Expr
	for _, clause := range choice.Body.List {
		values = append(values, clause.(*ast.CaseClause).List...)
	}
	carrier, constants := p.carrierOf(choice.Tag), ""
	for _, value := range values {
		if carrier == "" || carrier != p.carrierOf(value) {
			return
		} else if fixed := p.Types[value].Value; fixed != nil && carrier == "Text" {
			constants += ", " + fixed.ExactString()
		} else if fixed != nil {
			constants += ", " + constant.ToInt(fixed).ExactString()
		}
	}
	if constants == "" {
		return
	}
	conversion := "haycheckRunner." + carrier + "("
	p.wrap(choice.Tag.Pos(), choice.Tag.End(),
		p.newSite(false, true)+".Switch"+carrier+"("+conversion, ")"+constants+")")
	for _, value := range values {
		p.wrap(value.Pos(), value.End(), conversion, ")")
	}
}

// Any function of these packages that takes just two strings compares them, or seeks the second.
func (p prober) showArguments(call *ast.CallExpr) {
	name, isQualified := call.Fun.(*ast.SelectorExpr)
	signature, isFunction := p.TypeOf(call.Fun).(*types.Signature)
	if !isQualified || !isFunction || len(call.Args) != 2 || signature.Params().Len() != 2 {
		return
	}
	function := p.Uses[name.Sel]
	if function == nil || function.Pkg() == nil ||
		rankAmong([]string{"strings", "bytes", "slices"}, function.Pkg().Path(), equals) < 0 {
		return
	}
	for method, t := range map[string]types.Type{"Strings": stringType, "Bytes": bytesType} {
		if !signature.Variadic() && types.Identical(signature.Params().At(0).Type(), t) &&
			types.Identical(signature.Params().At(1).Type(), t) {
			site := p.newSite(false, p.isConstant(call.Args[1]))
			p.wrap(call.Args[0].Pos(), call.Args[1].End(), site+"."+method+"(", ")")
		}
	}
}
