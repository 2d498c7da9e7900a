// Where and how the go command runs for the user's code, and what it says of imported packages.

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	gobuild "go/build"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"sort"
	"strings"
)

// Debian installs Go libraries here.
const systemLibraries = "/usr/share/gocode"

// A listed package is one record of `go list -json`.
type listed struct {
	ImportPath, Name, Dir, Export                         string
	Standard                                              bool
	GoFiles, CgoFiles, CFiles, HFiles, SFiles, EmbedFiles []string
	Module                                                *struct{ GoMod string }
	Error                                                 *struct{ Err string }
}

type place struct {
	work, goroot, gopath, goflags string
	// The user's folder, and the one in which the package is built.
	home, folder string
	// The nearest folder with a go.mod, if any, and the one that holds downloaded modules.
	moduleRoot, moduleCache string
	// The runner's package is laid into the module, or into a GOPATH of its own.
	runnerFolder, runnerImport string
	inModule                   bool
	// The language version of the module, and what the user is told of the build.
	language, note     string
	environment, flags []string
	packages           map[string]*listed
	depends            map[string]bool
}

func sortedKeys[Value any](values map[string]Value) []string {
	keys := make([]string, 0, len(values))
	for key := range values {
		keys = append(keys, key)
	}
	sort.Strings(keys)
	return keys
}

func newPlace(r request, home string) (*place, error) {
	p := &place{work: r.work, home: home, folder: home, flags: r.keys["flag"],
		packages: map[string]*listed{}, depends: map[string]bool{},
		environment: []string{"GOPROXY=off", "GOSUMDB=off", "GOTOOLCHAIN=local", "GO111MODULE=on",
			"GOOS=" + runtime.GOOS, "GOARCH=" + architecture}}
	if _, err := os.UserCacheDir(); err != nil && os.Getenv("GOCACHE") == "" {
		p.environment = append(p.environment, "GOCACHE="+filepath.Join(r.work, "cache"))
	}
	output, err := p.run("env", "-json", "GOROOT", "GOPATH", "GOMOD", "GOWORK", "GOFLAGS", "GOENV",
		"GOMODCACHE")
	var settings map[string]string
	if err == nil {
		err = json.Unmarshal(output, &settings)
	}
	if err != nil {
		return nil, err
	}
	p.goroot, p.gopath, p.goflags = settings["GOROOT"], settings["GOPATH"], settings["GOFLAGS"]
	p.moduleCache = settings["GOMODCACHE"]
	if filepath.Base(settings["GOMOD"]) == "go.mod" {
		p.moduleRoot = filepath.Dir(settings["GOMOD"])
	}
	// That flag would let the go command rewrite the user's go.mod.
	p.environment = append(p.environment,
		"GOFLAGS="+strings.ReplaceAll(settings["GOFLAGS"], "-mod=mod", "")+" -buildvcs=false")
	p.dependOn(filepath.Join(p.goroot, "VERSION"))
	p.dependOn(settings["GOENV"])
	for folder := home; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		p.dependOn(filepath.Join(folder, "go.mod"))
		p.dependOn(filepath.Join(folder, "go.work"))
	}
	// Debian builds its libraries against each other, whatever versions a go.mod asks for.
	if isDebians(home) {
		p.gopath = ""
		p.useGopath()
		return p, nil
	}
	module, _ := os.ReadFile(settings["GOMOD"])
	if name := regexp.MustCompile(`(?m)^\s*module\s+"?([^\s"]+)`).FindSubmatch(module); name != nil {
		p.inModule, p.language = true, languageOf(module)
		p.dependOn(home)
		p.runnerFolder = filepath.Join(p.moduleRoot, "haycheck_runner")
		p.runnerImport = strings.TrimPrefix(string(name[1])+"/haycheck_runner", "std/")
		for _, file := range []string{"go.mod", "go.sum", "vendor/modules.txt"} {
			p.dependOn(filepath.Join(p.moduleRoot, file))
		}
		p.dependOn(settings["GOWORK"])
		return p, nil
	}
	return p, p.useOwnModule()
}

func isDebians(folder string) bool { return strings.HasPrefix(folder, systemLibraries+"/") }

// The version that the go command gives the compiler for a module's packages, or "" for the newest.
func languageOf(module []byte) string {
	version := "go1.16"
	if line := regexp.MustCompile(`(?m)^\s*go\s+(1\.\d+)`).FindSubmatch(module); line != nil {
		version = "go" + string(line[1])
	}
	for _, known := range gobuild.Default.ReleaseTags {
		if known == version {
			return version
		}
	}
	return ""
}

// The file need not exist. A folder changes when a file is added to it.
func (p *place) dependOn(file string) {
	if filepath.IsAbs(file) {
		p.depends[file] = true
	}
}

// Code without a module is built in one of WORK's, which allows the newest syntax.
func (p *place) useOwnModule() error {
	p.folder = filepath.Join(p.work, "module")
	p.runnerFolder, p.runnerImport = filepath.Join(p.folder, "haycheck_runner"), "user/haycheck_runner"
	p.environment = append(p.environment, "GOWORK=off")
	if err := os.MkdirAll(p.folder, 0o755); err != nil {
		return err
	}
	text := "module user\n\ngo " + regexp.MustCompile(`1\.\d+`).FindString(runtime.Version()) + "\n"
	return os.WriteFile(filepath.Join(p.folder, "go.mod"), []byte(text), 0o644)
}

// Code without a module can find other packages only in the old way.
func (p *place) useGopath() {
	own := filepath.Join(p.work, "gopath")
	p.folder = p.home
	p.runnerFolder, p.runnerImport = filepath.Join(own, "src", "haycheck_runner"), "haycheck_runner"
	roots := append(append([]string{own}, filepath.SplitList(p.gopath)...), systemLibraries)
	p.environment = append(p.environment, "GO111MODULE=off",
		"GOPATH="+strings.Join(roots, string(filepath.ListSeparator)))
}

func (p *place) isStandard(path string) bool {
	files, _ := filepath.Glob(filepath.Join(p.goroot, "src", path, "*.go"))
	return len(files) > 0 && !strings.HasPrefix(path, ".")
}

func (p *place) run(arguments ...string) ([]byte, error) {
	command := exec.Command("go", arguments...)
	command.Dir = p.folder
	command.Env = append(command.Environ(), p.environment...)
	output, err := command.Output()
	var failure *exec.ExitError
	if errors.As(err, &failure) {
		return nil, p.firstError(string(failure.Stderr), p.folder)
	}
	return output, err
}

const downloadAdvice = "haycheck downloads nothing, so run `go mod download` in the module's folder"

// The first error in the go command's output, with its file's whole path.
func (p *place) firstError(output, folder string) error {
	missing := regexp.MustCompile(`.*(GOPROXY=off|missing go.sum entry)[^;\n]*`).FindString(output)
	if missing != "" {
		return fmt.Errorf("%s; %s", strings.TrimSpace(missing), downloadAdvice)
	}
	lines := strings.Split(strings.TrimSpace(output), "\n")
	for len(lines) > 1 && strings.HasPrefix(lines[0], "#") {
		lines = lines[1:]
	}
	if !regexp.MustCompile(`\.go:\d+`).MatchString(lines[0]) {
		return errors.New(strings.Join(strings.Fields(strings.Join(lines, " ")), " "))
	}
	if file, rest, _ := strings.Cut(lines[0], ".go:"); !filepath.IsAbs(file) {
		return fmt.Errorf("%s.go:%s", filepath.Join(folder, file), rest)
	}
	return errors.New(lines[0])
}

func (p *place) list(arguments ...string) ([]*listed, error) {
	output, err := p.run(append(append([]string{"list", "-e", "-json"}, p.flags...), arguments...)...)
	var packages []*listed
	for decoder := json.NewDecoder(bytes.NewReader(output)); err == nil && decoder.More(); {
		packages = append(packages, new(listed))
		err = decoder.Decode(packages[len(packages)-1])
	}
	return packages, err
}

// Compiles the packages, so that their types can be read.
func (p *place) prepare(paths []string) error {
	var missing []string
	for _, path := range paths {
		if p.packages[path] == nil && path != "C" && path != "unsafe" {
			missing = append(missing, path)
			if !p.inModule && !p.isStandard(path) && p.folder != p.home {
				p.useGopath()
			}
		}
	}
	if len(missing) == 0 {
		return nil
	}
	// The files come first, so that a package that does not compile is depended on too.
	for _, flag := range []string{"-export=false", "-export"} {
		packages, err := p.list(append([]string{flag, "-deps", "--"}, missing...)...)
		if err != nil {
			return err
		}
		for _, each := range packages {
			p.record(each)
		}
	}
	return nil
}

func (p *place) record(each *listed) {
	p.packages[each.ImportPath] = each
	if each.Standard {
		return
	}
	if isDebians(each.Dir) && !isDebians(p.home) {
		p.note = "built with Debian's packages in " + systemLibraries
	}
	p.dependOn(each.Dir)
	if relative, err := filepath.Rel(p.home, each.Dir); err == nil {
		// This is how a relative import spells it.
		if !strings.HasPrefix(relative, "..") {
			relative = "./" + relative
		}
		p.packages[relative] = each
	}
	for _, files := range [][]string{each.GoFiles, each.CgoFiles, each.CFiles, each.HFiles,
		each.SFiles, each.EmbedFiles} {
		for _, file := range files {
			p.dependOn(filepath.Join(each.Dir, file))
		}
	}
	if each.Module != nil {
		p.dependOn(each.Module.GoMod)
	}
}

func (p *place) openExport(path string) (io.ReadCloser, error) {
	each := p.packages[path]
	switch {
	case each != nil && each.Error != nil:
		return nil, p.firstError(each.Error.Err, p.folder)
	case each == nil || each.Export == "":
		return nil, errors.New("it does not build")
	}
	return os.Open(each.Export)
}

// The import path of the standard or installed package that has this name, or "".
func (p *place) findPackage(name string) string {
	if p.isStandard(name) {
		return name
	}
	source := filepath.Join(p.goroot, "src")
	nested, _ := filepath.Glob(filepath.Join(source, "*", name))
	for _, folder := range nested {
		path := strings.TrimPrefix(folder, source+"/")
		if !regexp.MustCompile(`^(cmd|internal|vendor)/`).MatchString(path) && p.isStandard(path) {
			return path
		}
	}
	patterns := []string{filepath.Join(filepath.Dir(p.runnerFolder), "..."), "all"}
	if !p.inModule {
		p.useGopath()
		patterns = []string{"..."}
	}
	for _, pattern := range patterns {
		packages, _ := p.list(pattern)
		for _, each := range packages {
			if each.Name == name && !each.Standard {
				return each.ImportPath
			}
		}
	}
	return ""
}
