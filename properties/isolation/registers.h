/* What a signal's context says of a fault, on each processor. The worker and the agent share it. */
#ifndef HAYCHECK_REGISTERS_H
#define HAYCHECK_REGISTERS_H

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this header is C */
#include <signal.h>
#include <stdint.h>
#include <string.h>
#include <ucontext.h>

typedef struct haycheck_registers {
  uintptr_t instruction;
  uintptr_t stack;
  /* The link register, where there is one. */
  uintptr_t caller;
  /* 0 also where the system does not say. */
  int is_write;
} haycheck_registers;

/* On aarch64 the kernel appends records, each with a mark and a size. One holds the syndrome. */
static inline int haycheck_syndrome_says_write(const unsigned char* records, size_t size) {
  enum { SYNDROME_MARK = 0x45535201, DATA_ABORT = 0x24, WRITE = 1 << 6, CACHE_UPKEEP = 1 << 8 };
  struct {
    uint32_t mark;
    uint32_t size;
    uint64_t syndrome;
  } record;
  for (size_t at = 0; at + sizeof record <= size; at += record.size) {
    memcpy(&record, records + at, sizeof record);
    if (record.size == 0) break;
    if (record.mark != SYNDROME_MARK) continue;
    return (record.syndrome >> 26 & 0x3e) == DATA_ABORT &&
           (record.syndrome & (WRITE | CACHE_UPKEEP)) == WRITE;
  }
  return 0;
}

static inline haycheck_registers haycheck_registers_of(const void* context) {
  const mcontext_t* machine = &((const ucontext_t*)context)->uc_mcontext;
#if defined(__x86_64__)
  const haycheck_registers registers = {(uintptr_t)machine->gregs[REG_RIP],
                                        (uintptr_t)machine->gregs[REG_RSP], 0,
                                        (machine->gregs[REG_ERR] & 2) != 0};
#elif defined(__i386__)
  const haycheck_registers registers = {(uintptr_t)machine->gregs[REG_EIP],
                                        (uintptr_t)machine->gregs[REG_ESP], 0,
                                        (machine->gregs[REG_ERR] & 2) != 0};
#elif defined(__aarch64__)
  const haycheck_registers registers = {
      machine->pc, machine->sp, machine->regs[30],
      haycheck_syndrome_says_write(machine->__reserved, sizeof machine->__reserved)};
#elif defined(__arm__)
  const haycheck_registers registers = {machine->arm_pc, machine->arm_sp, machine->arm_lr, 0};
#elif defined(__s390x__)
  const haycheck_registers registers = {machine->psw.addr, machine->gregs[15], machine->gregs[14],
                                        0};
#elif defined(__riscv)
  const haycheck_registers registers = {machine->__gregs[REG_PC], machine->__gregs[REG_SP],
                                        machine->__gregs[REG_RA], 0};
#else
  const haycheck_registers registers = {0, 0, 0, 0};
  (void)machine;
#endif
  return registers;
}

/* Whether a fault at this address lies in the stack that grew down from `base`. */
static inline int haycheck_is_stack_overflow(haycheck_registers registers, uintptr_t address,
                                             uintptr_t base) {
  const uintptr_t top = registers.stack - 4096;
  return top <= address && address < base && base - top < 1U << 30U;
}

/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif
