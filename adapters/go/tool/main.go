// The Go adapter's `describe` and `build`, which write the manifest.
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// The code must run here or under --target, so the GOARCH of the user's shell does not count.
var architecture = runtime.GOARCH

// A request is the tool's arguments.
type request struct {
	work string
	keys map[string][]string
}

func (r request) value(key string) string {
	if len(r.keys[key]) == 0 {
		return ""
	}
	return r.keys[key][0]
}

type manifest [][]string

func (m *manifest) add(fields ...string) { *m = append(*m, fields) }

func (m *manifest) addFunction(id int, f function) {
	m.add("function", strconv.Itoa(id), f.name, f.shown, f.result)
	if filepath.IsAbs(f.place.Filename) {
		m.add("place", f.place.Filename, strconv.Itoa(f.place.Line))
	}
	if f.isImported {
		m.add("imported")
	}
	if f.spelled != "" {
		m.add("spelled", f.spelled)
	}
	for _, each := range f.parameters {
		fields := []string{"parameter", each.name, each.kind}
		if each.optional {
			fields = append(fields, "optional")
		}
		if each.most > 0 {
			fields = append(fields, fmt.Sprint("most=", each.most))
		}
		if each.via != "" {
			fields = append(fields, "via="+each.via)
		}
		if each.isByteSlice() {
			fields = append(fields, "view=slice")
		}
		m.add(fields...)
	}
	if f.hasObject {
		m.add("object", strconv.Itoa(f.split))
		for _, name := range f.companions {
			m.add("companion", name)
		}
	}
}

func (m manifest) text() string {
	escape := strings.NewReplacer("\\", `\\`, "\t", `\t`, "\n", `\n`)
	var text strings.Builder
	for _, fields := range m {
		for index, field := range fields {
			fields[index] = escape.Replace(field)
		}
		text.WriteString(strings.Join(fields, "\t") + "\n")
	}
	return text.String()
}

func describe(r request, p *project, lines *manifest) error {
	if err := p.load(nil); err != nil {
		return err
	}
	for id, each := range listFunctions(r, p) {
		if !each.isImported || len(r.keys["wanted"]) > 0 {
			lines.addFunction(id, each)
		}
	}
	return nil
}

func chosenFunctions(r request, p *project) (*glue, error) {
	if err := p.load(nil); err != nil {
		return nil, err
	}
	functions := listFunctions(r, p)
	made := newGlue()
	for _, word := range r.keys["choose"] {
		id, err := strconv.Atoi(word)
		if err != nil || id < 0 || id >= len(functions) {
			return nil, fmt.Errorf("there is no function with the ID %s", word)
		}
		made.targets[id] = functions[id].target(made.qualifier(p.types))
	}
	return made, nil
}

func build(r request, p *project, lines *manifest) error {
	var made *glue
	var err error
	w := &watcher{project: p, guides: r.value("purpose") == "fuzz"}
	if r.value("call") == "" {
		made, err = chosenFunctions(r, p)
	} else {
		made, err = chosenExpressions(r, p, w, lines)
	}
	if err != nil {
		return err
	}
	if w.guides || r.value("purpose") == "lines" {
		if err := w.watch(made); err != nil {
			return err
		}
		lines.add("watched")
	}
	program := filepath.Join(r.work, "runner")
	lines.add("command", program)
	if p.place.note != "" {
		lines.add("note", p.place.note)
	}
	return compile(p, made, program)
}

func main() {
	actions := map[string]func(request, *project, *manifest) error{
		"describe": describe, "build": build}
	if len(os.Args) < 3 || actions[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: tool describe|build WORK KEY=VALUE...")
		os.Exit(2)
	}
	r := request{keys: map[string][]string{}}
	for _, word := range os.Args[3:] {
		key, value, _ := strings.Cut(word, "=")
		r.keys[key] = append(r.keys[key], value)
		if strings.HasPrefix(word, "setting=GOARCH=") {
			architecture = strings.TrimPrefix(value, "GOARCH=")
		}
	}
	var lines manifest
	var p *project
	work, err := filepath.Abs(os.Args[2])
	if r.work = work; err == nil {
		p, err = newProject(r)
	}
	if err == nil {
		err = actions[os.Args[1]](r, p, &lines)
	}
	if err != nil {
		lines = manifest{{"error", err.Error()}}
	}
	if p != nil {
		for _, file := range sortedKeys(p.place.depends) {
			lines.add("depends", file)
		}
	}
	err = os.WriteFile(filepath.Join(os.Args[2], "manifest"), []byte(lines.text()), 0o644)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
