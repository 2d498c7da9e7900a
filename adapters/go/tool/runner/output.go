// The containers that a function fills: a slice, a pointer to one, or a channel.

package runner

import (
	"math"
	"reflect"
)

// Marks the entries of a slice that the function has not filled.
const unfilled = math.MinInt32

func itemsOf(sequence reflect.Value) []reflect.Value {
	items := make([]reflect.Value, sequence.Len())
	for index := range items {
		items[index] = sequence.Index(index)
	}
	return items
}

func newOutput(t reflect.Type, room int) reflect.Value {
	switch t.Kind() {
	case reflect.Ptr:
		return reflect.New(t.Elem())
	case reflect.Chan:
		return reflect.MakeChan(reflect.ChanOf(reflect.BothDir, t.Elem()), 0)
	}
	return reflect.MakeSlice(t, room, room)
}

// Empties the output for a call. Afterwards, entries gives what was put in.
func watchOutput(output reflect.Value, limit int) (entries func() []reflect.Value) {
	switch output.Kind() {
	case reflect.Ptr:
		output.Elem().Set(reflect.Zero(output.Type().Elem()))
		return func() []reflect.Value { return itemsOf(output.Elem()) }
	case reflect.Chan:
		return watchChannel(output, limit)
	}
	mark := reflect.New(output.Type().Elem()).Elem()
	setNumber(mark, unfilled)
	for _, entry := range itemsOf(output) {
		entry.Set(mark)
	}
	return func() (filled []reflect.Value) {
		for _, entry := range itemsOf(output) {
			if entry.Interface() != mark.Interface() {
				filled = append(filled, entry)
			}
		}
		return filled
	}
}

// The channel has no buffer, so everything that was sent has been taken when the function returns.
func watchChannel(channel reflect.Value, limit int) func() []reflect.Value {
	returned, received := make(chan struct{}), make(chan []reflect.Value, 1)
	go func() {
		var entries []reflect.Value
		cases := []reflect.SelectCase{{Dir: reflect.SelectRecv, Chan: channel},
			{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(returned)}}
		for {
			_, entry, isOpen := reflect.Select(cases)
			if !isOpen {
				received <- entries
				return
			} else if len(entries) < limit {
				entries = append(entries, entry)
			}
		}
	}()
	return func() []reflect.Value {
		close(returned)
		return <-received
	}
}
