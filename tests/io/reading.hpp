#pragma once

#include "io/formats.hpp"
#include "support/checks.hpp"
#include "support/scratch_folder.hpp"
#include "support/shapes.hpp"

namespace knarr::test {

inline io::Import readAs(const std::string& name, std::string_view bytes, const io::ImportOptions& options = {}) {
    const ScratchFolder folder;
    return io::load(folder.write(name, bytes), options);
}

inline std::string writtenAs(const std::string& name, const Document& document) {
    const ScratchFolder folder;
    io::save(document, folder / name);
    return folder.read(name);
}

inline ::testing::AssertionResult isRefused(const std::string& name, std::string_view bytes, std::string_view words) {
    ::testing::AssertionResult namesFile = refuses([&] { readAs(name, bytes); }, name);
    return namesFile ? refuses([&] { readAs(name, bytes); }, words) : namesFile;
}

inline Vec3 extentOf(const Document& document) {
    return boundsOf(document).high - boundsOf(document).low;
}

} // namespace knarr::test
