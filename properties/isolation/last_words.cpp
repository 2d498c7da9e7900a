#include "haycheck/properties/isolation/last_words.hpp"

#include <dlfcn.h>
#include <execinfo.h>
#include <fmt/format.h>
#include <link.h>
#include <ucontext.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <span>

#include "haycheck/properties/isolation/registers.h"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::detail {
namespace {

Blackboard* current_board = nullptr;
const Stage* current_stage = nullptr;
std::uintptr_t stack_base = 0;

void note_access(const void* address, bool write) {
  if (current_stage == nullptr) return;
  auto access = current_stage->locate(address);
  // The buffer itself is readable, so a fault inside it is a write.
  if (access) access->write = write || access->side == StrayAccess::Side::inside;
  current_board->access = access;
}

void note_code(void* instruction) {
  Dl_info info{};
  link_map* module = nullptr;
  if (::dladdr1(instruction, &info, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP) == 0)
    return;
  std::strncpy(current_board->module.data(), info.dli_fname, current_board->module.size() - 1);
  current_board->module_offset = reinterpret_cast<std::uintptr_t>(instruction) - module->l_addr;
}

/// Whether the code is the C library's, the loader's, a sanitizer's or the harness's own.
bool is_runtime(void* instruction) {
  Dl_info info{};
  Dl_info harness{};
  if (::dladdr(instruction, &info) == 0) return true;
  ::dladdr(&current_board, &harness);
  const std::string_view path = info.dli_fname;
  const std::string_view file = path.substr(path.rfind('/') + 1);
  return info.dli_fbase == harness.dli_fbase || file.starts_with("libc.so") ||
         file.starts_with("ld-") || file.starts_with("libasan.") ||
         file.starts_with("libclang_rt.");
}

/// A death inside memcmp says little, so it is laid at the line that called it.
void note_culprit(void* instruction) {
  note_code(instruction);
  if (!is_runtime(instruction)) return;
  std::array<void*, 32> frames{};
  const auto callers =
      std::span(frames).first(static_cast<std::size_t>(::backtrace(frames.data(), frames.size())));
  const auto culprit = std::find_if_not(callers.begin(), callers.end(), is_runtime);
  if (culprit != callers.end()) note_code(static_cast<char*>(*culprit) - 1);
}

void on_fatal_signal(int signal, siginfo_t* info, void* context) {
  const haycheck_registers registers = haycheck_registers_of(context);
  current_board->stack_overflowed =
      signal == SIGSEGV &&
      haycheck_is_stack_overflow(registers, reinterpret_cast<std::uintptr_t>(info->si_addr),
                                 stack_base) != 0;
  if (signal == SIGSEGV && info->si_code > 0) note_access(info->si_addr, registers.is_write != 0);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): registers hold integers
  note_culprit(reinterpret_cast<void*>(registers.instruction));
  ::raise(signal);
}

template <class Result>
Result ask_sanitizer(const char* function) {
  return reinterpret_cast<Result (*)()>(::dlsym(RTLD_DEFAULT, function))();
}

void on_sanitizer_report(const char* /*report*/) {
  const char* first = ask_sanitizer<const char*>("__asan_get_report_address");
  const bool write = ask_sanitizer<int>("__asan_get_report_access_type") != 0;
  note_access(first, write);
  // A wide access that starts inside the buffer strays with its last byte.
  if (current_board->access && current_board->access->side == StrayAccess::Side::inside) {
    note_access(first + ask_sanitizer<std::size_t>("__asan_get_report_access_size") - 1, write);
  }
  // The address is that of the instruction after the call.
  note_culprit(ask_sanitizer<char*>("__asan_get_report_pc") - 1);
}

std::string_view line_with(std::string_view errors, std::string_view sign) {
  for (const std::string_view line : split(errors, '\n')) {
    if (line.find(sign) != std::string_view::npos) return line;
  }
  return {};
}

/// The UBSan check behind a report, if the program can go on without it.
std::string_view check_behind(std::string_view report) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> signs{{
      {"misaligned address", "alignment"},
      {"signed integer overflow", "signed-integer-overflow"},
      {"negation of", "signed-integer-overflow"},
      {"shift exponent", "shift"},
      {"left shift of", "shift"},
      {"null pointer passed as", "nonnull-attribute"},
      {"null pointer returned", "returns-nonnull-attribute"},
      {"overflowed to", "pointer-overflow"},
      {"offset", "pointer-overflow"},
      {"variable length array", "vla-bound"},
      {"not a valid value for type", "bool,enum"},
      {"incorrect function type", "function"},
      {"passing zero to", "builtin"},
      {"outside the range of representable", "float-cast-overflow"},
  }};
  for (const auto& [sign, check] : signs) {
    if (report.find(sign, report.find("runtime error:")) != std::string_view::npos) return check;
  }
  return {};
}

std::optional<Failure> sanitizer_failure(std::string_view errors) {
  if (const auto line = line_with(errors, "runtime error:"); !line.empty()) {
    const bool stray = line.find("out of bounds") != std::string_view::npos ||
                       line.find("insufficient space") != std::string_view::npos;
    if (const std::string_view check = check_behind(line); !stray && !check.empty()) {
      return Failure{
          .kind = Kind::undefined_behaviour,
          .detail = fmt::format("{}; {} allows it", line.substr(0, 300), flag_allowing(check)),
          .check = std::string(check)};
    }
    return Failure{stray ? Kind::out_of_bounds : Kind::crash, std::string(line.substr(0, 300))};
  }
  constexpr std::string_view sign = "ERROR: AddressSanitizer: ";
  const std::string_view line = line_with(errors, sign);
  if (line.empty()) return std::nullopt;
  const auto words = words_of(line.substr(line.find(sign) + sign.size()));
  const std::string_view what = words.empty() ? "" : words[0];
  if (what.find("buffer-") == std::string_view::npos) {
    return Failure{Kind::crash, fmt::format("AddressSanitizer: {}", what)};
  }
  return Failure{Kind::out_of_bounds,
                 fmt::format("AddressSanitizer: {}, in the matcher's own memory", what)};
}

}  // namespace

void record_last_words(Blackboard& board, const Stage* stage) {
  current_board = &board;
  current_stage = stage;
  stack_base = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  // The first backtrace loads the unwinder, which a signal handler must not do.
  void* frame = nullptr;
  ::backtrace(&frame, 1);
  // A stack of its own lets the handler run after a stack overflow.
  static std::array<char, 1U << 16U> handler_stack;
  const stack_t stack{handler_stack.data(), 0, handler_stack.size()};
  ::sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_sigaction = on_fatal_signal;
  action.sa_flags = static_cast<int>(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND);
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) ::sigaction(signal, &action, nullptr);
  using SetCallback = void (*)(void (*)(const char*));
  if (void* set_callback = ::dlsym(RTLD_DEFAULT, "__asan_set_error_report_callback")) {
    reinterpret_cast<SetCallback>(set_callback)(on_sanitizer_report);
  }
}

Failure explain_death(int wait_status, const Blackboard& board, std::string_view errors) {
  Failure failure{Kind::crash, "the matcher " + describe_exit(wait_status) + error_excerpt(errors)};
  if (board.access) {
    failure = failure_of(*board.access);
  } else if (board.stack_overflowed) {
    failure.detail = "the matcher overflowed its stack";
  } else if (auto reported = sanitizer_failure(errors)) {
    failure = *reported;
  }
  const std::string_view module(board.module.data(),
                                ::strnlen(board.module.data(), board.module.size()));
  if (!module.empty()) failure.code_address = fmt::format("{}+{:#x}", module, board.module_offset);
  return failure;
}

}  // namespace haycheck::detail
