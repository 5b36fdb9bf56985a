#pragma once

#include <stdexcept>

namespace knarr::model {

/// Unusable input or a failed write. The message is for the user and names the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace knarr::model
