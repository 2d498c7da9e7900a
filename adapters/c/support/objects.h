/* Keeps a method's two objects, with all that they were given, from one step to the next. */
#ifndef HAYCHECK_OBJECTS_H
#define HAYCHECK_OBJECTS_H

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this header is C */
#include "glue.h"

static struct {
  const haycheck_step* step;
  void (*make)(void);
  void (*use)(void);
  void* objects[2];
} haycheck_life;

/* The latest first, so that an object goes before what it was made from. */
static __inline__ void haycheck_release(int holder) {
  size_t i;
  size_t kept = 0;
  for (i = haycheck_now.block_count; i > 0; --i) {
    haycheck_block* block = &haycheck_now.blocks[i - 1];
    void (*release)(void*) = block->release;
    if (block->holder != holder || !release) continue;
    block->release = 0;
    release(block->start);
  }
  for (i = 0; i < haycheck_now.block_count; ++i)
    if (haycheck_now.blocks[i].holder != holder)
      haycheck_now.blocks[kept++] = haycheck_now.blocks[i];
  haycheck_now.block_count = kept;
}

/* `use` carries out every later step on it. */
static __inline__ void haycheck_hold(void* object, void (*use)(void)) {
  haycheck_life.objects[haycheck_life.step->object] = object;
  haycheck_life.use = use;
}

static __inline__ void* haycheck_held(void) {
  return haycheck_life.objects[haycheck_life.step->object];
}

static __inline__ int haycheck_action_now(void) { return haycheck_life.step->action; }

/* For a call that frees the object, which must not be done again. */
static __inline__ void haycheck_disown(void) {
  size_t i;
  for (i = 0; i < haycheck_now.block_count; ++i)
    if (haycheck_now.blocks[i].start == haycheck_held()) haycheck_now.blocks[i].release = 0;
  haycheck_hold(0, haycheck_life.use);
}

static __inline__ void haycheck_make_anew(void) {
  haycheck_hold(0, haycheck_life.use);
  haycheck_now.holder = 1 + haycheck_life.step->object;
  haycheck_release(haycheck_now.holder);
  haycheck_life.make();
}

/* Only a chunk that is fed does not last. Its copies go before the next step. */
static __inline__ void haycheck_carry_out(void) {
  haycheck_release(0);
  haycheck_now.holder = haycheck_action_now() == HAYCHECK_ASK ? 1 + haycheck_life.step->object : 0;
  if (haycheck_action_now() == HAYCHECK_MAKE)
    haycheck_make_anew();
  else if (haycheck_held())
    haycheck_life.use();
}

static __inline__ void haycheck_take_steps(const haycheck_step* step, haycheck_put put, void* sink,
                                           void (*make)(void), void (*carry_out)(void)) {
  haycheck_life.step = step;
  haycheck_life.make = make;
  haycheck_life.objects[0] = haycheck_life.objects[1] = 0;
  while (put(sink, HAYCHECK_NEXT_STEP, 0, 0)) {
    haycheck_begin(step->arguments, step->count, put, sink);
    haycheck_run(carry_out);
  }
  haycheck_now.holder = 0;
  haycheck_run(haycheck_end);
}

/* Zeroed. One that the user's code frees must come straight from calloc. */
static __inline__ void* haycheck_struct(size_t bytes, size_t alignment, int is_freed) {
  char* start;
  if (is_freed) return __builtin_calloc(bytes, 1);
  if (alignment <= sizeof(void*)) return haycheck_allocate(bytes, 0);
  start = (char*)haycheck_allocate(bytes + alignment, 0);
  return start + (-(uintptr_t)start & (alignment - 1));
}

static __inline__ int haycheck_is_blank(const void* object, size_t bytes) {
  const char* start = (const char*)object;
  return bytes > 0 && !start[0] && __builtin_memcmp(start, start + 1, bytes - 1) == 0;
}

/* A maker says that it made nothing. That is an error, as a constructor's exception is. */
static __inline__ void haycheck_fail(const char* format, long status) {
  char message[512];
  __builtin_snprintf(message, sizeof message, format, status);
  haycheck_emit(HAYCHECK_ERROR, (int64_t)__builtin_strlen(message), message);
}

/* Lets an adder's glue find one member of the first argument, and its index, as that argument. */
static __inline__ void haycheck_focus(haycheck_argument* member, const haycheck_argument* list,
                                      void** copies, size_t index) {
  haycheck_now.arguments = list;
  member->data = copies[index];
  member->size = haycheck_member_size(0, index);
  member->number = (int64_t)index;
  haycheck_now.arguments = member;
}
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
