// Builds the runner inside the user's package, through an overlay that leaves their folder alone.

package main

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"sort"
	"strings"
)

//go:embed runner/*.go
var runnerFiles embed.FS

// The glue is the generated main function.
type glue struct {
	imports map[string]string
	targets map[int]string
	// For an instrumented copy: its first statement, and the files of other packages, by path.
	setUp    string
	replaced map[string][]byte
}

func newGlue() *glue {
	return &glue{imports: map[string]string{}, targets: map[int]string{}, replaced: map[string][]byte{}}
}

func (g *glue) qualifier(own *types.Package) types.Qualifier {
	return func(other *types.Package) string {
		if other == own {
			return ""
		}
		g.imports["haycheck_"+other.Name()] = other.Path()
		return "haycheck_" + other.Name()
	}
}

func (g *glue) importLines() string {
	lines := ""
	for _, name := range sortedKeys(g.imports) {
		lines += fmt.Sprintf("import %s %q\n", name, g.imports[name])
	}
	return lines
}

func (g *glue) source(p *place) []byte {
	var targets []string
	for id, fields := range g.targets {
		targets = append(targets, fmt.Sprintf("%q: {%s},\n", fmt.Sprint(id), fields))
	}
	sort.Strings(targets)
	return []byte(fmt.Sprintf("package main\n%simport haycheckRunner %q\n"+
		"func main() {\n%shaycheckRunner.Serve(%q, haycheckRunner.Targets{\n%s})\n}\n",
		g.importLines(), p.runnerImport, g.setUp, p.goroot, strings.Join(targets, "")))
}

// The file as part of package main, without a main of its own. One that has moved keeps its lines'
// true places through a //line, under which the compiler gives loops their newest meaning.
func (p *project) asMain(file *source, hasMoved bool) []byte {
	offset := p.positions.File(file.tree.Pos()).Offset
	name := file.tree.Name
	text := string(file.text[:offset(name.Pos())]) + "main"
	if hasMoved {
		// Whatever its constraints say, the file has been chosen.
		text = regexp.MustCompile(`(?m)^//(go:build| \+build) .*`).ReplaceAllString(text, "")
		text = fmt.Sprintf("//line %s:1:1\n%s", strings.ReplaceAll(file.path, "\n", " "), text)
	}
	copied := offset(name.End())
	for _, declaration := range file.tree.Decls {
		if function, isFunction := declaration.(*ast.FuncDecl); isFunction && isMain(function) {
			text += string(file.text[copied:offset(function.Name.Pos())]) + "_"
			copied = offset(function.Name.End())
		}
	}
	return append([]byte(text), file.text[copied:]...)
}

func compile(p *project, made *glue, program string) error {
	place := p.place
	texts := map[string][]byte{filepath.Join(place.folder, "haycheck_glue.go"): made.source(place)}
	// The compiler initialises files in the order of their names.
	sort.Slice(p.sources, func(left, right int) bool {
		return p.sources[left].path < p.sources[right].path
	})
	for index, file := range p.sources {
		path := file.path
		if filepath.Dir(path) != place.folder || !p.isBuilt(path) {
			path = filepath.Join(place.folder, fmt.Sprintf("haycheck_%04d.go", index))
		}
		texts[path] = p.asMain(file, path != file.path)
	}
	inputs := sortedKeys(texts)
	overlay := map[string]string{}
	if hasForeign, err := p.layAssets(); err != nil {
		return err
	} else if hasForeign {
		// Only a whole folder may hold such files, so its own Go files are hidden.
		inputs = []string{"."}
		entries, _ := os.ReadDir(place.folder)
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), ".go") {
				overlay[filepath.Join(place.folder, entry.Name())] = ""
			}
		}
	}
	for path, text := range made.replaced {
		texts[path] = text
	}
	entries, err := runnerFiles.ReadDir("runner")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if entry.Name() == "counters.go" && made.setUp == "" {
			continue
		}
		path := filepath.Join(place.runnerFolder, entry.Name())
		if texts[path], err = runnerFiles.ReadFile("runner/" + entry.Name()); err != nil {
			return err
		}
	}
	for index, path := range sortedKeys(texts) {
		overlay[path] = filepath.Join(place.work, fmt.Sprintf("haycheck_%d.go", index))
		if err := os.WriteFile(overlay[path], texts[path], 0o644); err != nil {
			return err
		}
	}
	settings, err := json.Marshal(map[string]any{"Replace": overlay})
	overlayFile := filepath.Join(place.work, "overlay.json")
	if err == nil {
		err = os.WriteFile(overlayFile, settings, 0o644)
	}
	if err == nil {
		words := []string{"build", "-overlay", overlayFile, "-ldflags=-w", "-o", program}
		// A list of files belongs to no module, and would be read as the newest Go.
		if place.language != "" {
			words = append(words, "-gcflags=-lang="+place.language)
		}
		_, err = place.run(append(append(words, place.flags...), inputs...)...)
	}
	for path, standIn := range overlay {
		if err != nil && standIn != "" {
			err = errors.New(strings.ReplaceAll(err.Error(), standIn, path))
		}
	}
	return err
}
