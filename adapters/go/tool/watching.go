// Makes the instrumented copy of the user's package, and of their others that it imports.

package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"strings"
)

type watcher struct {
	*project
	// Whether the copy is for the fuzzer, which needs comparisons and no records.
	guides          bool
	counters, sites int
	records         manifest
}

// A watchedPackage knows what the names and expressions of one package mean.
type watchedPackage struct {
	*watcher
	types.Info
	checked    *types.Package
	importPath string
}

// What is installed is the user's own only in the module of a file that they named.
func (p *place) isUsers(each *listed) bool {
	if each.Standard || each.Export == "" {
		return false
	}
	below := each.Dir + "/"
	if p.moduleRoot != "" && strings.HasPrefix(below, p.moduleRoot+"/") {
		below = strings.TrimPrefix(below, p.moduleRoot)
	}
	return !isDebians(below) && !strings.Contains(below, "/vendor/") &&
		(p.moduleCache == "" || !strings.HasPrefix(below, p.moduleCache+"/"))
}

// Replaces the project's sources, and gives the glue the files of the other packages.
func (w *watcher) watch(made *glue) error {
	texts, err := w.instrument("main", w.sources)
	if err != nil {
		return err
	}
	for index, file := range w.sources {
		if w.sources[index], err = w.parse(file.path, texts[index]); err != nil {
			return err
		}
	}
	for _, path := range sortedKeys(w.place.packages) {
		if each := w.place.packages[path]; path == each.ImportPath && w.place.isUsers(each) {
			if err := w.instrumentImported(each, made); err != nil {
				return err
			}
		}
	}
	made.setUp = fmt.Sprintf("haycheckRunner.Watch(%d, %q)\n", w.counters, w.records.text())
	return nil
}

func (w *watcher) instrumentImported(imported *listed, made *glue) error {
	var sources []*source
	for _, name := range append(imported.GoFiles, imported.CgoFiles...) {
		file, err := w.read(filepath.Join(imported.Dir, name))
		if err != nil {
			return err
		}
		sources = append(sources, file)
	}
	texts, err := w.instrument(imported.ImportPath, sources)
	for index, text := range texts {
		made.replaced[sources[index].path] = text
	}
	return err
}

func (w *watcher) analyse(importPath string, sources []*source) (own *watchedPackage, err error) {
	own = &watchedPackage{watcher: w, importPath: importPath, Info: types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}}
	own.checked, _, err = w.check(sources, &own.Info)
	return own, err
}

func (w *watcher) instrument(importPath string, sources []*source) (texts [][]byte, err error) {
	own, err := w.analyse(importPath, sources)
	if err != nil {
		return nil, err
	}
	for _, file := range sources {
		texts = append(texts, own.withProbes(file))
		if !w.guides {
			own.recordCalls(file)
		}
	}
	return texts, nil
}
