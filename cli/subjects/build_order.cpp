#include "haycheck/cli/subjects/build_order.hpp"

#include "haycheck/cli/common/resources.hpp"
#include "haycheck/cli/subjects/watched.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::cli {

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
