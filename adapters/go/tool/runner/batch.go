// Makes the calls of one batch.

package runner

import (
	"context"
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// Stops a function that has called its callback too often to be right.
type enough struct{}

var (
	contextType = reflect.TypeOf((*context.Context)(nil)).Elem()
	resultsType = reflect.TypeOf(Results{})
)

type batch struct {
	function, maker     reflect.Value
	split, count, limit int
	reader              columns
	types               []reflect.Type
	// An output has no column, since it is made for each call.
	columns   []reflect.Value
	arguments []reflect.Value
	// Calls the commonest signatures without reflection.
	quick       func(index int) int
	resultNames []string
	prints      bool
	// What the tokens of each line start from.
	blank tokens

	lock           sync.Mutex
	delivered      []byte
	deliveries     int
	deliveryTokens tokens
}

// The types of the parameters that haycheck supplies.
func suppliedTypes(function reflect.Type, first int) (types []reflect.Type) {
	for index := first; index < function.NumIn(); index++ {
		if function.In(index) != contextType {
			types = append(types, function.In(index))
		}
	}
	return types
}

func newBatch(target Target, count, limit int, forms []string, data []byte) *batch {
	takeLast := func(word string) bool {
		isThere := len(forms) > 0 && forms[len(forms)-1] == word
		if isThere {
			forms = forms[:len(forms)-1]
		}
		return isThere
	}
	wantsNames := takeLast("names")
	prints := takeLast("prints")
	b := &batch{function: reflect.ValueOf(target.Function), maker: reflect.ValueOf(target.Maker),
		split: target.Split, count: count, limit: limit, reader: columns{data, make([]int, count)},
		arguments: make([]reflect.Value, len(forms)), resultNames: target.Results, prints: prints}
	b.blank = tokens{limit: limit, wantsNames: wantsNames, isCompared: target.IsCompared,
		arguments: b.arguments}
	b.types = suppliedTypes(b.function.Type(), 0)
	if b.maker.IsValid() {
		b.types = append(suppliedTypes(b.maker.Type(), 0)[:b.split], b.types[1:]...)
	}
	for place, form := range forms {
		b.columns = append(b.columns, b.column(strings.Split(form, ":"), b.types[place]))
	}
	switch function := target.Function.(type) {
	case func(string, string) int:
		if !b.maker.IsValid() {
			left, right := b.columns[0].Interface().([]string), b.columns[1].Interface().([]string)
			b.quick = func(index int) int { return function(left[index], right[index]) }
		}
	case func([]byte, []byte) int:
		if !b.maker.IsValid() {
			left, right := b.columns[0].Interface().([][]byte), b.columns[1].Interface().([][]byte)
			b.quick = func(index int) int { return function(left[index], right[index]) }
		}
	}
	return b
}

func (b *batch) column(form []string, t reflect.Type) reflect.Value {
	switch form[0] {
	case "integer", "flag", "unit":
		return b.reader.numbers(b.count, 8, reflect.SliceOf(t))
	case "string":
		return b.reader.singleStrings(b.count, form[1], t)
	case "strings":
		return b.reader.lists(b.count, form[1], t)
	case "callback":
		callback := b.callback(t, form[1] == "1")
		same := reflect.MakeSlice(reflect.SliceOf(t), b.count, b.count)
		for index := 0; index < b.count; index++ {
			same.Index(index).Set(callback)
		}
		return same
	case "output":
		return reflect.Value{}
	}
	panic("haycheck sent the unknown form " + form[0])
}

func (b *batch) deliver(values ...reflect.Value) {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.deliveries++
	b.delivered = b.deliveryTokens.addAll(append(b.delivered, ' '), values, 0)
}

func (b *batch) callback(t reflect.Type, reply bool) reflect.Value {
	var results []reflect.Value
	if t.NumOut() > 0 {
		result := reflect.New(t.Out(0)).Elem()
		if result.Kind() == reflect.Bool {
			result.SetBool(reply)
		} else if reply && (result.CanInt() || result.CanUint()) {
			setNumber(result, 1)
		}
		results = append(results, result)
	}
	return reflect.MakeFunc(t, func(given []reflect.Value) []reflect.Value {
		b.lock.Lock()
		isFull := b.deliveries >= b.limit
		b.lock.Unlock()
		if isFull {
			panic(enough{})
		}
		b.deliver(given...)
		return results
	})
}

// Calls with the supplied arguments, a context wherever one is wanted, and no further options.
func invoke(function reflect.Value, supplied []reflect.Value) []reflect.Value {
	t := function.Type()
	for index := 0; index < t.NumIn() && len(supplied) < t.NumIn(); index++ {
		if t.In(index) == contextType {
			rest := append([]reflect.Value{reflect.ValueOf(context.Background())}, supplied[index:]...)
			supplied = append(supplied[:index:index], rest...)
		}
	}
	if t.IsVariadic() && len(supplied) == t.NumIn() {
		return function.CallSlice(supplied)
	}
	return function.Call(supplied)
}

func (b *batch) results() []reflect.Value {
	if !b.maker.IsValid() {
		results := invoke(b.function, b.arguments)
		if len(results) != 1 || results[0].Type() != resultsType {
			return results
		}
		gathered := results[0]
		results = results[:0]
		for index := 0; index < gathered.Len(); index++ {
			results = append(results, gathered.Index(index))
		}
		return results
	}
	// A new receiver for each call, since one may keep its results.
	made := invoke(b.maker, b.arguments[:b.split])
	if last := made[len(made)-1]; len(made) > 1 && asError(last) != nil {
		return []reflect.Value{last}
	}
	receiver := made[0]
	if !receiver.Type().AssignableTo(b.function.Type().In(0)) {
		receiver = reflect.New(receiver.Type())
		receiver.Elem().Set(made[0])
	}
	return invoke(b.function, append([]reflect.Value{receiver}, b.arguments[b.split:]...))
}

func (b *batch) call(reply []byte, index int) (extended []byte) {
	hasReturned := false
	defer func() {
		if hasReturned {
			return
		}
		if cause := recover(); cause == (enough{}) {
			extended = append(reply, 'N')
		} else {
			extended = addPanic(reply, cause)
		}
	}()
	if b.quick != nil {
		extended = strconv.AppendInt(reply, int64(b.quick(index)), 10)
	} else {
		extended = b.callByReflection(reply, index)
	}
	hasReturned = true
	return extended
}

func (b *batch) callByReflection(reply []byte, index int) []byte {
	var outputs []output
	for place, column := range b.columns {
		if column.IsValid() {
			b.arguments[place] = column.Index(index)
		} else {
			outputs = append(outputs, newOutput(b.types[place], b.reader.longest[index]+1, b.limit))
			b.arguments[place] = outputs[len(outputs)-1].argument
		}
	}
	line := b.blank
	reply = line.addResults(reply, b.results(), b.resultNames)
	for _, each := range outputs {
		for _, entry := range each.entries() {
			b.deliver(entry)
		}
	}
	return reply
}

func (b *batch) answer(reply []byte) []byte {
	if b.prints {
		defer captureOutput()()
	}
	for index := 0; index < b.count; index++ {
		b.deliveryTokens = b.blank
		reply = append(b.call(reply, index), b.delivered...)
		if b.prints {
			reply = addPrinted(reply)
		}
		reply = append(reply, '\n')
		b.delivered, b.deliveries = b.delivered[:0], 0
	}
	return reply
}
