#pragma once

#include "io/support/files.hpp"

namespace knarr::gui {

/// The file that a document was last read from or saved to.
struct Source {
    std::filesystem::path path;                 ///< Empty for a new document.
    std::optional<io::Fingerprint> fingerprint; ///< Of what it held then, if that is known.

    /// Whether saving over it could lose what someone else wrote. A file that is gone has nothing to lose.
    [[nodiscard]] bool hasChangedOnDisk() const {
        std::error_code ignored;
        return std::filesystem::is_regular_file(path, ignored) &&
               (!fingerprint || io::fingerprintOf(path) != fingerprint);
    }
};

} // namespace knarr::gui
