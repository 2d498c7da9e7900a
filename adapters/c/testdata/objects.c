/* Streams, matchers, own types and builders as C has them, each right and then wrong. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef void (*report_fn)(long at, void* context);

struct bytes {
  char* data;
  size_t size, seen;
};

static void extend(struct bytes* to, const char* more, size_t size) {
  to->data = realloc(to->data, to->size + size + 1);
  if (size > 0) memcpy(to->data + to->size, more, size);
  to->size += size;
}

static struct bytes copy(const char* data, size_t size) {
  struct bytes made = {0};
  extend(&made, data, size);
  return made;
}

static long next(struct bytes in, struct bytes sought, size_t at) {
  for (; at + sought.size <= in.size; ++at)
    if (memcmp(in.data + at, sought.data, sought.size) == 0) return at;
  return -1;
}

static size_t tell(struct bytes in, struct bytes sought, long base, report_fn report,
                   void* context) {
  size_t count = 0;
  for (long at = -1; (at = next(in, sought, at + 1)) >= 0; ++count) report(base + at, context);
  return count;
}

static void store(long at, void* end) { *(*(long**)end)++ = at; }

static size_t list(struct bytes in, struct bytes sought, long* out) {
  return tell(in, sought, 0, store, &out);
}

/* Adds to the window, reports from `base` on, and keeps only the window's end. */
static void slide(struct bytes* window, struct bytes sought, struct bytes more, size_t kept,
                  long base, report_fn report, void* context) {
  base -= window->size;
  extend(window, more.data, more.size);
  window->seen += more.size;
  tell(*window, sought, base, report, context);
  if (window->size <= kept) return;
  memmove(window->data, window->data + window->size - kept, kept);
  window->size = kept;
}

struct stream {
  struct bytes pattern, window;
};

int stream_init(struct stream* s, const char* pattern, size_t m) {
  if (m == 0) return 1;
  *s = (struct stream){{(char*)pattern, m}};
  return 0;
}

void stream_reset(struct stream* s) { s->window.size = s->window.seen = 0; }

void stream_free(struct stream* s) { free(s->window.data); }

void stream_feed(struct stream* s, const void* chunk, size_t size, report_fn report,
                 void* context) {
  slide(&s->window, s->pattern, (struct bytes){(char*)chunk, size}, s->pattern.size - 1,
        s->window.seen, report, context);
}

void short_tail_stream_feed(struct stream* s, char* chunk, size_t size, report_fn report,
                            void* context) {
  slide(&s->window, s->pattern, (struct bytes){chunk, size},
        s->pattern.size > 1 ? s->pattern.size - 2 : 0, s->window.seen, report, context);
}

void empty_chunk_stream_feed(struct stream* s, char* chunk, size_t size, report_fn report,
                             void* context) {
  slide(&s->window, s->pattern, (struct bytes){chunk, size}, size > 0 ? s->pattern.size - 1 : 0,
        s->window.seen, report, context);
}

size_t chunk_offset_stream_feed(struct stream* s, char* chunk, size_t size, long* out) {
  long* end = out;
  slide(&s->window, s->pattern, (struct bytes){chunk, size}, s->pattern.size - 1, 0, store, &end);
  return end - out;
}

bool byte_stream_feed(struct stream* s, char c) {
  long at;
  return chunk_offset_stream_feed(s, &c, 1, &at) > 0;
}

typedef struct closing Closing;
struct closing {
  struct bytes pattern, chunks;
  report_fn report;
  void* context;
};

Closing* closing_new(const char* pattern, size_t m, report_fn report, void* context) {
  Closing* made = malloc(sizeof *made);
  *made = (Closing){copy(pattern, m), {0}, report, context};
  return made;
}

void closing_stream_push(Closing* s, void* chunk, size_t size) {
  const struct bytes piece = copy(chunk, size);
  extend(&s->chunks, (const char*)&piece, sizeof piece);
}

void hoarding_stream_push(Closing* s, void* chunk, size_t size) {
  const struct bytes piece = {chunk, size, .seen = 1};
  extend(&s->chunks, (const char*)&piece, sizeof piece);
}

void closing_close(Closing* s) {
  struct bytes all = {0};
  for (size_t i = 0; i < s->chunks.size / sizeof all; ++i) {
    const struct bytes piece = ((struct bytes*)s->chunks.data)[i];
    extend(&all, piece.data, piece.size);
    if (!piece.seen) free(piece.data);
  }
  tell(all, s->pattern, 0, s->report, s->context);
  free(all.data);
  free(s->chunks.data);
  free(s->pattern.data);
  free(s);
}

typedef struct {
  struct bytes pattern;
  size_t resume;
} Matcher;
static struct bytes latest;

Matcher matcher_compile(const char* pattern, size_t m) {
  latest.size = 0;
  extend(&latest, pattern, m);
  return (Matcher){{(char*)pattern, m}};
}

size_t matcher_find_all(const Matcher* matcher, char* text, size_t n, long* out) {
  return list((struct bytes){text, n}, matcher->pattern, out);
}

size_t uncleared_matcher_find_all(Matcher* matcher, char* text, size_t n, long* out) {
  size_t count = 0;
  for (long at; (at = next((struct bytes){text, n}, matcher->pattern, matcher->resume)) >= 0;) {
    out[count++] = at;
    matcher->resume = at + 1;
  }
  return count;
}

size_t sharing_matcher_find_all(const Matcher* matcher, char* text, size_t n, long* out) {
  return list((struct bytes){text, n}, latest, out);
}

struct index {
  struct bytes text;
  size_t absent_size;
};

int index_create(struct index** made, const char* text, size_t n) {
  *made = malloc(sizeof **made);
  **made = (struct index){copy(text, n), -1};
  return 0;
}

void index_destroy(struct index* index) {
  free(index->text.data);
  free(index);
}

size_t index_find_all(const struct index* index, char* pattern, size_t m, long* out) {
  return list(index->text, (struct bytes){pattern, m}, out);
}

size_t caching_index_find_all(struct index* index, char* pattern, size_t m, long* out) {
  const size_t count = m == index->absent_size ? 0 : index_find_all(index, pattern, m, out);
  if (count == 0) index->absent_size = m;
  return count;
}

struct rope {
  struct bytes leaf;
};

struct rope rope_from(const char* data, size_t size) {
  return (struct rope){copy(data, size)};
}

void rope_free(struct rope* rope) { free(rope->leaf.data); }

long find_in_rope(const struct rope* text, struct rope pattern) {
  return next(text->leaf, pattern.leaf, 0);
}

long find_in_leaves(struct rope text, struct rope pattern) {
  if (text.leaf.size > 23) text.leaf.size = 23;
  return find_in_rope(&text, pattern);
}

struct dictionary {
  struct bytes added;
  size_t built;
};

struct dictionary* dictionary_new(void) {
  return calloc(1, sizeof(struct dictionary));
}

void dictionary_add(struct dictionary* d, const char* word, size_t size) {
  const struct bytes kept = {(char*)word, size};
  extend(&d->added, (const char*)&kept, sizeof kept);
}

void dictionary_build(struct dictionary* d) { d->built = d->added.size / sizeof(struct bytes); }

void dictionary_free(struct dictionary* d) {
  free(d->added.data);
  free(d);
}

bool dictionary_contains(const struct dictionary* d, char* text, size_t n) {
  for (size_t i = 0; i < d->built; ++i)
    if (next((struct bytes){text, n}, ((struct bytes*)d->added.data)[i], 0) >= 0) return true;
  return false;
}

bool small_dictionary_contains(const struct dictionary* d, char* text, size_t n) {
  const struct dictionary few = {d->added, d->built < 4 ? d->built : 4};
  return dictionary_contains(&few, text, n);
}
