/* Tells the worker how and where the agent died. */
#ifndef HAYCHECK_AGENT_LAST_WORDS_H
#define HAYCHECK_AGENT_LAST_WORDS_H

#include <dlfcn.h>
#include <execinfo.h>
#include <link.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/time.h>

#include "../../../properties/isolation/registers.h"
#include "wire.h"

static struct {
  int signal;
  enum haycheck_fault fault;
  uintptr_t address;
  uintptr_t instruction;
  uintptr_t culprit;
} death;

static uintptr_t stack_base;
static const struct link_map* subject_module;

static const struct link_map* module_of(uintptr_t address) {
  Dl_info info;
  void* module = NULL;
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): registers hold integers */
  return dladdr1((void*)address, &info, &module, RTLD_DL_LINKMAP) != 0 ? module : NULL;
}

/* A death inside memcmp says little, so it is laid at the line that called it. */
static uintptr_t culprit_of(haycheck_registers registers) {
  enum { MOST_FRAMES = 32 };
  if (module_of(registers.instruction) == subject_module) return registers.instruction;
  void* frames[MOST_FRAMES];
  const int count = backtrace(frames, MOST_FRAMES);
  for (int i = 0; i <= count; ++i) {
    const uintptr_t caller = i < count ? (uintptr_t)frames[i] : registers.caller;
    if (module_of(caller) == subject_module) return (caller & ~(uintptr_t)1) - 1;
  }
  return registers.instruction;
}

/* Does nothing while no death is noted. */
static void report_death(void) {
  if (death.signal == 0) return;
  const struct link_map* module = module_of(death.culprit);
  const char* name = module != NULL ? module->l_name : "";
  outgoing.size = 0;
  give_number(HAYCHECK_REPLY_DIED);
  give_number(death.signal);
  give_number(death.fault);
  give_word(death.address);
  give_bytes(name, strlen(name));
  give_number((int64_t)(death.culprit - (module != NULL ? module->l_addr : 0)));
  send_replies();
  _exit(1);
}

/* Emulators do not say whether an access was a write. So its page is made readable and it is tried
 * again, which only a write fails. Whatever happens after that ends the agent. */
static void try_as_read(void) {
  const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
  const struct itimerval soon = {.it_value = {.tv_usec = 20000}};
  death.fault = HAYCHECK_FAULT_READ;
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): registers hold integers */
  mprotect((void*)(death.address / page * page), page, PROT_READ);
  setitimer(ITIMER_VIRTUAL, &soon, NULL);
}

#ifdef __x86_64__
/* qemu 7.2 starts a handler on a misaligned stack. */
__attribute__((force_align_arg_pointer))
#endif
static void
on_fatal_signal(int signal, siginfo_t* info, void* context) {
  const haycheck_registers registers = haycheck_registers_of(context);
  const uintptr_t address = (uintptr_t)info->si_addr;
  if (death.signal != 0) {
    if (signal == SIGSEGV && address == death.address && registers.instruction == death.instruction)
      death.fault = HAYCHECK_FAULT_WRITE;
    report_death();
  }
  if (signal == SIGVTALRM) return;
  death.signal = signal;
  death.instruction = registers.instruction;
  death.culprit = culprit_of(registers);
  if (signal == SIGSEGV) death.address = address;
  if (signal == SIGSEGV && arena_of(address) != 0) {
    try_as_read();
    return;
  }
  if (signal == SIGSEGV && haycheck_is_stack_overflow(registers, address, stack_base))
    death.fault = HAYCHECK_FAULT_STACK;
  report_death();
}

static void record_last_words(void) {
  static char handler_stack[1 << 18];
  const stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGVTALRM};
  const struct sigaction action = {.sa_sigaction = on_fatal_signal,
                                   .sa_flags = SA_SIGINFO | SA_ONSTACK};
  stack_base = (uintptr_t)__builtin_frame_address(0);
  sigaltstack(&stack, NULL);
  for (size_t i = 0; i < sizeof signals / sizeof *signals; ++i)
    sigaction(signals[i], &action, NULL);
  atexit(report_death);
}

#endif
