//! Streams, objects that are asked again, own types and builders. Faulty ones follow their models.
use std::cell::RefCell;
use std::collections::HashMap;
use std::io;

fn starts(a: &[u8], b: &[u8]) -> Vec<usize> {
    (0..=a.len()).filter(|&at| a[at..].starts_with(b)).collect()
}

#[derive(Default)]
struct Window {
    tail: Vec<u8>,
    seen: usize,
}

fn slide(window: &mut Window, a: &[u8], b: &[u8], kept: usize) -> Vec<usize> {
    let base = window.seen - window.tail.len();
    window.tail.extend(a);
    window.seen += a.len();
    let found = starts(&window.tail, b);
    window.tail.drain(..window.tail.len().saturating_sub(kept));
    found.iter().map(|at| base + at).collect()
}

/// Reports offsets in the whole stream.
struct Stream<'a>(&'a [u8], Window);

impl<'a> Stream<'a> {
    fn new(pattern: &'a [u8]) -> Self {
        Self(pattern, Window::default())
    }

    fn feed(&mut self, chunk: &[u8]) -> Vec<usize> {
        slide(&mut self.1, chunk, self.0, self.0.len() - 1)
    }
}

struct ShortTailStream(Vec<u8>, Window);

impl ShortTailStream {
    fn new(pattern: &[u8]) -> Option<Self> {
        Some(Self(pattern.into(), Window::default()))
    }

    fn feed(&mut self, chunk: &[u8]) -> Vec<usize> {
        slide(&mut self.1, chunk, &self.0, self.0.len().saturating_sub(2))
    }
}

struct EmptyChunkStream(Vec<u8>, Window);

impl EmptyChunkStream {
    fn new(pattern: Vec<u8>) -> io::Result<Self> {
        Ok(Self(pattern, Window::default()))
    }

    fn feed(&mut self, chunk: &[u8]) -> Vec<usize> {
        slide(&mut self.1, chunk, &self.0, if chunk.is_empty() { 0 } else { self.0.len() - 1 })
    }
}

struct ChunkOffsetStream<'a>(Stream<'a>);

impl<'a> ChunkOffsetStream<'a> {
    fn new(pattern: &'a [u8]) -> Self {
        Self(Stream::new(pattern))
    }

    fn feed(&mut self, chunk: &[u8]) -> impl Iterator<Item = isize> {
        let before = self.0 .1.seen as isize;
        self.0.feed(chunk).into_iter().map(move |at| at as isize - before)
    }
}

/// Its type says that it borrows the chunks, so they must last.
struct ClosingStream<'a>(&'a [u8], &'a mut dyn FnMut(usize), Vec<&'a [u8]>);

impl<'a> ClosingStream<'a> {
    fn new(pattern: &'a [u8], on_match: &'a mut dyn FnMut(usize)) -> Self {
        Self(pattern, on_match, Vec::new())
    }

    fn push(&mut self, chunk: &'a [u8]) -> &mut Self {
        self.2.push(chunk);
        self
    }

    fn finish(self) {
        starts(&self.2.concat(), self.0).into_iter().for_each(self.1)
    }
}

struct HoardingStream<F>(Vec<u8>, F, Vec<*const [u8]>);

impl<F: FnMut(usize)> HoardingStream<F> {
    fn new(pattern: &[u8], on_match: F) -> Self {
        Self(pattern.into(), on_match, Vec::new())
    }

    fn push(&mut self, chunk: &[u8]) {
        self.2.push(chunk);
    }

    fn finish(self) {
        let whole: Vec<_> = self.2.iter().flat_map(|&chunk| unsafe { &*chunk }).copied().collect();
        starts(&whole, &self.0).into_iter().for_each(self.1)
    }
}

struct ByteStream<'a>(Stream<'a>, Box<dyn FnMut(usize) + Send>);

impl<'a> ByteStream<'a> {
    fn new(pattern: &'a [u8], on_match: Box<dyn FnMut(usize) + Send>) -> Self {
        Self(Stream::new(pattern), on_match)
    }

    fn feed(&mut self, byte: u8) {
        self.0.feed(&[byte]).into_iter().for_each(&mut self.1)
    }
}

struct LateStream<'a>(Stream<'a>, Vec<usize>);

impl<'a> LateStream<'a> {
    fn new(pattern: &'a [u8]) -> Self {
        Self(Stream::new(pattern), Vec::new())
    }

    fn push(mut self, chunk: &[u8]) -> Self {
        self.1.extend(self.0.feed(chunk));
        self
    }

    fn finish(self, on_match: impl FnMut(usize)) {
        self.1.into_iter().for_each(on_match)
    }
}

struct Sink<'a> {
    stream: Stream<'a>,
    pending: Vec<u8>,
    pub matches: Vec<usize>,
}

impl<'a> Sink<'a> {
    fn new(pattern: &'a [u8]) -> Self {
        Self { stream: Stream::new(pattern), pending: Vec::new(), matches: Vec::new() }
    }
}

impl io::Write for Sink<'_> {
    fn write(&mut self, buf: &[u8]) -> io::Result<usize> {
        self.pending.write(buf)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.matches.extend(self.stream.feed(&std::mem::take(&mut self.pending)));
        Ok(())
    }
}

struct Matcher<'a>(&'a [u8], Vec<usize>);

impl<'a> Matcher<'a> {
    fn new(pattern: &'a [u8]) -> Self {
        Self(pattern, Vec::new())
    }

    fn find_all(&mut self, text: &[u8]) -> &[usize] {
        self.1 = starts(text, self.0);
        &self.1
    }
}

struct UnclearedMatcher(Vec<u8>, Vec<usize>);

impl UnclearedMatcher {
    fn new(pattern: &[u8]) -> Self {
        Self(pattern.into(), Vec::new())
    }

    fn find_all(&mut self, text: &[u8]) -> impl Iterator<Item = &usize> {
        self.1.extend(starts(text, &self.0));
        self.1.iter()
    }
}

thread_local!(static SHARED: RefCell<Vec<u8>> = RefCell::default());

struct SharingMatcher;

impl SharingMatcher {
    fn new(pattern: &[u8]) -> Self {
        SHARED.with(|shared| shared.replace(pattern.into()));
        Self
    }

    fn find_all(&self, text: &[u8]) -> Vec<usize> {
        SHARED.with(|shared| starts(text, &shared.borrow()))
    }
}

struct Index<'a>(&'a [u8], HashMap<Vec<u8>, Vec<usize>>);

impl<'a> Index<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self(text, HashMap::new())
    }

    fn find_all(&mut self, pattern: &[u8]) -> &[usize] {
        self.1.entry(pattern.into()).or_insert_with(|| starts(self.0, pattern))
    }
}

struct CachingIndex<'a>(&'a [u8], HashMap<usize, Vec<usize>>);

impl<'a> CachingIndex<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self(text, HashMap::new())
    }

    fn find_all(&mut self, pattern: &[u8]) -> &[usize] {
        self.1.entry(pattern.len()).or_insert_with(|| starts(self.0, pattern))
    }
}

struct Rope(Vec<u8>, Vec<u8>);

impl From<&[u8]> for Rope {
    fn from(content: &[u8]) -> Rope {
        let (left, right) = content.split_at(content.len().min(3));
        Rope(left.into(), right.into())
    }
}

fn joined(rope: &Rope, most: usize) -> Vec<u8> {
    rope.0.iter().chain(rope.1.iter().take(most)).copied().collect()
}

fn find_in_rope(text: &Rope, pattern: Rope) -> Option<usize> {
    starts(&joined(text, usize::MAX), &joined(&pattern, usize::MAX)).first().copied()
}

fn find_in_leaves(text: &Rope, pattern: &Rope) -> Option<usize> {
    starts(&joined(text, 20), &joined(pattern, usize::MAX)).first().copied()
}

struct Dictionary(Vec<Vec<u8>>);

#[derive(Default)]
struct DictionaryBuilder(Vec<Vec<u8>>);

impl DictionaryBuilder {
    fn add(mut self, word: impl AsRef<[u8]>) -> Self {
        self.0.push(word.as_ref().into());
        self
    }

    fn build(self) -> Dictionary {
        Dictionary(self.0)
    }
}

impl Dictionary {
    fn contains(&self, text: &[u8]) -> bool {
        self.0.iter().any(|word| !starts(text, word).is_empty())
    }
}

struct SmallDictionary(Dictionary);

impl SmallDictionary {
    fn new() -> Self {
        Self(Dictionary(Vec::new()))
    }

    fn add(&mut self, word: &[u8]) {
        self.0 .0.push(word.into());
    }

    fn build(&mut self) {
        self.0 .0.truncate(4);
    }

    fn contains(&self, text: &[u8]) -> bool {
        self.0.contains(text)
    }
}
