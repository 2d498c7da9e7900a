// Inserts a counter before each statement. As in `go tool cover`, no line moves.

package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"sort"
	"strconv"
)

// An edit puts text in the place of the bytes from start to end, of which there may be none.
type edit struct {
	start, end token.Pos
	text       string
}

type probedFile struct {
	*watchedPackage
	path string
	// Outer nodes come before inner ones in both.
	openings, closings []edit
	labelled           map[token.Pos]ast.Stmt
}

func (f *probedFile) insert(at token.Pos, text string) {
	f.openings = append(f.openings, edit{at, at, " " + text})
}

func (f *probedFile) wrap(start, end token.Pos, before, after string) {
	f.insert(start, before)
	f.closings = append(f.closings, edit{end, end, after})
}

func (p *watchedPackage) withProbes(file *source) []byte {
	f := &probedFile{watchedPackage: p, path: file.path, labelled: map[token.Pos]ast.Stmt{}}
	ast.Inspect(file.tree, func(node ast.Node) bool {
		if statement, isLabelled := node.(*ast.LabeledStmt); isLabelled {
			f.labelled[statement.Pos()] = statement
		}
		return true
	})
	ast.Walk(prober{f, ""}, file.tree)
	if len(f.openings) == 0 {
		return file.text
	}
	f.insert(file.tree.Name.End(), fmt.Sprintf("; import haycheckRunner %q", p.place.runnerImport))
	var edits []edit
	for index := len(f.closings) - 1; index >= 0; index-- {
		edits = append(edits, f.closings[index])
	}
	edits = append(edits, f.openings...)
	sort.SliceStable(edits, func(left, right int) bool { return edits[left].start < edits[right].start })
	offset := p.positions.File(file.tree.Pos()).Offset
	var text []byte
	copied := 0
	for _, each := range edits {
		text = append(append(text, file.text[copied:offset(each.start)]...), each.text...)
		copied = offset(each.end)
	}
	return append(text, file.text[copied:]...)
}

// A prober visits one function. Code that only runs at the program's start has no key.
type prober struct {
	*probedFile
	key string
}

func (p prober) Visit(node ast.Node) ast.Visitor {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return prober{p.probedFile, p.keyOf(p.Defs[node.Name])}
	case *ast.FuncLit:
		return prober{p.probedFile, p.keyOfLiteral(node)}
	case ast.Expr:
		// A constant must remain one.
		if p.isConstant(node) {
			return nil
		}
	}
	if p.key == "" {
		return p
	}
	switch node := node.(type) {
	case *ast.BlockStmt:
		p.countEach(node.List)
	case *ast.CaseClause:
		p.countEach(node.Body)
	case *ast.CommClause:
		p.countEach(node.Body)
	case *ast.IfStmt:
		if next, isChained := node.Else.(*ast.IfStmt); isChained {
			p.wrap(next.Pos(), next.End(), "{"+p.probe(next), "}")
		}
	}
	if p.guides {
		p.showComparisons(node)
	}
	return p
}

func (p prober) countEach(statements []ast.Stmt) {
	for _, statement := range statements {
		if doesSomething(statement) {
			p.insert(statement.Pos(), p.probe(statement))
		}
	}
}

func withoutLabels(statement ast.Stmt) ast.Stmt {
	if outer, isLabelled := statement.(*ast.LabeledStmt); isLabelled {
		return withoutLabels(outer.Stmt)
	}
	return statement
}

func doesSomething(statement ast.Stmt) bool {
	switch statement := withoutLabels(statement).(type) {
	case *ast.EmptyStmt, *ast.CaseClause, *ast.CommClause:
		return false
	case *ast.DeclStmt:
		return statement.Decl.(*ast.GenDecl).Tok == token.VAR
	}
	return true
}

func (w *watcher) newCounter() int {
	w.counters++
	return w.counters - 1
}

func (p prober) probe(statement ast.Stmt) string {
	counter := p.newCounter()
	if p.guides {
		return fmt.Sprintf("haycheckRunner.Hits[%d]++;", counter)
	}
	fields := []string{"counter", strconv.Itoa(counter), p.key, p.path, p.lineOf(statement)}
	// A label must stay next to its loop, so a goto lands behind the probe, and counts in its stead.
	if jump, isJump := withoutLabels(statement).(*ast.BranchStmt); isJump && jump.Tok == token.GOTO {
		if label := p.Uses[jump.Label]; label != nil && doesSomething(p.labelled[label.Pos()]) {
			fields = append(fields, p.lineOf(p.labelled[label.Pos()]))
		}
	}
	p.records.add(fields...)
	return fmt.Sprintf("haycheckRunner.Hits[%d] = 1;", counter)
}

func (p prober) lineOf(statement ast.Stmt) string {
	return strconv.Itoa(p.positions.PositionFor(withoutLabels(statement).Pos(), false).Line)
}
