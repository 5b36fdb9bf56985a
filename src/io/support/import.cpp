#include "io/support/import.hpp"

#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::io {

std::vector<std::string> Notes::lines() const {
    std::vector<std::string> all;
    for (const auto& [heading, counts] : {std::pair{"Repaired", &repaired}, std::pair{"Skipped", &skipped}}) {
        for (const auto& [what, count] : *counts) {
            all.push_back(fmt::format("{}: {} x {}", heading, count, what));
        }
    }
    return all;
}

void ImportOptions::reached(double share) const {
    if (stop.stop_requested()) {
        throw model::InputError("reading was cancelled");
    }
    if (onProgress) {
        onProgress(share);
    }
}

} // namespace knarr::io
