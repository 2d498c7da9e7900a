/* Runs on another processor, and makes there the calls that a worker would make itself. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): glibc's name */
#endif

#include <fcntl.h>
#include <stdio.h>

#include "../../call.h"
#include "last_words.h"

typedef uintptr_t (*word_function)(uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t,
                                   uintptr_t);

static void* slots[HAYCHECK_MOST_SLOTS];
/* For each object, since it may keep what it was given. */
static haycheck_argument arguments[2][HAYCHECK_MOST_ARGUMENTS];
static haycheck_step step;

static void map_arena(void) {
  const int64_t arena = take_number();
  char* path = take_text();
  const size_t size = (size_t)take_number();
  const size_t guard = (size_t)take_number();
  const int protection = take_number() != 0 ? PROT_READ | PROT_WRITE : PROT_READ;
  const int file = open(path, O_RDWR);
  char* start =
      mmap(NULL, size + 2 * guard, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED ||
      mmap(start + guard, size, protection, MAP_SHARED | MAP_FIXED, file, 0) == MAP_FAILED) {
    perror("error: haycheck cannot share its memory with the emulator");
    _exit(1);
  }
  close(file);
  free(path);
  arenas[arena].start = start;
  arenas[arena].size = size + 2 * guard;
}

/* Maps whatever arenas come first. */
static int64_t take_order(void) {
  int64_t order = 0;
  while ((order = take_number()) == HAYCHECK_ORDER_MAP) map_arena();
  return order;
}

static void reply(enum haycheck_reply kind) {
  report_death();
  fflush(stdout);
  give_number(kind);
}

static void say_lack(enum haycheck_lack lack, const char* detail) {
  reply(HAYCHECK_REPLY_LACKS);
  give_number(lack);
  give_bytes(detail, strlen(detail));
}

static void finish(uintptr_t result) {
  reply(HAYCHECK_REPLY_DONE);
  give_word(result);
}

static void load(void** slot) {
  char* library = take_text();
  char* symbol = take_text();
  /* Its calls go to its own functions first, as in a program that is linked with it. */
  void* handle = dlopen(library, RTLD_NOW | RTLD_DEEPBIND);
  if (handle == NULL) {
    say_lack(HAYCHECK_LACKS_LIBRARY, dlerror());
  } else if ((*slot = dlsym(handle, symbol)) == NULL) {
    say_lack(HAYCHECK_LACKS_SYMBOL, "");
  } else {
    const struct link_map* found = module_of((uintptr_t)*slot);
    dlinfo(handle, RTLD_DI_LINKMAP, &subject_module);
    if (found != NULL && found != subject_module)
      say_lack(HAYCHECK_LACKS_OWN_SYMBOL, found->l_name);
    else
      finish(0);
  }
  free(library);
  free(symbol);
}

static size_t take_arguments(haycheck_argument* all) {
  const size_t count = (size_t)take_number();
  for (haycheck_argument* each = all; each < all + count; ++each) {
    each->data = (const void*)take_word(); /* NOLINT(performance-no-int-to-ptr): it is an address */
    each->size = (size_t)take_number();
    each->number = take_number();
    each->count = (size_t)take_number();
    if (each->count == 0) continue;
    uint32_t* ends = realloc((void*)each->ends, each->count * sizeof *ends);
    if (ends == NULL) abort();
    for (size_t i = 0; i < each->count; ++i) ends[i] = (uint32_t)take_number();
    each->ends = ends;
  }
  return count;
}

static size_t size_of_token(int token, int64_t number) {
  if (token < HAYCHECK_STRING_1) return 0;
  return (size_t)number * (token == HAYCHECK_STRING_4 ? 4 : token == HAYCHECK_STRING_2 ? 2 : 1);
}

/* Tokens are sent in batches, so a loop without end is told to stop a little late. */
static int put(void* wanted, int token, int64_t number, const void* data) {
  give_number(HAYCHECK_REPLY_TOKEN);
  give_number(token);
  give_number(number);
  give_word((uintptr_t)data);
  const int is_shared = data == NULL || arena_of((uintptr_t)data) != 0;
  give_bytes(data, is_shared ? 0 : size_of_token(token, number));
  if (token != HAYCHECK_NEXT_STEP && outgoing.size < BATCH_SIZE) return *(int*)wanted;
  reply(HAYCHECK_REPLY_WAITING);
  send_replies();
  take_order();
  *(int*)wanted = (int)take_number();
  if (token == HAYCHECK_NEXT_STEP && *(int*)wanted) {
    step.action = (int)take_number();
    step.object = (int)take_number();
    step.arguments = arguments[step.object];
    step.count = take_arguments(arguments[step.object]);
  }
  return *(int*)wanted;
}

static void carry_out(int64_t order, void** slot) {
  int wanted = 1;
  uintptr_t result = 0;
  if (order == HAYCHECK_ORDER_WORDS) {
    uintptr_t words[6];
    for (int i = 0; i < 6; ++i) words[i] = take_word();
    result = ((word_function)*slot)(words[0], words[1], words[2], words[3], words[4], words[5]);
  } else if (order == HAYCHECK_ORDER_CALL) {
    const size_t count = take_arguments(arguments[0]);
    ((haycheck_entry)*slot)(arguments[0], count, put, &wanted);
  } else {
    ((haycheck_steps)*slot)(&step, put, &wanted);
  }
  finish(result);
}

int main(void) {
  record_last_words();
  for (;;) {
    const int64_t order = take_order();
    void** slot = &slots[take_number()];
    if (order == HAYCHECK_ORDER_LOAD)
      load(slot);
    else
      carry_out(order, slot);
    send_replies();
  }
}
