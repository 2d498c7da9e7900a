// Reads the columns of a batch into slices of the declared types.

package runner

import (
	"bytes"
	"encoding/binary"
	"reflect"
	"strings"
)

type columns struct {
	data []byte
	// The most units in any single string of each call.
	longest []int
	// The views among each call's strings, or nil if the batch has none.
	views [][]view
}

// The capacity is cut too, so that slicing past a string's end panics.
func (c *columns) take(size int) []byte {
	taken := c.data[:size:size]
	c.data = c.data[size:]
	return taken
}

func (c *columns) unit(width int) int64 {
	var padded [8]byte
	copy(padded[:], c.take(width))
	return int64(binary.LittleEndian.Uint64(padded[:]))
}

func (c *columns) lengths(count int) (lengths []int, total int) {
	lengths = make([]int, count)
	for index := range lengths {
		lengths[index] = int(binary.LittleEndian.Uint32(c.take(4)))
		total += lengths[index]
	}
	return lengths, total
}

func setNumber(value reflect.Value, number int64) {
	if value.Kind() == reflect.Bool {
		value.SetBool(number != 0)
	} else if value.CanInt() {
		value.SetInt(number)
	} else {
		value.SetUint(uint64(number))
	}
}

func (c *columns) numbers(count, width int, sliceType reflect.Type) reflect.Value {
	values := reflect.MakeSlice(sliceType, count, count)
	for index := 0; index < count; index++ {
		setNumber(values.Index(index), c.unit(width))
	}
	return values
}

func (c *columns) strings(lengths []int, total int, encoding string, t reflect.Type) reflect.Value {
	width := 1
	if strings.HasSuffix(encoding, "16") {
		width = 2
	} else if strings.HasSuffix(encoding, "32") {
		width = 4
	}
	values := reflect.MakeSlice(reflect.SliceOf(t), len(lengths), len(lengths))
	whole := ""
	if t.Kind() == reflect.String {
		whole = string(c.take(total))
	}
	for index, length := range lengths {
		switch value := values.Index(index); {
		case t.Kind() == reflect.String:
			value.SetString(whole[:length])
			whole = whole[length:]
		case t.Kind() == reflect.Interface:
			value.Set(reflect.ValueOf(bytes.NewReader(c.take(length))))
		case t.Elem().Kind() == reflect.Uint8:
			value.SetBytes(c.take(length))
		default:
			value.Set(c.numbers(length, width, t))
		}
	}
	return values
}

func (c *columns) noteLength(index, length int) {
	if length > c.longest[index] {
		c.longest[index] = length
	}
}

func (c *columns) singleStrings(count int, encoding string, t reflect.Type) reflect.Value {
	lengths, total := c.lengths(count)
	for index, length := range lengths {
		c.noteLength(index, length)
	}
	return c.strings(lengths, total, encoding, t)
}

// Reading past the end of a member must not find the next one.
func moveApart(members reflect.Value) {
	for _, member := range itemsOf(members) {
		if length := member.Len(); member.Kind() == reflect.String {
			member.SetString((member.String() + "\x00")[:length])
		} else {
			own := reflect.MakeSlice(member.Type(), length+1, length+1).Slice3(0, length, length)
			reflect.Copy(own, member)
			member.Set(own)
		}
	}
}

func (c *columns) lists(count int, encoding string, t reflect.Type, lieApart bool) reflect.Value {
	sizes, memberCount := c.lengths(count)
	lengths, total := c.lengths(memberCount)
	members := c.strings(lengths, total, encoding, t.Elem())
	if lieApart {
		moveApart(members)
	}
	values := reflect.MakeSlice(reflect.SliceOf(t), count, count)
	start := 0
	for index, size := range sizes {
		values.Index(index).Set(members.Slice3(start, start+size, start+size))
		start += size
	}
	return values
}
