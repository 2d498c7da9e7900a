// Package runner serves the batch protocol. It is compiled under the user's go.mod, so it keeps to
// the syntax of old versions of Go.
package runner

import (
	"bufio"
	"io"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
)

// A Target is a function, or a method with the Maker of its receiver.
type Target struct {
	Function, Maker interface{}
	// How many arguments are the maker's.
	Split int
	// By the place of an argument, what makes the parameter's own type of it.
	Factories map[int]interface{}
	// Other methods of the receiver.
	Companions []Target
	// The names of its results, if it has several.
	Results []string
	// Whether its answers are compared with a reference's.
	IsCompared bool
	// Whether the members of its lists must lie apart.
	HasChunks bool
}

// Targets holds them by ID.
type Targets map[string]Target

// Results is what an expression gave.
type Results []interface{}

// Gather takes the values of an expression, however many it has.
func Gather(values ...interface{}) Results { return values }

// Runaway recursion is fatal in Go. The usual limit of 1 GB would take long enough to pass for a hang.
const stackLimit = 128 << 20

var goroot string

// Only an instrumented copy has counters, or is asked for comparisons.
var (
	addCounters      = func(reply []byte) []byte { return reply }
	wantsComparisons bool
)

// Serve answers batches until there are no more. Lines under root are not the user's.
func Serve(root string, targets Targets) {
	goroot = root + "/"
	debug.SetMaxStack(stackLimit)
	// The heap is tiny, and would be collected after every few batches.
	debug.SetGCPercent(400)
	syscall.CloseOnExec(3)
	syscall.CloseOnExec(4)
	requests, replies := bufio.NewReaderSize(os.NewFile(3, "requests"), 1<<16), os.NewFile(4, "replies")
	reply := []byte("ready\n")
	objects := map[string]*[2]object{}
	for id := range targets {
		objects[id] = new([2]object)
	}
	for {
		reply = addCounters(reply)
		if _, err := replies.Write(reply); err != nil {
			return
		}
		line, err := requests.ReadString('\n')
		if err != nil {
			return
		}
		header := strings.Fields(line)
		count, limit, size := number(header[1]), number(header[2]), number(header[3])
		// The function may keep its arguments, so each batch has bytes of its own.
		data := make([]byte, size)
		if _, err := io.ReadFull(requests, data); err != nil {
			return
		}
		id := header[0]
		reply = newBatch(targets[id], objects[id], count, limit, header[4:], data).answer(reply[:0])
	}
}

func number(word string) int {
	value, err := strconv.Atoi(word)
	if err != nil {
		panic("haycheck sent a header with " + word + " for a number")
	}
	return value
}
