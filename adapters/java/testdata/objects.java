import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.function.IntConsumer;

class Objects {
  static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  static String latin(ByteBuffer buffer) {
    return StandardCharsets.ISO_8859_1.decode(buffer.duplicate()).toString();
  }

  static int findInRope(Rope text, Rope pattern) {
    return (text.left + text.right).indexOf(pattern.left + pattern.right);
  }

  static int findInLeaves(Rope text, Rope pattern) {
    String seen = text.right.substring(0, Math.min(20, text.right.length()));
    return (text.left + seen).indexOf(pattern.left + pattern.right);
  }

  static int findInView(ByteBuffer text, ByteBuffer pattern) {
    return latin(text).indexOf(latin(pattern));
  }

  static int findInBuffer(ByteBuffer text, ByteBuffer pattern) {
    if (!pattern.hasArray()) return findInView(text, pattern);
    return findInView(text, ByteBuffer.wrap(pattern.array(), 0, pattern.remaining()));
  }

  static int findOnHeap(ByteBuffer text, byte[] pattern) {
    int first = text.arrayOffset();
    return latin(text.array()).substring(first, first + text.limit()).indexOf(latin(pattern));
  }

  static int findInSlice(Slice text, Slice pattern) {
    return text.toString().indexOf(pattern.toString());
  }

  static int findInArray(Slice text, Slice pattern) {
    return findInSlice(text, new Slice(pattern.array(), 0, pattern.length()));
  }

  static int findAndScribble(Slice text, Slice pattern) {
    int end = text.offset() + text.length();
    if (end < text.array().length) text.array()[end]++;
    return findInSlice(text, pattern);
  }

  static Chain wrappedChain(char[] units) {
    return new Chain(String.valueOf(units), 0);
  }

  static int findInChain(Chain text, String pattern) {
    return text.content().indexOf(pattern);
  }

  static int findInSequence(CharSequence text, CharSequence pattern) {
    return text.toString().indexOf(pattern.toString());
  }

  static int findByEquals(String text, CharSequence pattern) {
    if (pattern instanceof java.nio.Buffer) return findInSequence(text, pattern);
    for (int at = 0; at + pattern.length() <= text.length(); at++) {
      if (text.substring(at, at + pattern.length()).equals(pattern)) return at;
    }
    return -1;
  }
}

record Pair(String a, String b) {
  List<Integer> starts() {
    List<Integer> found = new ArrayList<>();
    for (int at = 0; at <= a.length(); at++) {
      if (a.startsWith(b, at)) found.add(at);
    }
    return found;
  }
}

/** Reports offsets in the whole stream. */
class Stream {
  final String pattern;
  String tail = "";
  int seen;

  Stream(byte[] pattern) {
    this.pattern = Objects.latin(pattern);
  }

  List<Integer> feed(byte[] chunk) {
    return take(chunk, pattern.length() - 1, 0);
  }

  List<Integer> take(byte[] a, int kept, int origin) {
    String window = tail + Objects.latin(a);
    int base = seen - tail.length() - origin;
    seen += a.length;
    tail = window.substring(Math.max(0, window.length() - kept));
    return new Pair(window, pattern).starts().stream().map(at -> base + at).toList();
  }
}

class ShortTailStream extends Stream {
  ShortTailStream(byte[] pattern) {
    super(pattern);
  }

  @Override
  List<Integer> feed(byte[] chunk) {
    return take(chunk, Math.max(pattern.length() - 2, 0), 0);
  }
}

class EmptyChunkStream extends Stream {
  EmptyChunkStream(byte[] pattern) {
    super(pattern);
  }

  @Override
  List<Integer> feed(byte[] chunk) {
    return take(chunk, chunk.length > 0 ? pattern.length() - 1 : 0, 0);
  }
}

class ChunkOffsetStream extends Stream {
  ChunkOffsetStream(byte[] pattern) {
    super(pattern);
  }

  @Override
  List<Integer> feed(byte[] chunk) {
    return take(chunk, pattern.length() - 1, seen);
  }
}

class ByteStream {
  private final Stream stream;

  ByteStream(byte[] pattern) {
    stream = new Stream(pattern);
  }

  boolean feed(byte b) {
    return !stream.feed(new byte[] {b}).isEmpty();
  }
}

class RangeStream {
  private final Stream stream;
  private final IntConsumer listener;

  RangeStream(byte[] pattern) {
    this(pattern, at -> {});
  }

  RangeStream(byte[] pattern, IntConsumer listener) {
    stream = new Stream(pattern);
    this.listener = listener;
  }

  RangeStream push(byte[] b, int off, int len) {
    stream.feed(Arrays.copyOfRange(b, off, off + len)).forEach(listener::accept);
    return this;
  }
}

class ClosingStream {
  final List<byte[]> chunks = new ArrayList<>();
  private final byte[] pattern;
  private final IntConsumer onMatch;

  ClosingStream(byte[] pattern, IntConsumer onMatch) {
    this.pattern = pattern;
    this.onMatch = onMatch;
  }

  void push(byte[] chunk) {
    chunks.add(chunk.clone());
  }

  void finish() {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    chunks.forEach(whole::writeBytes);
    new Stream(pattern).feed(whole.toByteArray()).forEach(onMatch::accept);
  }
}

class HoardingStream extends ClosingStream {
  HoardingStream(byte[] pattern, IntConsumer onMatch) {
    super(pattern, onMatch);
  }

  @Override
  void push(byte[] chunk) {
    chunks.add(chunk);
  }
}

record Matcher(String pattern) {
  Iterator<Integer> findAll(String text) {
    return new Pair(text, pattern).starts().iterator();
  }
}

class UnclearedMatcher {
  final String pattern;
  final List<Integer> all = new ArrayList<>();

  UnclearedMatcher(String pattern) {
    this.pattern = pattern;
  }

  List<Integer> findAll(String text) {
    all.addAll(new Pair(text, pattern).starts());
    return List.copyOf(all);
  }
}

class RecyclingMatcher extends UnclearedMatcher {
  RecyclingMatcher(String pattern) {
    super(pattern);
  }

  @Override
  List<Integer> findAll(String text) {
    all.clear();
    all.addAll(new Pair(text, pattern).starts());
    return all;
  }
}

class SharingMatcher {
  private static String shared;

  SharingMatcher(String pattern) {
    shared = pattern;
  }

  List<Integer> findAll(String text) {
    return new Pair(text, shared).starts();
  }
}

class Index {
  private final String text;
  private final Map<String, List<Integer>> cache = new HashMap<>();

  Index(String text) {
    this.text = text;
  }

  List<Integer> findAll(String pattern) {
    return cache.computeIfAbsent(pattern, key -> new Pair(text, pattern).starts());
  }
}

class CachingIndex {
  private final String text;
  private final Map<Integer, List<Integer>> cache = new HashMap<>();

  CachingIndex(String text) {
    this.text = text;
  }

  List<Integer> findAll(String pattern) {
    return cache.computeIfAbsent(pattern.length(), key -> new Pair(text, pattern).starts());
  }
}

class Rope {
  final String left;
  final String right;

  private Rope(String content, int cut) {
    left = content.substring(0, cut);
    right = content.substring(cut);
  }

  static Rope wrap(byte[] content) {
    return new Rope(Objects.latin(content), Math.min(3, content.length));
  }
}

record Chain(String content, int depth) {}

record Slice(byte[] array, int offset, int length) {
  @Override
  public String toString() {
    return new String(array, offset, length, StandardCharsets.ISO_8859_1);
  }
}

class Dictionary {
  final List<String> added = new ArrayList<>();
  List<String> built = List.of();

  void add(String word) {
    added.add(word);
  }

  void build() {
    built = added;
  }

  boolean contains(String text) {
    return built.stream().anyMatch(text::contains);
  }
}

class SmallDictionary extends Dictionary {
  @Override
  void build() {
    built = added.subList(0, Math.min(4, added.size()));
  }

  @Override
  boolean contains(String text) {
    return super.contains(text);
  }
}

class Trie {
  static class Builder {
    private final List<String> keywords = new ArrayList<>();

    Builder addKeyword(String keyword) {
      keywords.add(keyword);
      return this;
    }

    Trie build() {
      return new Trie(keywords);
    }
  }

  private final List<String> keywords;

  private Trie(List<String> keywords) {
    this.keywords = keywords;
  }

  static Builder builder() {
    return new Builder();
  }

  boolean contains(String text) {
    return keywords.stream().anyMatch(text::contains);
  }
}
