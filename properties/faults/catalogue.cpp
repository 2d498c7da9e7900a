#include "haycheck/properties/faults/catalogue.hpp"

#include <fmt/format.h>

#include <vector>

#include "haycheck/properties/faults/exports.hpp"
#include "haycheck/properties/isolation/worker.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::faults {
namespace {

struct AbiOf {
  static constexpr Abi first = Abi::memmem;
  static constexpr Abi last = Abi::memrmem;
  static constexpr Abi terminated = Abi::strstr;
  static constexpr Abi count = Abi::count;
  static constexpr Abi all = Abi::plugin;
  static constexpr Abi stream = Abi::plugin;
  static constexpr Abi symbols = Abi::plugin;
  static constexpr Abi query = Abi::plugin;
  static constexpr Abi query_stream = Abi::plugin;
  static constexpr Abi strcasestr = Abi::strcasestr;
  static constexpr Abi strnstr = Abi::strnstr;
  static constexpr Abi memchr = Abi::memchr;
  static constexpr Abi memrchr = Abi::memrchr;
  static constexpr Abi strchr = Abi::strchr;
  static constexpr Abi strspn = Abi::strspn;
};

}  // namespace

std::span<const Fault> catalogue() {
  static const std::vector<Fault> all{
#define FAULT(style, matcher, slip, shape, description)                                   \
  {#matcher "_" #slip, AbiOf::style, reinterpret_cast<void*>(&::matcher##_##slip), shape, \
   description},
#include "haycheck/properties/faults/catalogue.def"
#undef FAULT
  };
  return all;
}

Meaning Fault::meaning() const { return abi_session(function, abi, {})->interface(); }

const Fault& fault_named(std::string_view name) {
  for (const Fault& fault : catalogue()) {
    if (fault.name == name) return fault;
  }
  throw Error("unknown fault '{}'; `haycheck list --faults` names them", name);
}

Subject subject_of(const Fault& fault) {
  const auto open = [&fault](const Contract& contract) {
    return abi_session(fault.function, fault.abi, contract);
  };
  return resolve({fmt::format("fault:{}", fault.name), {}, open});
}

}  // namespace haycheck::faults
