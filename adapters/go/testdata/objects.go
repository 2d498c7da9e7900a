package objects

import (
	"bytes"
	"errors"
	"io"
)

func starts(a, b []byte) (found []int) {
	for at := 0; at+len(b) <= len(a); at++ {
		if bytes.HasPrefix(a[at:], b) {
			found = append(found, at)
		}
	}
	return found
}

// Stream reports offsets in the whole stream.
type Stream struct {
	pattern, tail []byte
	seen, kept    int
}

func NewStream(pattern []byte) *Stream { return &Stream{pattern: pattern, kept: len(pattern) - 1} }

func (s *Stream) Feed(chunk []byte) []int {
	window := append(s.tail, chunk...)
	found := starts(window, s.pattern)
	for index := range found {
		found[index] += s.seen - len(s.tail)
	}
	s.seen += len(chunk)
	if s.tail = window; len(window) > s.kept {
		s.tail = window[len(window)-s.kept:]
	}
	return found
}

type ShortTailStream struct{ Stream }

func NewShortTailStream(pattern []byte) (s ShortTailStream) {
	if s.Stream = *NewStream(pattern); s.kept > 0 {
		s.kept--
	}
	return s
}

type EmptyChunkStream struct{ *Stream }

func NewEmptyChunkStream(pattern []byte) EmptyChunkStream {
	return EmptyChunkStream{NewStream(pattern)}
}

func (s EmptyChunkStream) Feed(chunk []byte) []int {
	if len(chunk) == 0 {
		s.tail = nil
	}
	return s.Stream.Feed(chunk)
}

type ChunkOffsetStream struct{ *Stream }

func NewChunkOffsetStream(pattern []byte) (*ChunkOffsetStream, error) {
	if len(pattern) == 0 {
		return nil, errors.New("empty pattern")
	}
	return &ChunkOffsetStream{NewStream(pattern)}, nil
}

func (s *ChunkOffsetStream) Feed(chunk []byte) []int {
	found := s.Stream.Feed(chunk)
	for index := range found {
		found[index] -= s.seen - len(chunk)
	}
	return found
}

type ClosingStream struct {
	pattern []byte
	onMatch func(int)
	chunks  [][]byte
}

func NewClosingStream(pattern []byte, onMatch func(int)) *ClosingStream {
	return &ClosingStream{pattern: pattern, onMatch: onMatch}
}

func (s *ClosingStream) Push(chunk []byte) *ClosingStream {
	s.chunks = append(s.chunks, append([]byte{}, chunk...))
	return s
}

func (s *ClosingStream) Close() error {
	for _, at := range starts(bytes.Join(s.chunks, nil), s.pattern) {
		s.onMatch(at)
	}
	return nil
}

type HoardingStream struct{ *ClosingStream }

func NewHoardingStream(pattern []byte, onMatch func(int)) HoardingStream {
	return HoardingStream{NewClosingStream(pattern, onMatch)}
}

func (s HoardingStream) Push(chunk []byte) { s.chunks = append(s.chunks, chunk) }

type Collector interface {
	io.Writer
	Matches() []int
	Reset()
}

type collector struct {
	inner *Stream
	found []int
}

func NewCollector(pattern []byte) Collector { return &collector{inner: NewStream(pattern)} }

func (c *collector) Matches() []int { return c.found }
func (c *collector) Reset()         { *c = collector{inner: NewStream(c.inner.pattern)} }
func (c *collector) Write(p []byte) (int, error) {
	c.found = append(c.found, c.inner.Feed(p)...)
	return len(p), nil
}

type Stepper struct{ inner *Stream }

func NewStepper(pattern string) Stepper { return Stepper{NewStream([]byte(pattern))} }
func (s Stepper) Step(b byte) bool      { return len(s.inner.Feed([]byte{b})) > 0 }

type LateStream struct{ pattern, all []byte }

func NewLateStream(pattern []byte) *LateStream { return &LateStream{pattern: pattern} }

func (s *LateStream) Feed(chunk []byte, emit func(int)) { s.all = append(s.all, chunk...) }
func (s *LateStream) Flush(emit func(int)) {
	for _, at := range starts(s.all, s.pattern) {
		emit(at)
	}
}

type Match struct {
	Offset int
	Text   []byte
}

type QuotingStream struct{ *Stream }

func NewQuotingStream(pattern []byte) QuotingStream { return QuotingStream{NewStream(pattern)} }

func (s QuotingStream) Feed(chunk []byte) (found []Match) {
	before := s.seen
	for _, at := range s.Stream.Feed(chunk) {
		text := s.pattern
		if at >= before {
			text = chunk[at-before:][:len(text)]
		}
		found = append(found, Match{at, text})
	}
	return found
}

type SentinelStream struct{ *Stream }

func NewSentinelStream(pattern []byte) SentinelStream { return SentinelStream{NewStream(pattern)} }

func (s SentinelStream) Feed(chunk []byte) []int {
	s.pattern = append(s.pattern, '$')[:len(s.pattern)]
	return s.Stream.Feed(chunk)
}

type Matcher struct{ pattern []byte }

func NewMatcher(pattern []byte) Matcher     { return Matcher{pattern} }
func (m Matcher) FindAll(text []byte) []int { return starts(text, m.pattern) }

type UnclearedMatcher struct {
	pattern []byte
	matches []int
}

func NewUnclearedMatcher(pattern []byte) UnclearedMatcher { return UnclearedMatcher{pattern: pattern} }

func (m *UnclearedMatcher) FindAll(text []byte) []int {
	m.matches = append(m.matches, starts(text, m.pattern)...)
	return append([]int{}, m.matches...)
}

type RecyclingMatcher UnclearedMatcher

func NewRecyclingMatcher(pattern []byte) *RecyclingMatcher {
	return &RecyclingMatcher{pattern: pattern}
}

func (m *RecyclingMatcher) FindAll(text []byte) []int {
	m.matches = append(m.matches[:0], starts(text, m.pattern)...)
	return m.matches
}

type SharingMatcher struct{}

var shared []byte

func NewSharingMatcher(pattern []byte) SharingMatcher {
	shared = pattern
	return SharingMatcher{}
}

func (SharingMatcher) FindAll(text []byte) []int { return starts(text, shared) }

type Index struct{ text []byte }

func NewIndex(text []byte) *Index             { return &Index{text} }
func (x *Index) FindAll(pattern []byte) []int { return starts(x.text, pattern) }

type CachingIndex struct {
	text  []byte
	cache map[int][]int
}

func NewCachingIndex(text []byte) *CachingIndex { return &CachingIndex{text, map[int][]int{}} }

func (x *CachingIndex) FindAll(pattern []byte) []int {
	if _, isKnown := x.cache[len(pattern)]; !isKnown {
		x.cache[len(pattern)] = starts(x.text, pattern)
	}
	return x.cache[len(pattern)]
}

type Rope struct{ left, right string }

func RopeFrom(content string) (*Rope, error) {
	return &Rope{content[:len(content)/8], content[len(content)/8:]}, nil
}

func FindInRope(text *Rope, pattern Rope) int {
	return bytes.Index([]byte(text.left+text.right), []byte(pattern.left+pattern.right))
}

func FindInLeaves(text, pattern *Rope) int {
	if len(text.right) > 20 {
		text = &Rope{text.left, text.right[:20]}
	}
	return FindInRope(text, *pattern)
}

type Dictionary struct{ added, built [][]byte }

func (d *Dictionary) Add(word []byte) { d.added = append(d.added, word) }
func (d *Dictionary) Build()          { d.built = d.added }
func (d *Dictionary) Contains(text []byte) (isThere bool) {
	for _, word := range d.built {
		isThere = isThere || bytes.Contains(text, word)
	}
	return isThere
}

type SmallDictionary struct{ Dictionary }
type SmallBuilder struct{ words [][]byte }

func NewSmallBuilder() SmallBuilder { return SmallBuilder{} }

func (b SmallBuilder) Insert(word []byte, id uint16) SmallBuilder {
	if id < 4 {
		b.words = append(b.words, word)
	}
	return b
}

func (b SmallBuilder) Compile() (*SmallDictionary, error) {
	return &SmallDictionary{Dictionary{built: b.words}}, nil
}

type Text []byte
type Buf struct{ data []byte }

func Wrap(b []byte) Buf { return Buf{b} }

func FindInView(text *Buf, pattern Text) int { return bytes.Index(text.data, pattern) }

func FindInBuffer(text Buf, pattern []byte) int {
	return bytes.Index(text.data[:cap(text.data)], pattern)
}

func FindWithSentinel(text, pattern []byte) int {
	if at := bytes.Index(append(text, pattern...), pattern); at+len(pattern) <= len(text) {
		return at
	}
	return -1
}
