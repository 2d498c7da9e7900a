// What a source file must be before any language's parser gets it.
#pragma once

#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

/// A jar, which is named like a source but has no text.
inline bool is_archive(const Path& file) { return file.extension() == ".jar"; }

/// Throws an Error for one that is UTF-16, over 32 MiB, or nests its brackets over 500 deep.
void require_plain_source(const Path& file);

}  // namespace haycheck::functions
