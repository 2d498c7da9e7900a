// Files that the program needs at run time, found from its own path, built or installed.
#pragma once

#include "haycheck/properties/functions/building/toolbox.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck::cli {

Path fuzz_engine_library();
/// The folder that holds haycheck/properties/plugin.h.
Path include_folder();
/// haycheck's own sources, from which the built-in fuzz targets are built.
Path own_sources();
/// Where those targets are built: in the build folder, or in the user's cache when installed.
Path fuzz_build_folder();
/// The adapters, which cache their builds in the user's cache or, if there is none, in `scratch`.
const functions::Languages& languages();
functions::Toolbox toolbox(const Path& scratch);

}  // namespace haycheck::cli
