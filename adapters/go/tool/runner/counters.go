// What the probes of an instrumented copy call. The real program is built without this file.

package runner

import (
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// Hits holds the counters. Its size is fixed so that a probe is one instruction.
var Hits [1 << 22]uint32

// Hit counts once. Its result lets it stand in a condition.
func Hit(counter int) bool {
	Hits[counter]++
	return true
}

// Watch makes Serve report so many counters, the first time after the records that explain them.
func Watch(counters int, records string) {
	comparisons.records = []byte(records)
	addCounters = func(reply []byte) []byte {
		comparisons.Lock()
		reply = append(append(reply, comparisons.records...), "ran\t"...)
		comparisons.records, comparisons.count = comparisons.records[:0], 0
		comparisons.Unlock()
		gap := ""
		for counter, times := range Hits[:counters] {
			if times != 0 {
				Hits[counter] = 0
				reply = strconv.AppendInt(append(reply, gap...), int64(counter), 10)
				reply = strconv.AppendInt(append(reply, ':'), int64(times), 10)
				gap = " "
			}
		}
		return append(reply, '\n')
	}
}

const mostComparisons, longestCompared = 2000, 64

var comparisons struct {
	sync.Mutex
	records []byte
	count   int
}

// A Site is the place of a comparison.
type Site struct {
	Number                    int
	IsLeftFixed, IsRightFixed bool
}

// Operands are converted to these, since the user's code may have its own meaning for int64.
type (
	Signed   = int64
	Unsigned = uint64
	Text     = string
	Any      = interface{}
)

func isNoting() bool { return wantsComparisons && comparisons.count < mostComparisons }

func (s Site) note(word, observed, wanted string) {
	fixed := "0"
	if s.IsLeftFixed || s.IsRightFixed {
		fixed = "1"
	}
	if s.IsLeftFixed {
		observed, wanted = wanted, observed
	}
	comparisons.Lock()
	defer comparisons.Unlock()
	if isNoting() {
		comparisons.count++
		comparisons.records = append(comparisons.records,
			word+"\t"+strconv.Itoa(s.Number)+"\t"+fixed+"\t"+observed+"\t"+wanted+"\n"...)
	}
}

func (s Site) noteNumbers(left, right int64) {
	if isNoting() {
		s.note("numbers", strconv.FormatInt(left, 10), strconv.FormatInt(right, 10))
	}
}

func firstUnits(text string) string {
	var units []string
	for index := 0; index < len(text) && index < longestCompared; index++ {
		units = append(units, strconv.Itoa(int(text[index])))
	}
	return strings.Join(units, ",")
}

// Strings passes on the arguments of a library's search.
func (s Site) Strings(left, right string) (string, string) {
	if isNoting() {
		s.note("strings", firstUnits(left), firstUnits(right))
	}
	return left, right
}

// Bytes is like Strings.
func (s Site) Bytes(left, right []byte) ([]byte, []byte) {
	if isNoting() {
		s.Strings(string(left), string(right))
	}
	return left, right
}

func order(isLess, isGreater bool) int {
	if isLess {
		return -1
	} else if isGreater {
		return 1
	}
	return 0
}

// CompareSigned and its like give -1, 0 or 1, to which the user's operator is then applied.
func (s Site) CompareSigned(left, right int64) int {
	s.noteNumbers(left, right)
	return order(left < right, left > right)
}

func (s Site) CompareUnsigned(left, right uint64) int {
	s.noteNumbers(int64(left), int64(right))
	return order(left < right, left > right)
}

func (s Site) CompareText(left, right string) int { return strings.Compare(s.Strings(left, right)) }

// CompareAny only tells whether two values of a type parameter differ.
func (s Site) CompareAny(left, right Any) int {
	ours, theirs := reflect.ValueOf(left), reflect.ValueOf(right)
	if ours.Kind() == theirs.Kind() && ours.CanInt() {
		s.noteNumbers(ours.Int(), theirs.Int())
	} else if ours.Kind() == theirs.Kind() && ours.CanUint() {
		s.noteNumbers(int64(ours.Uint()), int64(theirs.Uint()))
	}
	return order(false, left != right)
}

// SwitchSigned and its like pass on the tag of a switch.
func (s Site) SwitchSigned(tag int64, constants ...int64) int64 {
	for _, each := range constants {
		s.noteNumbers(tag, each)
	}
	return tag
}

func (s Site) SwitchUnsigned(tag uint64, constants ...uint64) uint64 {
	for _, each := range constants {
		s.noteNumbers(int64(tag), int64(each))
	}
	return tag
}

func (s Site) SwitchText(tag string, constants ...string) string {
	for _, each := range constants {
		s.Strings(tag, each)
	}
	return tag
}
