// The containers that a function fills: a slice, a pointer to one, or a channel.

package runner

import (
	"math"
	"reflect"
)

// Marks the entries of a slice that the function has not filled.
const unfilled = math.MinInt32

type output struct {
	argument reflect.Value
	// What was put in, once the function has returned.
	entries func() []reflect.Value
}

func itemsOf(sequence reflect.Value) []reflect.Value {
	items := make([]reflect.Value, sequence.Len())
	for index := range items {
		items[index] = sequence.Index(index)
	}
	return items
}

func newOutput(t reflect.Type, room, limit int) output {
	switch t.Kind() {
	case reflect.Ptr:
		pointer := reflect.New(t.Elem())
		return output{pointer, func() []reflect.Value { return itemsOf(pointer.Elem()) }}
	case reflect.Chan:
		return channelOutput(t, limit)
	}
	slice, mark := reflect.MakeSlice(t, room, room), reflect.New(t.Elem()).Elem()
	setNumber(mark, unfilled)
	for _, entry := range itemsOf(slice) {
		entry.Set(mark)
	}
	return output{slice, func() (filled []reflect.Value) {
		for _, entry := range itemsOf(slice) {
			if entry.Interface() != mark.Interface() {
				filled = append(filled, entry)
			}
		}
		return filled
	}}
}

// The channel has no buffer, so everything that was sent has been taken when the function returns.
func channelOutput(t reflect.Type, limit int) output {
	channel := reflect.MakeChan(reflect.ChanOf(reflect.BothDir, t.Elem()), 0)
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
	return output{channel.Convert(t), func() []reflect.Value {
		close(returned)
		return <-received
	}}
}
