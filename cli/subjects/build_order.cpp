#include "haycheck/cli/subjects/build_order.hpp"

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/subjects/watched.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

std::vector<std::string> cargo_settings(const functions::Processor& processor) {
  const std::string triple(processor.rust_triple);
  const Finished folder = run_program({"rustc", "--print", "target-libdir", "--target", triple});
  if (!folder.ok() || !exists(Path(split(folder.output, '\n')[0])))
    throw Error("Rust lacks its standard library for {}: run `rustup target add {}`",
                processor.name, triple);
  std::string in_capitals;
  for (const char letter : triple)
    in_capitals += letter == '-' ? '_' : static_cast<char>(std::toupper(letter));
  return {"CARGO_BUILD_TARGET=" + triple,
          fmt::format("CARGO_TARGET_{}_LINKER={}", in_capitals, processor.toolchain(false).c)};
}

}  // namespace

void BuildOrder::aim_at(const functions::Processor& processor) {
  const auto add = [&](std::string_view key, std::string_view values) {
    for (const std::string_view value : words_of(values))
      words.push_back(fmt::format("{}={}", key, value));
  };
  if (language->is_c_family()) {
    add("triple", processor.triple);
    add("target-flag", processor.flags);
  } else if (language->name == "go") {
    add("setting", processor.go_settings);
  } else if (language->name == "rust") {
    for (const std::string& setting : cargo_settings(processor))
      words.push_back("setting=" + setting);
  } else if (!language->is_library()) {
    throw Error("--target goes with C, C++, Go, Rust and libraries, not with {}", language->name);
  }
}

functions::Manifest BuildOrder::run(std::string_view step, const BuildPlan& plan) const {
  std::vector<std::string> all = words;
  const auto add = [&](const char* key, const std::vector<std::string>& values) {
    for (const std::string& value : values) all.push_back(key + value);
  };
  if (language->is_c_family()) {
    all.insert(all.end(), {"cc=" + plan.toolchain.c, "cxx=" + plan.toolchain.cxx,
                           "flag=-I" + include_folder().string()});
  }
  if (step == "build") all.push_back("purpose=" + plan.purpose);
  if (step == "build" && language->is_c_family()) {
    add("build-flag=", plan.flags);
    add("build-flag=", fidelity_flags());
    add("last-flag=", plan.last_flags);
  }
  return toolbox(scratch).run(*language, step, files, all);
}

functions::Runner BuildOrder::runner_for(std::size_t id, const BuildPlan& plan) const {
  const functions::Manifest manifest = run("build", plan);
  if (const auto why = manifest.broken.find(id); why != manifest.broken.end())
    throw Error("{}", why->second);
  return manifest.runner;
}

BuildPlan BuildOrder::plan_for_lines(const BuildPlan& plan) const {
  return language->is_c_family() ? compiled_for_lines(plan.toolchain) : BuildPlan{"lines", {}, {}};
}

fuzz::ForeignSpec BuildOrder::rebuilt(fuzz::ForeignSpec spec, const BuildPlan& plan) const {
  if (language->is_library()) return spec;
  spec.unguided.clear();
  if (language->is_c_family()) {
    spec.function->runner = runner_for(spec.function->id, plan);
    return spec;
  }
  try {
    const functions::Runner copy = runner_for(spec.function->id, plan);
    if (!copy.is_watched) throw Error("the adapter for {} cannot instrument it", language->name);
    (plan.purpose == "fuzz" ? spec.guide.emplace() : spec.function->runner) = copy;
  } catch (const Error& error) {
    if (plan.purpose != "fuzz") throw;
    spec.unguided = error.what();
  }
  return spec;
}

}  // namespace haycheck::cli
