// Carries out steps on a method's two objects.

package runner

import "reflect"

const (
	actionMake = iota
	actionAsk
	actionFeed
	actionReview
	firstCompanion
)

const overwritten = 0xa5

type object struct {
	// It is not valid if it could not be made.
	receiver reflect.Value
	// Its maker's, which last as long as it does.
	arguments []reflect.Value
	views     []view
	// How many it has been given, which bounds what an output must hold.
	units int
	// Reads its first answer again.
	review func(reply []byte) []byte
}

func (b *batch) stepAt(index int) (action int, o *object) {
	return int(b.steps[index] / 2), &b.objects[b.steps[index]%2]
}

func (b *batch) takeStep(reply []byte, index int) []byte {
	action, o := b.stepAt(index)
	split := b.target.Split
	if action == actionMake {
		b.setArguments(index, 0, split, b.blank.limit)
		*o = object{arguments: append([]reflect.Value{}, b.arguments[:split]...),
			views: b.reader.viewsOf(index), units: b.reader.longest[index]}
		o.receiver = b.newReceiver()
		return append(reply, 'N')
	} else if !o.receiver.IsValid() || action == actionReview && o.review == nil {
		return append(reply, 'N')
	} else if action == actionReview {
		return o.review(reply)
	}
	o.units += b.reader.longest[index]
	copy(b.arguments, o.arguments)
	b.setArguments(index, split, len(b.arguments), o.units+1)
	defer deliverAll(b.watchOutputs())
	line := b.blank
	if action >= firstCompanion {
		companion := b.target.Companions[action-firstCompanion]
		results := b.callCompanion(reflect.ValueOf(companion.Function), o.receiver)
		return line.addResults(reply, o.withoutItself(results), companion.Results)
	}
	results := o.withoutItself(b.ask(o.receiver))
	reply = line.addResults(reply, results, b.target.Results)
	if o.review == nil {
		o.review = b.reviewer(results, line.hasIterated)
	}
	return reply
}

func (b *batch) reviewer(results []reflect.Value, areUsedUp bool) func([]byte) []byte {
	if areUsedUp {
		results = nil
	}
	line := b.blank
	line.arguments = append([]reflect.Value{}, b.arguments...)
	return func(reply []byte) []byte {
		again := line
		return again.addResults(reply, results, b.target.Results)
	}
}

// It gets the method's arguments of the types that it needs.
func (b *batch) callCompanion(companion, receiver reflect.Value) []reflect.Value {
	supplied := []reflect.Value{receiver}
	for _, needed := range suppliedTypes(companion.Type())[1:] {
		for _, offered := range b.arguments[b.target.Split:] {
			if offered.Type().AssignableTo(needed) {
				supplied = append(supplied, offered)
				break
			}
		}
	}
	return invoke(companion, supplied)
}

func concrete(value reflect.Value) reflect.Value {
	if value.Kind() == reflect.Interface {
		return value.Elem()
	}
	return value
}

func (o *object) withoutItself(results []reflect.Value) []reflect.Value {
	if len(results) > 0 {
		first, itself := concrete(results[0]), concrete(o.receiver)
		if first.Kind() == reflect.Ptr && first.Type() == itself.Type() &&
			first.Pointer() == itself.Pointer() {
			results[0] = reflect.Zero(first.Type())
		}
	}
	return results
}

// Tells of a change to the step's views or the maker's, and only then overwrites what was fed.
func (b *batch) endStep(reply []byte, index int) []byte {
	action, o := b.stepAt(index)
	reply = addChange(reply, append(b.reader.viewsOf(index), o.views...))
	for place := b.target.Split; action == actionFeed && place < len(b.columns); place++ {
		if column := b.columns[place]; column.IsValid() {
			overwrite(column.Index(index))
		}
	}
	return reply
}

func overwrite(chunk reflect.Value) {
	if chunk.Kind() != reflect.Slice || chunk.Len() == 0 {
		return
	}
	if first := chunk.Index(0); first.CanInt() || first.CanUint() {
		setNumber(first, overwritten)
		for done := 1; done < chunk.Len(); done *= 2 {
			reflect.Copy(chunk.Slice(done, chunk.Len()), chunk.Slice(0, done))
		}
	}
}
