/* Stands in for the symbols that nothing defines. HAYCHECK_TRAPS lists them, with their messages.
 *
 * An undefined symbol does not say whether it is code or data, and a stub that was read as data
 * would give wrong answers. So each lies in memory that faults, whatever is done to it. */
#define _GNU_SOURCE
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#define SLOT 4096
#define TEXT(number) #number
#define SKIP(bytes) ".zero " TEXT(bytes) "\n"
#define LABEL(symbol, message) ".globl \"" symbol "\"\n\"" symbol "\":\n" SKIP(SLOT)
#define MESSAGE(symbol, message) message,

/* Not writable, or LeakSanitizer would read it. The alignment suits every size of page. */
__asm__(
    ".pushsection .rodata.haycheck_traps, \"a\"\n.balign 65536\nhaycheck_slots:\n" HAYCHECK_TRAPS(
        LABEL) ".balign 65536\nhaycheck_slots_end:\n.popsection");
extern __attribute__((visibility("hidden"))) char haycheck_slots[], haycheck_slots_end[];

static const char* const messages[] = {HAYCHECK_TRAPS(MESSAGE)};
static struct sigaction usual;
static __thread sigjmp_buf* way_out;

static void disarm(void) { sigaction(SIGSEGV, &usual, NULL); }

static void on_fault(int number, siginfo_t* fault, void* context) {
  const size_t slot = ((uintptr_t)fault->si_addr - (uintptr_t)haycheck_slots) / SLOT;
  (void)context;
  disarm();
  /* Any other fault happens again on return, and goes to the usual handler. */
  if (fault->si_code <= 0) raise(number);
  if (fault->si_code <= 0 || slot >= sizeof messages / sizeof *messages) return;
  if (way_out) siglongjmp(*way_out, (int)slot + 1);
  dprintf(STDERR_FILENO, "%s\n", messages[slot]);
  _exit(2);
}

static void arm(void) {
  const struct sigaction action = {.sa_sigaction = on_fault,
                                   .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  struct sigaction before;
  sigaction(SIGSEGV, &action, &before);
  if (before.sa_sigaction != on_fault) usual = before;
}

/* The user's constructors run between these two, since this object is linked last. */
__attribute__((constructor(101))) static void before_loading(void) {
  mprotect(haycheck_slots, (size_t)(haycheck_slots_end - haycheck_slots), PROT_NONE);
  arm();
}

__attribute__((constructor)) static void after_loading(void) { disarm(); }

const char* haycheck_with_traps(void (*body)(void)) {
  sigjmp_buf here;
  const int trap = sigsetjmp(here, 0);
  if (trap == 0) {
    way_out = &here;
    arm();
    body();
    disarm();
  }
  way_out = NULL;
  return trap == 0 ? NULL : messages[trap - 1];
}
