/* What a worker and its agent on another processor tell each other.
 *
 * The worker writes to the agent's descriptor 3 and reads its descriptor 4. A number has 64 bits
 * and is little-endian. Bytes have their count before them. A word is two numbers: an arena's, and
 * an offset from the start of its lower guard; or 0, and the word itself.
 *
 * A batch of messages has its size in bytes before it. */
#ifndef HAYCHECK_AGENT_MESSAGES_H
#define HAYCHECK_AGENT_MESSAGES_H

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this header is C */

enum haycheck_order {
  /* An arena's number, the path of its memory, its size, its guards' size, and 1 if it is writable.
   * It has no reply. */
  HAYCHECK_ORDER_MAP,
  /* A slot, a library and a symbol. */
  HAYCHECK_ORDER_LOAD,
  /* A slot and six words. */
  HAYCHECK_ORDER_WORDS,
  /* A slot and arguments. Those are their count, and for each a word, a size, a number, and the
   * count of its ends followed by those. */
  HAYCHECK_ORDER_CALL,
  /* A slot. */
  HAYCHECK_ORDER_STEPS,
  /* For a reply that waits: what `put` returns. After HAYCHECK_NEXT_STEP, a 1 is followed by the
   * action, the object and arguments. */
  HAYCHECK_ORDER_GO_ON
};

enum haycheck_reply {
  /* A token, its number, a word, and any bytes that lie in no arena. */
  HAYCHECK_REPLY_TOKEN,
  /* The agent waits to hear what `put` made of the last token. */
  HAYCHECK_REPLY_WAITING,
  /* The word that was returned. */
  HAYCHECK_REPLY_DONE,
  /* A haycheck_lack, and bytes that say more. */
  HAYCHECK_REPLY_LACKS,
  /* The signal, a haycheck_fault, the word that was accessed, and the code's module and offset. */
  HAYCHECK_REPLY_DIED
};

enum haycheck_lack { HAYCHECK_LACKS_LIBRARY, HAYCHECK_LACKS_SYMBOL, HAYCHECK_LACKS_OWN_SYMBOL };

enum haycheck_fault {
  HAYCHECK_FAULT_OTHER,
  HAYCHECK_FAULT_READ,
  HAYCHECK_FAULT_WRITE,
  HAYCHECK_FAULT_STACK
};

enum { HAYCHECK_MOST_ARENAS = 64, HAYCHECK_MOST_SLOTS = 8, HAYCHECK_MOST_ARGUMENTS = 16 };

/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
