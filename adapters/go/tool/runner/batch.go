// Makes the calls of one batch.

package runner

import (
	"reflect"
	"strconv"
	"strings"
)

type batch struct {
	target          Target
	function, maker reflect.Value
	count           int
	reader          columns
	// The parameters' types, the maker's first.
	declared []reflect.Type
	// An output has no column, since it is made for each call.
	columns   []reflect.Value
	arguments []reflect.Value
	// Calls the commonest signatures without reflection.
	quick  func(index int) int
	prints bool
	// Nil for whole calls.
	steps   []byte
	objects *[2]object
	// What the tokens of each line start from.
	blank tokens
}

func newBatch(target Target, objects *[2]object, count, limit int, forms []string, data []byte) *batch {
	takeLast := func(word string) bool {
		isThere := len(forms) > 0 && forms[len(forms)-1] == word
		if isThere {
			forms = forms[:len(forms)-1]
		}
		return isThere
	}
	b := &batch{target: target, function: reflect.ValueOf(target.Function),
		maker: reflect.ValueOf(target.Maker), objects: objects, count: count,
		reader: columns{data: data, longest: make([]int, count)}}
	wantsComparisons = takeLast("compares")
	wantsNames := takeLast("names")
	b.prints = takeLast("prints")
	if takeLast("steps") {
		b.steps = b.reader.take(count)
	}
	b.arguments = make([]reflect.Value, len(forms))
	b.blank = tokens{limit: limit, wantsNames: wantsNames, isCompared: target.IsCompared,
		arguments: b.arguments}
	b.declared = suppliedTypes(b.function.Type())
	if b.maker.IsValid() {
		b.declared = append(suppliedTypes(b.maker.Type())[:target.Split], b.declared[1:]...)
	}
	for place, form := range forms {
		b.columns = append(b.columns, b.column(strings.Split(form, ":"), place))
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

func (b *batch) column(form []string, place int) reflect.Value {
	t := b.declared[place]
	if factory := b.target.Factories[place]; factory != nil {
		t = suppliedTypes(reflect.TypeOf(factory))[0]
	}
	switch form[0] {
	case "integer", "flag", "unit":
		return b.reader.numbers(b.count, 8, reflect.SliceOf(t))
	case "string":
		return b.reader.singleStrings(b.count, form[1], t)
	case "held":
		return b.reader.held(b.count, place, t)
	case "strings":
		return b.reader.lists(b.count, form[1], t, b.target.HasChunks)
	case "callback":
		callback := newCallback(t, form[1] == "1")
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

func (b *batch) call(reply []byte, index int) (extended []byte) {
	hasReturned := false
	defer func() {
		if hasReturned {
			return
		}
		switch cause := recover().(type) {
		case enough:
			extended = append(reply, 'N')
		case refusal:
			extended = addError(reply, "error", cause.err, "")
		default:
			extended = addPanic(reply, cause)
		}
	}()
	if b.quick != nil {
		extended = strconv.AppendInt(reply, int64(b.quick(index)), 10)
	} else if b.steps != nil {
		extended = b.takeStep(reply, index)
	} else {
		extended = b.callByReflection(reply, index)
	}
	hasReturned = true
	return extended
}

// An output that is a slice gets this much room.
func (b *batch) setArguments(index, from, to, room int) {
	for place := from; place < to; place++ {
		if column := b.columns[place]; column.IsValid() {
			b.arguments[place] = column.Index(index)
		} else {
			b.arguments[place] = newOutput(b.declared[place], room)
		}
	}
}

func (b *batch) watchOutputs() (outputs []func() []reflect.Value) {
	for place, column := range b.columns {
		if !column.IsValid() {
			outputs = append(outputs, watchOutput(b.arguments[place], b.blank.limit))
		}
	}
	return outputs
}

func deliverAll(outputs []func() []reflect.Value) {
	for _, entries := range outputs {
		for _, entry := range entries() {
			deliver(entry)
		}
	}
}

func (b *batch) callByReflection(reply []byte, index int) []byte {
	b.setArguments(index, 0, len(b.arguments), b.reader.longest[index]+1)
	outputs, line := b.watchOutputs(), b.blank
	reply = line.addResults(reply, b.wholeCall(), b.target.Results)
	deliverAll(outputs)
	return reply
}

func (b *batch) answer(reply []byte) []byte {
	if b.prints {
		defer captureOutput()()
	}
	for index := 0; index < b.count; index++ {
		deliveries.text, deliveries.count, deliveries.tokens = deliveries.text[:0], 0, b.blank
		reply = b.call(reply, index)
		reply = append(reply, deliveries.text...)
		if b.steps != nil {
			reply = b.endStep(reply, index)
		} else if b.reader.views != nil {
			reply = addChange(reply, b.reader.views[index])
		}
		if b.prints {
			reply = addPrinted(reply)
		}
		reply = append(reply, '\n')
	}
	return reply
}
