// Turns a C++ exception into an error token, with the user's line that threw it.
#pragma once

#include <cxxabi.h>
#include <dlfcn.h>
#include <unwind.h>

#include <cstdio>
#include <exception>
#include <string>
#include <typeinfo>

#include "glue.h"

// Containers would add a second to every build under the sanitizers.
// NOLINTBEGIN(modernize-avoid-c-arrays)
namespace haycheck_glue {

constexpr std::size_t longest_line = 4352;

struct Stack {
  std::size_t depth;
  std::uintptr_t frames[32];
};

inline Stack& stack_at_throw() {
  static thread_local Stack stack;
  return stack;
}

inline _Unwind_Reason_Code note_frame(_Unwind_Context* frame, void*) {
  Stack& stack = stack_at_throw();
  stack.frames[stack.depth++] = _Unwind_GetIP(frame) - 1;
  return stack.depth < std::extent<decltype(stack.frames)>::value ? _URC_NO_REASON
                                                                  : _URC_END_OF_STACK;
}

inline bool is_users_line(const char* place) {
  return place[0] == '/' && !__builtin_strstr(place, "/include/c++/") &&
         !__builtin_strstr(place, "/c/support/") && !__builtin_strstr(place, "<haycheck") &&
         !__builtin_strstr(place, "/--") && !__builtin_strstr(place, ":?");
}

/// Starts addr2line on those frames that lie in this library.
inline std::FILE* places_of(const Stack& stack) {
  Dl_info library{};
  if (dladdr(&haycheck_now, &library) == 0 || __builtin_strlen(library.dli_fname) > longest_line)
    return nullptr;
  static char command[5 * longest_line];
  char* end = command + std::sprintf(command, "addr2line </dev/null 2>/dev/null -i -e '");
  for (const char* c = library.dli_fname; *c != '\0'; ++c)
    end += *c == '\'' ? std::sprintf(end, "'\\''") : std::sprintf(end, "%c", *c);
  end += std::sprintf(end, "'");
  for (std::size_t i = 0; i < stack.depth; ++i) {
    Dl_info owner{};
    dladdr(reinterpret_cast<void*>(stack.frames[i]), &owner);  // NOLINT(performance-no-int-to-ptr)
    const std::size_t offset = stack.frames[i] - reinterpret_cast<std::uintptr_t>(owner.dli_fbase);
    if (owner.dli_fbase == library.dli_fbase) end += std::sprintf(end, " %zx", offset);
  }
  return popen(command, "r");
}

inline void look_up_users_line(const Stack& stack, char* line) {
  std::FILE* places = places_of(stack);
  bool found = false;
  while (places != nullptr && !found && std::fgets(line, longest_line, places) != nullptr)
    found = is_users_line(line);
  if (places != nullptr) pclose(places);
  char* number = found ? __builtin_strrchr(line, ':') : nullptr;
  *(number != nullptr ? number + __builtin_strcspn(number, " \n") : line) = '\0';
}

/// A function may throw on every empty pattern, so each stack is looked up once.
inline const char* users_line() {
  constexpr std::size_t capacity = 16;
  static Stack stacks[capacity];
  static char lines[capacity][longest_line];
  static std::size_t known = 0;
  for (std::size_t i = 0; i < known; ++i)
    if (__builtin_memcmp(&stacks[i], &stack_at_throw(), sizeof(Stack)) == 0) return lines[i];
  if (known == capacity) return "";
  stacks[known] = stack_at_throw();
  look_up_users_line(stacks[known], lines[known]);
  return lines[known++];
}

inline void write_exception(const char* message) {
  const std::type_info* type = abi::__cxa_current_exception_type();
  char* name = type ? abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr) : nullptr;
  static char text[2 * longest_line];
  int size =
      std::sprintf(text, "%.500s: %.2000s", name ? name : "exception", message ? message : "");
  __builtin_free(name);
  for (int i = 0; i < size; ++i)
    if (text[i] == '\t') text[i] = ' ';
  const char* line = users_line();
  if (*line != '\0') size += std::sprintf(text + size, "\t%s", line);
  haycheck_emit(HAYCHECK_ERROR, size, text);
}

inline void run(void (*body)()) {
#ifdef __cpp_exceptions
  try {
    body();
  } catch (const std::exception& error) {
    write_exception(error.what());
  } catch (const std::string& message) {
    write_exception(message.c_str());
  } catch (const char* message) {
    write_exception(message);
  } catch (...) {
    write_exception("thrown");
  }
#else
  body();
#endif
}

}  // namespace haycheck_glue
// NOLINTEND(modernize-avoid-c-arrays)

// The linker sends the unwinder here. While it searches for a handler, the stack is still whole.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming,misc-definitions-in-headers)
extern "C" {
_Unwind_Reason_Code __real___gxx_personality_v0(int, _Unwind_Action, std::uint64_t,
                                                _Unwind_Exception*, _Unwind_Context*);

_Unwind_Reason_Code __wrap___gxx_personality_v0(int version, _Unwind_Action actions,
                                                std::uint64_t kind, _Unwind_Exception* exception,
                                                _Unwind_Context* frame) {
  if ((actions & _UA_SEARCH_PHASE) != 0) {
    haycheck_glue::stack_at_throw() = {};
    _Unwind_Backtrace(haycheck_glue::note_frame, nullptr);
  }
  return __real___gxx_personality_v0(version, actions, kind, exception, frame);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming,misc-definitions-in-headers)
