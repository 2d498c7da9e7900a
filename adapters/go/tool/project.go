// Gathers the user's files and the siblings that they need into one type-checked package.

package main

import (
	"bytes"
	"errors"
	"go/ast"
	gobuild "go/build"
	"go/importer"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

type source struct {
	path string
	text []byte
	tree *ast.File
}

type project struct {
	place     *place
	positions *token.FileSet
	importer  types.Importer
	given     []*source
	// The given files and the siblings that are built with them.
	sources []*source
	types   *types.Package
}

func newProject(r request) (*project, error) {
	home := r.value("cwd")
	if len(r.keys["file"]) > 0 {
		home = filepath.Dir(r.value("file"))
	}
	place, err := newPlace(r, home)
	if err != nil {
		return nil, err
	}
	p := &project{place: place, positions: token.NewFileSet()}
	p.importer = importer.ForCompiler(p.positions, "gc", place.openExport)
	for _, path := range r.keys["file"] {
		file, err := p.read(path)
		if err != nil {
			return p, err
		}
		p.given = append(p.given, file)
	}
	return p, nil
}

func (p *project) read(path string) (*source, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return p.parse(path, bytes.TrimPrefix(text, []byte("\uFEFF")))
}

func (p *project) parse(path string, text []byte) (*source, error) {
	tree, err := parser.ParseFile(p.positions, path, text, parser.SkipObjectResolution)
	var all scanner.ErrorList
	if errors.As(err, &all) {
		err = all[0]
	}
	return &source{path, text, tree}, err
}

// Whether the go command takes the file for its folder's package, by its name and its constraints.
func (p *project) isBuilt(path string) bool {
	context := gobuild.Default
	flags := append(strings.Fields(p.place.goflags), p.place.flags...)
	for index, flag := range flags {
		if name, value, hasValue := strings.Cut(flag, "="); strings.TrimLeft(name, "-") == "tags" {
			if !hasValue && index+1 < len(flags) {
				value = flags[index+1]
			}
			context.BuildTags = strings.Split(value, ",")
		}
	}
	matches, _ := context.MatchFile(filepath.Split(path))
	return matches && !strings.HasSuffix(path, "_test.go")
}

// The other files that the go command would take for the same package.
func (p *project) siblings() (found []*source, firstError error) {
	if len(p.given) == 0 {
		return nil, nil
	}
	entries, _ := os.ReadDir(p.place.home)
	for _, entry := range entries {
		name := entry.Name()
		path := filepath.Join(p.place.home, name)
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || p.isGiven(path) {
			continue
		}
		p.place.dependOn(path)
		if !p.isBuilt(path) {
			continue
		}
		file, err := p.read(path)
		if err == nil && file.tree.Name.Name == p.given[0].tree.Name.Name {
			found = append(found, file)
		} else if firstError == nil {
			firstError = err
		}
	}
	return found, firstError
}

func (p *project) isGiven(path string) bool {
	for _, file := range p.given {
		if file.path == path {
			return true
		}
	}
	return false
}

// The names that a file declares. A method's is listed with its type's.
func (s *source) declared() map[string]bool {
	names := map[string]bool{}
	for _, declaration := range s.tree.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			if declaration.Recv == nil {
				names[declaration.Name.Name] = true
			} else {
				names["."+declaration.Name.Name] = true
			}
		case *ast.GenDecl:
			for _, spec := range declaration.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names[spec.Name.Name] = true
				case *ast.ValueSpec:
					for _, name := range spec.Names {
						names[name.Name] = true
					}
				}
			}
		}
	}
	return names
}

// Whether the file declares a name that one of the errors misses.
func (s *source) supplies(problems []types.Error) bool {
	for name := range s.declared() {
		for _, problem := range problems {
			if problem.Msg == "undeclared name: "+name || problem.Msg == "undefined: "+name ||
				strings.Contains(problem.Msg, name+" undefined (") && name[0] == '.' {
				return true
			}
		}
	}
	return false
}

// Type-checks files as one package, whatever each calls its own.
func (p *project) check(sources []*source, info *types.Info) (*types.Package, []types.Error, error) {
	var paths []string
	var trees []*ast.File
	for _, file := range sources {
		renamed := *file.tree
		renamed.Name = &ast.Ident{NamePos: file.tree.Name.NamePos, Name: "user"}
		renamed.Decls = nil
		for _, declaration := range file.tree.Decls {
			// Each given file may have a main of its own.
			if function, isFunction := declaration.(*ast.FuncDecl); isFunction && isMain(function) {
				blank := *function
				blank.Name = &ast.Ident{NamePos: function.Name.NamePos, Name: "_"}
				declaration = &blank
			}
			renamed.Decls = append(renamed.Decls, declaration)
		}
		trees = append(trees, &renamed)
		for _, spec := range file.tree.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			paths = append(paths, path)
		}
	}
	if err := p.place.prepare(paths); err != nil {
		return nil, nil, err
	}
	var problems []types.Error
	config := types.Config{Importer: p.importer, FakeImportC: true,
		Sizes: types.SizesFor("gc", architecture),
		Error: func(err error) { problems = append(problems, err.(types.Error)) }}
	checked, _ := config.Check("user", p.positions, trees, info)
	return checked, problems, nil
}

func isMain(function *ast.FuncDecl) bool {
	return function.Recv == nil && function.Name.Name == "main"
}

// Takes the whole package if it is sound. A folder may also hold unrelated programs, and then only
// the siblings are taken that declare what is missing, or one of the wanted names.
func (p *project) load(wanted []string) error {
	siblings, siblingError := p.siblings()
	mains := 0
	p.sources = append(append([]*source{}, p.given...), siblings...)
	for _, file := range p.sources {
		if file.declared()["main"] {
			mains++
		}
	}
	var problems []types.Error
	var err error
	if mains < 2 && len(siblings) > 0 {
		if p.types, problems, err = p.check(p.sources, nil); err == nil && len(problems) == 0 {
			return nil
		}
		// Leaving out the file that needs it might change what the others do.
		for _, problem := range problems {
			if strings.Contains(problem.Msg, downloadAdvice) {
				return problem
			}
		}
	}
	p.sources = append([]*source{}, p.given...)
	for {
		if p.types, problems, err = p.check(p.sources, nil); err != nil {
			return err
		}
		missing := append([]types.Error{}, problems...)
		for _, name := range wanted {
			if p.types.Scope().Lookup(name) == nil && types.Universe.Lookup(name) == nil {
				missing = append(missing, types.Error{Msg: "undefined: " + name})
			}
		}
		index := 0
		for index < len(siblings) && !siblings[index].supplies(missing) {
			index++
		}
		if index == len(siblings) {
			return firstProblem(problems, siblingError)
		}
		p.sources = append(p.sources, siblings[index])
		siblings = append(siblings[:index], siblings[index+1:]...)
	}
}

// A name may be missing only because the sibling that declares it cannot be parsed.
func firstProblem(problems []types.Error, siblingError error) error {
	if len(problems) == 0 {
		return nil
	}
	first := problems[0]
	for _, problem := range problems {
		if problem.Pos < first.Pos && !problem.Soft && !strings.HasPrefix(problem.Msg, "\t") {
			first = problem
		}
	}
	if siblingError != nil && strings.HasPrefix(first.Msg, "unde") {
		return siblingError
	}
	return first
}
