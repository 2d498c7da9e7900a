// Turns what a function gave into the tokens of the batch protocol.

package runner

import (
	"encoding/hex"
	"fmt"
	"reflect"
	"runtime"
	"sort"
	"strconv"
	"strings"
	"unsafe"
)

const deepest, worthReferringTo = 32, 64

type tokens struct {
	// How many items to take from a channel or an iterator.
	limit                  int
	wantsNames, isCompared bool
	// Those of the call in progress.
	arguments []reflect.Value
	strings   int
	// The string token that spelled each long string.
	spelled map[span]spelling
	// Whether it has used up a channel or an iterator.
	hasIterated bool
}

type spelling struct {
	number int
	text   string
}

// A span is where a string lies, which finds it without hashing it.
type span struct {
	start  unsafe.Pointer
	length int
}

// The value is a string or a slice of bytes.
func (t *tokens) addString(reply []byte, value reflect.Value) []byte {
	place := span{length: value.Len()}
	text := ""
	if value.Kind() == reflect.String {
		text = value.String()
		place.start = *(*unsafe.Pointer)(unsafe.Pointer(&text))
	} else {
		place.start = value.UnsafePointer()
	}
	// A buffer may have been filled anew since a callback was given it.
	if known, isSpelled := t.spelled[place]; isSpelled &&
		(value.Kind() == reflect.String || known.text == string(value.Bytes())) {
		return strconv.AppendInt(append(reply, 'r'), int64(t.strings-known.number), 10)
	}
	if value.Kind() != reflect.String {
		text = string(value.Bytes())
	}
	if place.length >= worthReferringTo {
		if t.spelled == nil {
			t.spelled = map[span]spelling{}
		}
		t.spelled[place] = spelling{t.strings, text}
	}
	t.strings++
	return addHex(reply, "s1", text)
}

func addHex(reply []byte, prefix, text string) []byte {
	return append(append(reply, prefix...), hex.EncodeToString([]byte(text))...)
}

func addError(reply []byte, kind string, message interface{}, place string) []byte {
	return addHex(reply, "e", kind+": "+strings.Replace(fmt.Sprint(message), "\t", " ", -1)+place)
}

// It must be called while the panic's stack is still there.
func addPanic(reply []byte, cause interface{}) []byte {
	var callers [64]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if !strings.HasPrefix(frame.File, goroot) && !strings.Contains(frame.File, "/haycheck_") {
			return addError(reply, "panic", cause, "\t"+frame.File+":"+strconv.Itoa(frame.Line))
		}
	}
	return addError(reply, "panic", cause, "")
}

func asError(value reflect.Value) error {
	value = concrete(value)
	if !value.IsValid() || !value.CanInterface() || value.NumMethod() == 0 ||
		value.Kind() == reflect.Ptr && value.IsNil() {
		return nil
	}
	err, _ := value.Interface().(error)
	return err
}

// Follows Go's customs: a last error, and before it a boolean that says whether there is a value.
func (t *tokens) addResults(reply []byte, results []reflect.Value, names []string) []byte {
	if len(results) > 0 {
		last := results[len(results)-1]
		if err := asError(last); err != nil {
			return addError(reply, "error", err, "")
		} else if last.Kind() == reflect.Interface && last.IsNil() {
			results = results[:len(results)-1]
		}
	}
	if len(results) > 1 {
		last := concrete(results[len(results)-1])
		if last.Kind() == reflect.Bool && !last.Bool() {
			results = nil
		} else if last.Kind() == reflect.Bool {
			results = results[:len(results)-1]
		}
	}
	if len(results) == 0 {
		return append(reply, 'N')
	}
	if len(results) > 1 && names != nil {
		reply = t.addNames(reply, names[:len(results)])
	}
	return t.addAll(reply, results, 0)
}

func (t *tokens) addNames(reply []byte, names []string) []byte {
	if !t.wantsNames || len(names) == 0 {
		return reply
	}
	return append(addHex(reply, "n", strings.Join(names, ",")), ' ')
}

func (t *tokens) addStruct(reply []byte, value reflect.Value, depth int) []byte {
	fields := make([]reflect.Value, value.NumField())
	var names []string
	for index := range fields {
		fields[index] = value.Field(index)
		if t.wantsNames {
			names = append(names, value.Type().Field(index).Name)
		}
	}
	return t.addList(t.addNames(reply, names), fields, depth)
}

// One value stands for itself, and several for a list.
func (t *tokens) addAll(reply []byte, values []reflect.Value, depth int) []byte {
	if len(values) == 1 {
		return t.add(reply, values[0], depth)
	}
	return t.addList(reply, values, depth)
}

func (t *tokens) addList(reply []byte, items []reflect.Value, depth int) []byte {
	reply = append(reply, "[ "...)
	for _, item := range items {
		reply = append(t.add(reply, item, depth+1), ' ')
	}
	return append(reply, ']')
}

func (t *tokens) add(reply []byte, value reflect.Value, depth int) []byte {
	switch kind := value.Kind(); {
	case value.CanInt():
		return strconv.AppendInt(reply, value.Int(), 10)
	case value.CanUint():
		return strconv.AppendInt(reply, int64(value.Uint()), 10)
	case kind == reflect.Invalid:
		return append(reply, 'N')
	case kind == reflect.Bool && value.Bool():
		return append(reply, 'T')
	case kind == reflect.Bool:
		return append(reply, 'F')
	case kind == reflect.String:
		return t.addString(reply, value)
	case depth >= deepest:
		return addHex(reply, "u", "a value nested too deeply")
	case kind == reflect.Ptr || kind == reflect.Interface:
		return t.add(reply, value.Elem(), depth+1)
	case kind == reflect.Slice && value.Type().Elem().Kind() == reflect.Uint8:
		return t.addString(reply, value)
	case kind == reflect.Slice || kind == reflect.Array:
		return t.addList(reply, itemsOf(value), depth)
	case kind == reflect.Struct:
		return t.addStruct(reply, value, depth)
	case kind == reflect.Map:
		return t.addMap(reply, value, depth)
	case kind == reflect.Chan && value.CanInterface():
		return t.addList(reply, t.receive(value), depth)
	case kind == reflect.Func && value.IsNil():
		return append(reply, 'N')
	case kind == reflect.Func && value.CanInterface() && isIterator(value.Type()):
		return t.addIterator(reply, value, depth)
	case kind == reflect.Func || kind == reflect.Chan || kind == reflect.UnsafePointer:
		return addHex(reply, "u", value.Type().String())
	}
	return addHex(reply, "o", fmt.Sprint(value))
}

func isLess(left, right reflect.Value) bool {
	if left.CanInt() {
		return left.Int() < right.Int()
	} else if left.CanUint() {
		return left.Uint() < right.Uint()
	}
	return fmt.Sprint(left) < fmt.Sprint(right)
}

// A map to empty structs is a set.
func (t *tokens) addMap(reply []byte, value reflect.Value, depth int) []byte {
	keys := value.MapKeys()
	sort.Slice(keys, func(left, right int) bool { return isLess(keys[left], keys[right]) })
	if value.Type().Elem().Size() == 0 {
		return t.addList(reply, keys, depth)
	}
	// A comparison needs the keys.
	if names := fieldNames(keys, t.arguments); names != nil && !t.isCompared {
		fields := make([]reflect.Value, len(keys))
		for index, key := range keys {
			fields[index] = value.MapIndex(key)
		}
		return t.addList(t.addNames(reply, names), fields, depth)
	}
	reply = append(reply, "[ "...)
	for _, key := range keys {
		reply = append(t.addList(reply, []reflect.Value{key, value.MapIndex(key)}, depth+1), ' ')
	}
	return append(reply, ']')
}

func (t *tokens) receive(channel reflect.Value) (items []reflect.Value) {
	t.hasIterated = true
	for !channel.IsNil() && len(items) < t.limit {
		item, isOpen := channel.Recv()
		if !isOpen {
			break
		}
		items = append(items, item)
	}
	return items
}

// Whether it is a func(yield func(...) bool).
func isIterator(t reflect.Type) bool {
	return t.NumIn() == 1 && t.NumOut() == 0 && t.In(0).Kind() == reflect.Func &&
		t.In(0).NumOut() == 1 && t.In(0).Out(0) == reflect.TypeOf(true)
}

func (t *tokens) addIterator(reply []byte, iterator reflect.Value, depth int) []byte {
	reply = append(reply, "[ "...)
	t.hasIterated = true
	count := 0
	yield := reflect.MakeFunc(iterator.Type().In(0), func(given []reflect.Value) []reflect.Value {
		if count++; count <= t.limit {
			reply = append(t.addAll(reply, given, depth+1), ' ')
		}
		return []reflect.Value{reflect.ValueOf(count < t.limit)}
	})
	iterator.Call([]reflect.Value{yield})
	return append(reply, ']')
}
