#include "haycheck/properties/functions/emulating/targets.hpp"

#include <elf.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// Debian 12's GCC has no vector intrinsics for RISC-V.
constexpr int first_clang_with_rvv = 19;
constexpr int last_clang_sought = 40;

std::vector<Processor> all_processors() {
  const auto x86_64 = [](std::string_view name, std::string_view exposes, std::string_view flags,
                         std::string_view model, std::string_view go_settings) {
    return Processor{
        name, exposes,     "x86_64-linux-gnu",        EM_X86_64, flags, "qemu-x86_64", model,
        {},   go_settings, "x86_64-unknown-linux-gnu"};
  };
  // Signing pointers with the real algorithm would slow each call tenfold.
  return {
      {"aarch64",
       "NEON; unsigned char",
       "aarch64-linux-gnu",
       EM_AARCH64,
       "",
       "qemu-aarch64",
       "neoverse-n1",
       {},
       "GOARCH=arm64",
       "aarch64-unknown-linux-gnu",
       "arm_neon.h"},
      {"aarch64-sve",
       "vectors of 128, 256, 512 and 2048 bits",
       "aarch64-linux-gnu",
       EM_AARCH64,
       "-march=armv8.2-a+sve",
       "qemu-aarch64",
       "max,pauth-impdef=on,sve-default-vector-length={}",
       {128, 256, 512, 2048},
       "GOARCH=arm64",
       "aarch64-unknown-linux-gnu",
       "arm_sve.h"},
      {"armhf",
       "32-bit words and size_t; unsigned char",
       "arm-linux-gnueabihf",
       EM_ARM,
       "-mfpu=neon -funwind-tables",
       "qemu-arm",
       "cortex-a15",
       {},
       "GOARCH=arm GOARM=7",
       "armv7-unknown-linux-gnueabihf"},
      {"i686",
       "32-bit words and size_t; signed char",
       "i686-linux-gnu",
       EM_386,
       "",
       "qemu-i386",
       "n270,check=off",
       {},
       "GOARCH=386",
       "i686-unknown-linux-gnu"},
      {"s390x",
       "big-endian",
       "s390x-linux-gnu",
       EM_S390,
       "",
       "qemu-s390x",
       "max",
       {},
       "GOARCH=s390x",
       "s390x-unknown-linux-gnu",
       "vecintrin.h"},
      {"riscv64",
       "the vector extension, at 128 and 1024 bits",
       "riscv64-linux-gnu",
       EM_RISCV,
       "-march=rv64gcv",
       "qemu-riscv64",
       "rv64,v=true,vext_spec=v1.0,vlen={1}",
       {128, 1024},
       "GOARCH=riscv64",
       "riscv64gc-unknown-linux-gnu",
       "riscv_vector.h"},
      x86_64("x86-64-v1", "the fallback for SSE2 alone", "-march=x86-64",
             "qemu64,-pni,-cx16,check=off", "GOARCH=amd64 GOAMD64=v1"),
      x86_64("x86-64-v2", "the fallback for SSE4.2 without AVX", "-march=x86-64-v2",
             "Nehalem,check=off", "GOARCH=amd64 GOAMD64=v2"),
      x86_64("x86-64-v3", "the fallback for AVX2 without AVX-512", "-march=x86-64-v3",
             "Haswell-noTSX,check=off", "GOARCH=amd64 GOAMD64=v3"),
  };
}

int own_machine() { return machine_of("/proc/self/exe").value_or(EM_NONE); }

const Processor* first_processor(const auto& fits) {
  const auto all = processors();
  const auto found = std::find_if(all.begin(), all.end(), fits);
  return found == all.end() ? nullptr : &*found;
}

[[noreturn]] void ask_for_packages(const Processor& processor, std::string_view program) {
  throw Error("--target {} needs the program {}: on Debian, install {}", processor.name, program,
              fmt::join(processor.packages(), " "));
}

/// Null if it cannot be run, or is for no row.
const Processor* row_of_compiler(const std::string& compiler) {
  std::vector<std::string> command = shell_words(compiler);
  if (command.empty() || !program_exists(command[0])) return nullptr;
  command.emplace_back("-dumpmachine");
  const std::string triple = run_program(command).output;
  return first_processor([&](const Processor& row) {
    return triple.starts_with(row.triple.substr(0, row.triple.find('-')));
  });
}

Toolchain clang_for(const Processor& processor) {
  for (int version = first_clang_with_rvv; version <= last_clang_sought; ++version) {
    if (program_exists(fmt::format("clang-{}", version)))
      return {fmt::format("clang-{} --target={}", version, processor.triple),
              fmt::format("clang++-{} --target={}", version, processor.triple)};
  }
  ask_for_packages(processor, fmt::format("clang-{}", first_clang_with_rvv));
}

}  // namespace

bool Processor::is_big_endian() const { return machine == EM_S390; }

std::size_t Processor::fault_grain() const { return machine == EM_S390 ? 4096 : 1; }

std::vector<std::string> Processor::packages() const {
  std::string compiler = machine == own_machine() ? "g++" : fmt::format("g++-{}", triple);
  std::replace(compiler.begin(), compiler.end(), '_', '-');
  std::vector<std::string> names{compiler, "qemu-user"};
  if (machine == EM_RISCV) names.push_back(fmt::format("clang-{}", first_clang_with_rvv));
  return names;
}

Toolchain Processor::toolchain(bool needs_cxx) const {
  Toolchain usual = Toolchain::from_environment();
  const bool is_chosen = std::getenv("CC") != nullptr || std::getenv("CXX") != nullptr;
  const Processor* row = is_chosen ? row_of_compiler(usual.c) : nullptr;
  if (row != nullptr && row->machine == machine) return usual;
  if (machine == own_machine()) return {"cc", "c++"};
  Toolchain cross{fmt::format("{}-gcc", triple), fmt::format("{}-g++", triple)};
  for (const std::string& compiler : {cross.c, needs_cxx ? cross.cxx : cross.c}) {
    if (!program_exists(compiler)) ask_for_packages(*this, compiler);
  }
  return machine == EM_RISCV && needs_cxx ? clang_for(*this) : cross;
}

std::string Target::name() const {
  return fmt::format(fmt::runtime(vector_bits == 0 ? "{}" : "{}:{}"), processor->name, vector_bits);
}

std::vector<std::string> Target::emulator() const {
  std::vector<std::string> words{
      std::string(processor->emulator), "-cpu",
      fmt::format(fmt::runtime(processor->model), vector_bits / 8, vector_bits)};
  if (!program_exists(words[0])) ask_for_packages(*processor, words[0]);
  if (processor->machine == own_machine()) return words;
  // The loader's cache would lead a 32-bit x86 program to this machine's own libraries.
  const Path root = Path("/usr") / processor->triple;
  const char* folders = std::getenv("LD_LIBRARY_PATH");
  words.insert(words.end(),
               {"-L", root, "-E",
                fmt::format("LD_LIBRARY_PATH={}{}{}", folders == nullptr ? "" : folders,
                            folders == nullptr ? "" : ":", (root / "lib").string())});
  return words;
}

std::span<const Processor> processors() {
  static const std::vector<Processor> all = all_processors();
  return all;
}

std::vector<Target> targets_named(std::string_view name) {
  std::vector<Target> found;
  std::vector<std::string_view> known;
  for (const Processor& processor : processors()) {
    known.push_back(processor.name);
    for (const int bits : processor.vector_bits.empty() ? std::vector{0} : processor.vector_bits) {
      const Target target{&processor, bits};
      if (name == "all" || name == processor.name || name == target.name()) found.push_back(target);
    }
  }
  if (found.empty())
    throw Error("unknown target '{}'; choose from {}, or all", printable(name),
                fmt::join(known, ", "));
  return found;
}

std::optional<int> machine_of(const Path& file) {
  std::array<char, EI_NIDENT + 4> header{};
  std::error_code ignored;
  if (!is_regular_file(file, ignored) || !std::ifstream(file).read(header.data(), header.size()) ||
      std::string_view(header.data(), SELFMAG) != ELFMAG)
    return std::nullopt;
  const int first = static_cast<unsigned char>(header[EI_NIDENT + 2]);
  const int second = static_cast<unsigned char>(header[EI_NIDENT + 3]);
  return header[EI_DATA] == ELFDATA2MSB ? 256 * first + second : 256 * second + first;
}

const Processor* processor_of(const Path& library) {
  const int machine = machine_of(library).value_or(own_machine());
  if (machine == own_machine()) return nullptr;
  const Processor* row =
      first_processor([&](const Processor& each) { return each.machine == machine; });
  if (row == nullptr)
    throw Error("{} is for ELF machine {}, which is none of `haycheck list --targets`",
                library.string(), machine);
  return row;
}

const Processor* processor_of(const Toolchain& toolchain) {
  const Processor* row = toolchain.c == "cc" ? nullptr : row_of_compiler(toolchain.c);
  return row == nullptr || row->machine == own_machine() ? nullptr : row;
}

const Processor* processor_wanted_by(std::string_view error) {
  return first_processor([&](const Processor& row) {
    return !row.header.empty() && error.find(row.header) != std::string_view::npos;
  });
}

}  // namespace haycheck::functions
