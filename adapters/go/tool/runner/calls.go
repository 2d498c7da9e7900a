// Calls functions, makers and factories by reflection.

package runner

import (
	"context"
	"reflect"
)

var (
	contextType = reflect.TypeOf((*context.Context)(nil)).Elem()
	resultsType = reflect.TypeOf(Results{})
)

// The types of the parameters that haycheck supplies.
func suppliedTypes(function reflect.Type) (types []reflect.Type) {
	for index := 0; index < function.NumIn(); index++ {
		if function.In(index) != contextType {
			types = append(types, function.In(index))
		}
	}
	return types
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

// A refusal is the error that a maker or a factory returned. It ends the call as a panic does.
type refusal struct{ err error }

// The first result, or its address or what it points to if that is the type wanted.
func construct(maker reflect.Value, supplied []reflect.Value, wanted reflect.Type) reflect.Value {
	results := invoke(maker, supplied)
	if err := asError(results[len(results)-1]); len(results) > 1 && err != nil {
		panic(refusal{err})
	}
	made := results[0]
	if made.Type().AssignableTo(wanted) {
		return made
	} else if made.Kind() == reflect.Ptr {
		return made.Elem()
	}
	pointer := reflect.New(made.Type())
	pointer.Elem().Set(made)
	return pointer
}

// The arguments in these places, each in its parameter's own type.
func (b *batch) passed(from, to int) []reflect.Value {
	if b.target.Factories == nil {
		return b.arguments[from:to]
	}
	passed := append([]reflect.Value{}, b.arguments[from:to]...)
	for place := from; place < to; place++ {
		if factory := b.target.Factories[place]; factory != nil {
			passed[place-from] = construct(reflect.ValueOf(factory), b.arguments[place:place+1],
				b.declared[place])
		}
	}
	return passed
}

func (b *batch) newReceiver() reflect.Value {
	return construct(b.maker, b.passed(0, b.target.Split), b.function.Type().In(0))
}

func (b *batch) ask(receiver reflect.Value) []reflect.Value {
	return invoke(b.function,
		append([]reflect.Value{receiver}, b.passed(b.target.Split, len(b.arguments))...))
}

func (b *batch) wholeCall() []reflect.Value {
	if b.maker.IsValid() {
		return b.ask(b.newReceiver())
	}
	results := invoke(b.function, b.passed(0, len(b.arguments)))
	if len(results) == 1 && results[0].Type() == resultsType {
		return itemsOf(results[0])
	}
	return results
}
