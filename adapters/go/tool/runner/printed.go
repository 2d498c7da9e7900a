// Keeps what a call writes to standard output.

package runner

import (
	"io"
	"os"
	"syscall"
)

// More than a search that is right prints for the longest text.
const mostPrinted = 64 << 20

var printed *os.File

func must(err error) {
	if err != nil {
		panic("haycheck cannot keep what the function prints: " + err.Error())
	}
}

// The descriptor is replaced, since a writer may have taken os.Stdout at the program's start.
func captureOutput() (restore func()) {
	var err error
	if printed == nil {
		printed, err = os.CreateTemp("", "haycheck-printed")
		must(err)
		must(os.Remove(printed.Name()))
	}
	original, err := syscall.Dup(1)
	must(err)
	must(syscall.Dup3(int(printed.Fd()), 1, 0))
	// Past this size a write fails, so a function that prints for ever cannot fill the disk.
	var limit syscall.Rlimit
	must(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	if limit.Cur > mostPrinted {
		must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: mostPrinted, Max: limit.Max}))
	}
	return func() {
		must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
		must(syscall.Dup3(original, 1, 0))
		must(syscall.Close(original))
	}
}

func addPrinted(reply []byte) []byte {
	size, err := printed.Seek(0, io.SeekCurrent)
	must(err)
	if size == 0 {
		return reply
	}
	text := make([]byte, size)
	_, err = printed.ReadAt(text, 0)
	must(err)
	_, err = printed.Seek(0, io.SeekStart)
	must(err)
	return addHex(reply, " p", string(text))
}
