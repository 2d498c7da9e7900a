// The files beside the user's Go code that its build needs: assembly, C and embedded data.

package main

import (
	"go/ast"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Lays the folder's other files where the package is built. Returns whether some are assembly or C.
func (p *project) layAssets() (hasForeign bool, err error) {
	embeds, needsForeign := false, false
	for _, file := range p.sources {
		embeds = embeds || strings.Contains(string(file.text), "//go:embed")
		for _, spec := range file.tree.Imports {
			needsForeign = needsForeign || spec.Path.Value == `"C"`
		}
		for _, declaration := range file.tree.Decls {
			function, isFunction := declaration.(*ast.FuncDecl)
			needsForeign = needsForeign || isFunction && function.Body == nil
		}
	}
	var assets []string
	if needsForeign {
		entries, _ := os.ReadDir(p.place.home)
		for _, entry := range entries {
			if regexp.MustCompile(`\.([sSch]|cc|cpp)$`).MatchString(entry.Name()) {
				assets = append(assets, filepath.Join(p.place.home, entry.Name()))
			}
		}
	}
	hasForeign = len(assets) > 0
	if embeds {
		assets = append(assets, p.embeddedFiles()...)
	}
	for _, file := range assets {
		p.place.dependOn(file)
		if p.place.folder != p.place.home && err == nil {
			err = copyFile(file, filepath.Join(p.place.folder, strings.TrimPrefix(file, p.place.home)))
		}
	}
	return hasForeign, err
}

func copyFile(from, to string) error {
	text, err := os.ReadFile(from)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(to), 0o755)
	}
	if err == nil {
		err = os.WriteFile(to, text, 0o644)
	}
	return err
}

func (p *project) embeddedFiles() (files []string) {
	home := os.DirFS(p.place.home)
	for _, file := range p.sources {
		for _, line := range regexp.MustCompile(`(?m)^\s*//go:embed (.*)`).FindAllSubmatch(file.text, -1) {
			for _, pattern := range strings.Fields(string(line[1])) {
				matches, _ := fs.Glob(home, strings.TrimPrefix(strings.Trim(pattern, "\"`"), "all:"))
				for _, match := range matches {
					// What cannot be read is the compiler's to report.
					_ = fs.WalkDir(home, match, func(path string, entry fs.DirEntry, err error) error {
						if err == nil && !entry.IsDir() {
							files = append(files, filepath.Join(p.place.home, path))
						}
						return err
					})
				}
			}
		}
	}
	return files
}
