// Gives the user's expressions their imports, and the first types with which they compile.

package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
)

type typing struct{ text, pattern string }

func typings(units string) []typing {
	narrow := []typing{{"string", "string"}, {"[]byte", "[]byte"}, {"[]byte", "string"},
		{"string", "[]byte"}, {"string", "rune"}, {"string", "byte"}, {"[]byte", "byte"}}
	wide := []typing{{"[]rune", "[]rune"}, {"[]rune", "rune"}}
	half := []typing{{"[]uint16", "[]uint16"}}
	if strings.HasSuffix(units, "32") {
		return append(append(wide, narrow...), half...)
	} else if strings.HasSuffix(units, "16") {
		return append(append(half, narrow...), wide...)
	}
	return append(append(narrow, wide...), half...)
}

func (t typing) parameters(uses []string) string {
	known := map[string]string{"text": t.text, "chunks": "[]" + t.text, "pattern": t.pattern,
		"patterns": "[]" + t.pattern}
	var declared []string
	for _, name := range uses {
		if known[name] == "" {
			known[name] = "int"
		}
		declared = append(declared, name+" "+known[name])
	}
	return strings.Join(declared, ", ")
}

type expression struct {
	given, text string
	// The names that it takes from outside, and those of them that stand before a dot.
	free, qualifiers []string
}

func parseExpression(given, ownPackage string, uses []string) (expression, error) {
	e := expression{given: given, text: given}
	if _, err := parser.ParseExpr(given); err != nil {
		_, message, _ := strings.Cut(err.Error(), ": ")
		return e, fmt.Errorf("%s: %s", given, message)
	}
	head := fmt.Sprintf("package p; func _(%s) { _ = ", typing{"int", "int"}.parameters(uses))
	file, err := parser.ParseFile(token.NewFileSet(), "", head+given+"\n}", 0)
	if err != nil {
		return e, fmt.Errorf("%s: %w", given, err)
	}
	for _, name := range file.Unresolved {
		e.free = append(e.free, name.Name)
	}
	ast.Inspect(file, func(node ast.Node) bool {
		selector, isSelector := node.(*ast.SelectorExpr)
		if !isSelector {
			return true
		}
		if name, isName := selector.X.(*ast.Ident); isName && name.Obj == nil {
			if name.Name != ownPackage {
				e.qualifiers = append(e.qualifiers, name.Name)
				return true
			}
			// The expression is inside the package, where its name means nothing.
			start, end := int(name.Pos())-1-len(head), int(selector.Sel.Pos())-1-len(head)
			e.text = e.text[:start] + strings.Repeat(" ", end-start) + e.text[end:]
			e.free = append(e.free, selector.Sel.Name)
		}
		return true
	})
	return e, nil
}

// The path of the package that a name means in the given files, or else anywhere.
func importPath(p *project, name string) string {
	for _, file := range p.given {
		for _, spec := range file.tree.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			if known := p.place.packages[path]; spec.Name != nil && spec.Name.Name == name ||
				spec.Name == nil && known != nil && known.Name == name {
				return path
			}
		}
	}
	return p.place.findPackage(name)
}

// A file in which the expression can be type-checked.
func (e expression) trial(p *project, made *glue, parameters string) (*source, error) {
	text := "package user\n" + made.importLines() + "func haycheckValues(...interface{}) {}\n" +
		fmt.Sprintf("func haycheckTrial(%s) { haycheckValues(%s) }", parameters, e.text)
	return p.parse("expression", []byte(text))
}

// The expression with the fuzzer's probes.
func (e expression) watched(w *watcher, made *glue, parameters string) (string, error) {
	trial, err := e.trial(w.project, made, parameters)
	if err != nil {
		return "", err
	}
	own, err := w.analyse("main", append([]*source{trial}, w.sources...))
	if err != nil {
		return "", err
	}
	_, text, _ := strings.Cut(string(own.withProbes(trial)), " haycheckValues(...interface{})")
	_, text, _ = strings.Cut(text, "haycheckValues(")
	return strings.TrimSuffix(text, ") }"), nil
}

// The signature that the expression has under a typing, or its first error.
func (e expression) check(p *project, made *glue, parameters string) (*types.Signature, error) {
	trial, err := e.trial(p, made, parameters)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.given, err)
	}
	checked, problems, err := p.check(append([]*source{trial}, p.sources...), nil)
	if err != nil {
		return nil, err
	}
	for _, problem := range problems {
		// The other expression may be the one that uses an import.
		if !problem.Soft || !strings.Contains(problem.Msg, "imported") {
			return nil, fmt.Errorf("%s: %s", e.given, problem.Msg)
		}
	}
	return checked.Scope().Lookup("haycheckTrial").Type().(*types.Signature), nil
}

func parseExpressions(r request, p *project, uses []string) ([]expression, error) {
	ownPackage := ""
	if len(p.given) > 0 && !p.place.isStandard(p.given[0].tree.Name.Name) {
		ownPackage = p.given[0].tree.Name.Name
	}
	var expressions []expression
	var wanted []string
	for _, given := range append(r.keys["call"], r.keys["against"]...) {
		e, err := parseExpression(strings.TrimSpace(given), ownPackage, uses)
		if err != nil {
			return nil, err
		}
		expressions, wanted = append(expressions, e), append(wanted, e.free...)
	}
	return expressions, p.load(wanted)
}

func chosenExpressions(r request, p *project, w *watcher, lines *manifest) (*glue, error) {
	uses := r.list("uses")
	expressions, err := parseExpressions(r, p, uses)
	if err != nil {
		return nil, err
	}
	made := newGlue()
	for _, e := range expressions {
		for _, name := range e.qualifiers {
			if p.types.Scope().Lookup(name) != nil || made.imports[name] != "" {
				continue
			}
			if made.imports[name] = importPath(p, name); made.imports[name] == "" {
				return nil, fmt.Errorf("%s: %s is not defined, and no package has that name", e.given, name)
			}
		}
	}
	order := typings(r.value("units"))
	for id, e := range expressions {
		var signature *types.Signature
		var firstError error
		for _, each := range order {
			parameters := each.parameters(uses)
			if signature, err = e.check(p, made, parameters); err == nil {
				if w.guides {
					if e.text, err = e.watched(w, made, parameters); err != nil {
						return nil, err
					}
				}
				made.targets[id] = fmt.Sprintf(
					"Function: func(%s) haycheckRunner.Results { return haycheckRunner.Gather(%s) }, "+
						"IsCompared: %t, HasChunks: %t", parameters, e.text, len(expressions) > 1,
					rankAmong(uses, "chunks", equals) >= 0)
				// The reference should see the same types, if it can.
				order = append([]typing{each}, order...)
				break
			} else if firstError == nil {
				firstError = err
			}
		}
		if signature == nil {
			return nil, firstError
		}
		lines.addFunction(id, function{name: e.given, shown: e.given, result: "any",
			parameters: parametersOf(signature)})
	}
	return made, nil
}
