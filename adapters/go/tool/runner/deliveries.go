// Collects what callbacks and outputs are given during a call.

package runner

import (
	"reflect"
	"sync"
)

// Stops a function that has called its callback too often to be right.
type enough struct{}

// There is one for all batches, since an object keeps its maker's callback.
var deliveries struct {
	sync.Mutex
	text   []byte
	count  int
	tokens tokens
}

func deliver(values ...reflect.Value) {
	deliveries.Lock()
	defer deliveries.Unlock()
	deliveries.count++
	deliveries.text = deliveries.tokens.addAll(append(deliveries.text, ' '), values, 0)
}

func newCallback(t reflect.Type, reply bool) reflect.Value {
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
		deliveries.Lock()
		isFull := deliveries.count >= deliveries.tokens.limit
		deliveries.Unlock()
		if isFull {
			panic(enough{})
		}
		deliver(given...)
		return results
	})
}
