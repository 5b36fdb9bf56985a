#pragma once

#include "interpret/interpret.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"

namespace knarr::test {

inline std::vector<interpret::Reading> readingsOf(const Document& drawing, std::size_t most,
                                                  const interpret::Options& options = {}) {
    interpret::Interpreter interpreter(drawing, options);
    std::vector<interpret::Reading> readings;
    for (std::optional<interpret::Reading> next; readings.size() < most && (next = interpreter.next());) {
        readings.push_back(std::move(*next));
    }
    return readings;
}

inline Document firstReading(const Document& drawing, const interpret::Options& options = {}) {
    interpret::Interpreter interpreter(drawing, options);
    const std::optional<interpret::Reading> reading = interpreter.next();
    EXPECT_TRUE(reading) << interpreter.fault().message;
    return reading ? reading->document : drawing;
}

inline interpret::Fault faultOf(const Document& drawing, const interpret::Options& options = {}) {
    interpret::Interpreter interpreter(drawing, options);
    EXPECT_FALSE(interpreter.next());
    return interpreter.fault();
}

} // namespace knarr::test
