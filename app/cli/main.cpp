#include "cli/command.hpp"

#include <csignal>
#include <iostream>

int main(int argc, char** argv) {
    // Passing a limit on file size is then a failed write with a message, not a kill.
    std::signal(SIGXFSZ, SIG_IGN);
    return static_cast<int>(knarr::cli::runCommandLine({argv + 1, argv + argc}, std::cout, std::cerr));
}
