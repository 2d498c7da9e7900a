/* How haycheck calls an adapter that runs in the worker. docs/adapters.md has the rules. */
#ifndef HAYCHECK_CALL_H
#define HAYCHECK_CALL_H

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this header is C */
#include <stddef.h>
#include <stdint.h>

/* What goes into one parameter. */
typedef struct haycheck_argument {
  /* A string's units. For a list, its members back to back. */
  const void* data;
  /* In units. */
  size_t size;
  /* An integer or a unit, what a callback returns, or how many entries an output must hold. */
  int64_t number;
  /* For a list: where each of its `count` members ends, in units. */
  const uint32_t* ends;
  size_t count;
} haycheck_argument;

enum haycheck_token {
  HAYCHECK_NONE,
  HAYCHECK_BOOLEAN,
  HAYCHECK_INTEGER,
  /* `data` points into an argument, or wherever the function pointed. */
  HAYCHECK_ADDRESS,
  /* `number` units at `data`, of 1, 2 or 4 bytes each. */
  HAYCHECK_STRING_1,
  HAYCHECK_STRING_2,
  HAYCHECK_STRING_4,
  HAYCHECK_OPEN,
  HAYCHECK_CLOSE,
  /* `number` bytes of text at `data`. An error reads "Type: message", a tab and "file:line". */
  HAYCHECK_OTHER,
  HAYCHECK_ERROR,
  /* The next value went to a callback or an output, and is not the returned one. */
  HAYCHECK_DELIVERED,
  /* `number` bytes at `data`: the names, apart by commas, of the fields of the next list. */
  HAYCHECK_FIELDS,
  /* `number` bytes at `data`: the type of a value that does not show what it holds. */
  HAYCHECK_OPAQUE,
  /* `number` bytes at `data`: why the call could not go on, through no fault of the function's. */
  HAYCHECK_REFUSAL,
  /* Ends the answer to one step and fills in the next. `put` returns 0 if there is none. */
  HAYCHECK_NEXT_STEP
};

/* Takes one token. Returns 0 once the answer is too long to be right, so that a loop may stop. */
typedef int (*haycheck_put)(void* sink, int token, int64_t number, const void* data);

/* Exported as haycheck_call_ID. Optional parameters past `count` are left out. */
typedef void (*haycheck_entry)(const haycheck_argument* arguments, size_t count, haycheck_put put,
                               void* sink);

enum haycheck_action {
  HAYCHECK_MAKE,
  HAYCHECK_ASK,
  /* The same call, after which the chunk is overwritten. */
  HAYCHECK_FEED,
  /* Only over a pipe. */
  HAYCHECK_REVIEW,
  /* Plus the companion's index. */
  HAYCHECK_COMPANION
};

typedef struct haycheck_step {
  const haycheck_argument* arguments;
  size_t count;
  int action;
  /* 0 or 1. */
  int object;
} haycheck_step;

/* Exported as haycheck_steps_ID. It carries out `step` after each HAYCHECK_NEXT_STEP. */
typedef void (*haycheck_steps)(const haycheck_step* step, haycheck_put put, void* sink);
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
