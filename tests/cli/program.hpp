#pragma once

#include "cli/command.hpp"
#include "support/checks.hpp"
#include "support/scratch_folder.hpp"
#include "support/shapes.hpp"

#include <sstream>

namespace knarr::test {

/// Runs the command line on `in.knarr` and `out.knarr` in a scratch folder; "IN" and "OUT" stand for them.
class Program : public ::testing::Test {
protected:
    void given(const Document& document) { io::save(document, folder / "in.knarr"); }
    [[nodiscard]] Document result() const { return io::load(folder / "out.knarr").document; }

    int run(std::vector<std::string> arguments) {
        std::ranges::replace(arguments, std::string("IN"), folder / "in.knarr");
        std::ranges::replace(arguments, std::string("OUT"), folder / "out.knarr");
        std::ostringstream output;
        std::ostringstream errors;
        const cli::ExitStatus status = cli::runCommandLine(std::move(arguments), output, errors);
        out = output.str();
        err = errors.str();
        return static_cast<int>(status);
    }

    ScratchFolder folder;
    std::string out, err;
};

} // namespace knarr::test
