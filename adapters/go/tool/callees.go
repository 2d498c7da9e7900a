// Records what each function can call, by what the type checker takes its names to mean.

package main

import (
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
)

// The key of a function, a method or a package's variable that may hold one, and otherwise "".
func (p *watchedPackage) keyOf(object types.Object) string {
	if object == nil || object.Pkg() == nil {
		return ""
	}
	path := object.Pkg().Path()
	if object.Pkg() == p.checked {
		path = p.importPath
	}
	if signature, isFunction := object.Type().(*types.Signature); isFunction && signature.Recv() != nil {
		if owner := namedType(signature.Recv().Type()); owner != nil {
			return path + "." + owner.Obj().Name() + "." + object.Name()
		}
	}
	_, isType := object.(*types.TypeName)
	if isType || object.Pkg().Scope().Lookup(object.Name()) != object ||
		!holdsFunctions(object.Type(), map[types.Type]bool{}) {
		return ""
	}
	return path + "." + object.Name()
}

func (p *watchedPackage) keyOfLiteral(literal *ast.FuncLit) string {
	return p.positions.PositionFor(literal.Pos(), false).String()
}

func holdsFunctions(t types.Type, seen map[types.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t := t.Underlying().(type) {
	case *types.Signature, *types.Interface:
		return true
	case interface{ Elem() types.Type }:
		return holdsFunctions(t.Elem(), seen)
	case *types.Struct:
		for index := 0; index < t.NumFields(); index++ {
			if holdsFunctions(t.Field(index).Type(), seen) {
				return true
			}
		}
	}
	return false
}

func (p *watchedPackage) recordCalls(file *source) {
	ast.Inspect(file.tree, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if key := p.keyOf(p.Defs[node.Name]); node.Body == nil {
				p.recordUnseen(key, file, `\.[sS]$`, `TEXT\s+\S*·`+node.Name.Name+`\b`)
			} else if node.Recv == nil && node.Name.Name == "init" {
				p.recordAssignments(file, node.Body)
			} else {
				p.recordNames(key, file, node.Body)
			}
		case *ast.FuncLit:
			p.recordNames(p.keyOfLiteral(node), file, node.Body)
		case *ast.ValueSpec:
			for index := 0; len(node.Values) == len(node.Names) && index < len(node.Names); index++ {
				p.recordNames(p.keyOf(p.Defs[node.Names[index]]), file, node.Values[index])
			}
		}
		return true
	})
}

// A table that names its own user has to be filled by init.
func (p *watchedPackage) recordAssignments(file *source, body *ast.BlockStmt) {
	for _, statement := range body.List {
		if assignment, isOne := statement.(*ast.AssignStmt); isOne && len(assignment.Lhs) == 1 {
			target := assignment.Lhs[0]
			if entry, isEntry := target.(*ast.IndexExpr); isEntry {
				target = entry.X
			}
			if name, isName := target.(*ast.Ident); isName {
				p.recordNames(p.keyOf(p.Uses[name]), file, assignment.Rhs[0])
			}
		}
	}
}

// The code is a function's body or a variable's value. What the latter calls is over by the start.
func (p *watchedPackage) recordNames(key string, file *source, code ast.Node) {
	if key == "" {
		return
	}
	_, isValue := code.(ast.Expr)
	callees, isOver := map[string]bool{}, map[ast.Node]bool{}
	ast.Inspect(code, func(node ast.Node) bool {
		if isOver[node] {
			return false
		}
		switch node := node.(type) {
		case *ast.CallExpr:
			isOver[node.Fun] = isValue
		case *ast.FuncLit:
			callees[p.keyOfLiteral(node)] = true
			return false
		case *ast.SelectorExpr:
			if name := node.Sel.Name; types.ExprString(node.X) == "C" {
				callees[p.importPath+".C."+name] = true
				p.recordUnseen(p.importPath+".C."+name, file,
					`\.([ch]|cc|cpp)$|^`+regexp.QuoteMeta(filepath.Base(file.path))+`$`,
					`[\s*]`+name+`\s*\([^;{}]*\)\s*\{`)
			}
		case *ast.Ident:
			callees[p.keyOf(p.Uses[node])] = true
		}
		return true
	})
	delete(callees, "")
	if len(callees) > 0 {
		p.records.add(append([]string{"calls", key}, sortedKeys(callees)...)...)
	}
}

// A function in assembly or C is the user's own if a file of the same folder defines it.
func (p *watchedPackage) recordUnseen(key string, beside *source, names, definition string) {
	folder, candidate := filepath.Dir(beside.path), regexp.MustCompile(names)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !candidate.MatchString(entry.Name()) || path != beside.path && !p.isBuilt(path) {
			continue
		}
		if text, _ := os.ReadFile(path); regexp.MustCompile(definition).Match(text) {
			p.records.add("unseen", key, path)
			return
		}
	}
}
