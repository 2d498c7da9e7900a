/* The agent's end of the pipes, and the arenas that it shares with the worker. */
#ifndef HAYCHECK_AGENT_WIRE_H
#define HAYCHECK_AGENT_WIRE_H

#include <endian.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "messages.h"

enum { ORDERS = 3, REPLIES = 4, BATCH_SIZE = 1 << 16 };

static struct {
  char* start;
  size_t size;
} arenas[HAYCHECK_MOST_ARENAS];

static struct {
  char bytes[BATCH_SIZE];
  size_t next;
  size_t end;
} incoming;

/* It begins with room for its size. */
static struct {
  char* bytes;
  size_t size;
  size_t capacity;
} outgoing;

/* The agent ends with its worker. */
static void take(void* into, size_t size) {
  for (char* next = into; size > 0;) {
    if (incoming.next == incoming.end) {
      const ssize_t count = read(ORDERS, incoming.bytes, sizeof incoming.bytes);
      if (count == 0 || (count < 0 && errno != EINTR)) _exit(0);
      incoming.next = 0;
      incoming.end = count < 0 ? 0 : (size_t)count;
    }
    const size_t ready = incoming.end - incoming.next;
    const size_t part = size < ready ? size : ready;
    memcpy(next, incoming.bytes + incoming.next, part);
    incoming.next += part;
    next += part;
    size -= part;
  }
}

static int64_t take_number(void) {
  uint64_t number = 0;
  take(&number, sizeof number);
  return (int64_t)le64toh(number);
}

/* The caller frees it. */
static char* take_text(void) {
  const size_t size = (size_t)take_number();
  char* text = calloc(size + 1, 1);
  take(text, size);
  return text;
}

static uintptr_t take_word(void) {
  const int64_t arena = take_number();
  const int64_t value = take_number();
  if (arena != 0) return (uintptr_t)arenas[arena].start + (uintptr_t)value;
  /* A length that overstates the text's must still do so in 32 bits. */
  return value == (intptr_t)value || (uint64_t)value <= UINTPTR_MAX ? (uintptr_t)value
                                                                    : UINTPTR_MAX;
}

static void give(const void* bytes, size_t size) {
  if (outgoing.size == 0) outgoing.size = sizeof(uint64_t);
  if (outgoing.size + size > outgoing.capacity) {
    outgoing.capacity = 2 * (outgoing.size + size) + BATCH_SIZE;
    outgoing.bytes = realloc(outgoing.bytes, outgoing.capacity);
    if (outgoing.bytes == NULL) abort();
  }
  if (size > 0) memcpy(outgoing.bytes + outgoing.size, bytes, size);
  outgoing.size += size;
}

static void give_number(int64_t number) {
  const uint64_t little = htole64((uint64_t)number);
  give(&little, sizeof little);
}

static void give_bytes(const void* bytes, size_t size) {
  give_number((int64_t)size);
  give(bytes, size);
}

/* 0 for none. */
static int arena_of(uintptr_t address) {
  for (int arena = 1; arena < HAYCHECK_MOST_ARENAS && arenas[arena].start != NULL; ++arena) {
    if (address - (uintptr_t)arenas[arena].start < arenas[arena].size) return arena;
  }
  return 0;
}

static void give_word(uintptr_t word) {
  const int arena = arena_of(word);
  give_number(arena);
  give_number((intptr_t)(word - (uintptr_t)arenas[arena].start));
}

static void send_replies(void) {
  const uint64_t size = htole64(outgoing.size - sizeof size);
  memcpy(outgoing.bytes, &size, sizeof size);
  for (size_t sent = 0; sent < outgoing.size;) {
    const ssize_t count = write(REPLIES, outgoing.bytes + sent, outgoing.size - sent);
    if (count < 0 && errno != EINTR) _exit(0);
    if (count > 0) sent += (size_t)count;
  }
  outgoing.size = 0;
}

#endif
