// Puts a string in the middle of a larger array, and sees whether a call changed that.

package runner

import (
	"bytes"
	"fmt"
	"reflect"
)

const viewHolder, alignment = 1, 64

type view struct {
	place, before   int
	array, original []byte
}

// Reads a held column, whose type is a slice of bytes.
func (c *columns) held(count, place int, t reflect.Type) reflect.Value {
	holders, _ := c.lengths(count)
	before, _ := c.lengths(count)
	after, _ := c.lengths(count)
	lengths, _ := c.lengths(count)
	if c.views == nil {
		c.views = make([][]view, count)
	}
	values := reflect.MakeSlice(reflect.SliceOf(t), count, count)
	for index, length := range lengths {
		text := c.take(length)
		if holders[index] == viewHolder {
			// An array of this size is aligned, so the string's address is as odd each time.
			array := make([]byte, (length/alignment+1)*alignment)[:length:length]
			copy(array, text)
			c.views[index] = append(c.views[index], view{place, before[index], array, text})
			text = array[before[index] : length-after[index]]
		}
		c.noteLength(index, len(text))
		values.Index(index).SetBytes(text)
	}
	return values
}

func (c *columns) viewsOf(index int) []view {
	if c.views == nil {
		return nil
	}
	return c.views[index]
}

// The token of the first change, if there is one. Each change is told once.
func addChange(reply []byte, views []view) []byte {
	for _, each := range views {
		if bytes.Equal(each.array, each.original) {
			continue
		}
		at := 0
		for each.array[at] == each.original[at] {
			at++
		}
		copy(each.original, each.array)
		return append(reply, fmt.Sprintf(" m%d,%d", each.place, at-each.before)...)
	}
	return reply
}
