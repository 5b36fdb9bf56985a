#include "cli/command.hpp"

#include <csignal>
#include <iostream>

int main(int argc, char** argv) {
    // Passing a limit on file size is then a failed write with a message, not a kill.
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return static_cast<int>(knarr::cli::runCommandLine({argv + 1, argv + argc}, std::cout, std::cerr));
    } catch (const std::exception& error) {
        std::cerr << "knarr-cli: " << error.what() << '\n';
        return static_cast<int>(knarr::cli::ExitStatus::badInput);
    }
}
