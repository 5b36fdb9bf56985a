#pragma once

#include "construct/builder.hpp"
#include "io/formats.hpp"
#include "io/native/json_writer.hpp"
#include "sheet/sheet.hpp"

#include <chrono>
#include <iosfwd>

namespace knarr::cli {

enum class ExitStatus { done = 0, noAnswer = 1, badInput = 2 };

/// One option or positional argument. Its name says which: "--bias", or "NAME".
struct Option {
    enum class Arity { flag, one, many };

    std::string name, placeholder, help;
    Arity arity = Arity::one;
    bool required = false;
    std::vector<std::string> choices;
};

/// One run of a command: its arguments, and where its output goes.
class Invocation {
public:
    using Arguments = std::map<std::string, std::vector<std::string>>;

    Invocation(Arguments arguments, std::ostream& out, std::ostream& err)
        : arguments_(std::move(arguments)), out_(&out), err_(&err) {}

    [[nodiscard]] bool has(const std::string& name) const { return !all(name).empty(); }
    [[nodiscard]] std::span<const std::string> all(const std::string& name) const;
    [[nodiscard]] std::string text(const std::string& name, const std::string& otherwise = {}) const;
    /// Throws InputError unless it is a whole number from 1 to `most`.
    [[nodiscard]] std::size_t count(const std::string& name, std::size_t otherwise, std::size_t most) const;

    /// Reads IN, tells what was repaired, and starts the clock. Constructions are left to be carried out.
    [[nodiscard]] model::Document load(io::ImportOptions options = {}, const std::string& argument = "IN");
    /// With its steps carried out to `--chord`. That is done once, so the document must not change afterwards.
    [[nodiscard]] std::shared_ptr<const construct::Built> built(const model::Document& document);
    /// Stops the clock and writes OUT, if there is one.
    void save(const model::Document& document);
    /// Reads IN for a command that writes OUT by itself.
    [[nodiscard]] model::Document read(io::ImportOptions options = {}, const std::string& argument = "IN");
    /// Tells the warnings, and that OUT is written if there is one.
    void reportWritten(const io::Warnings& warnings);
    /// From `--paper`, `--projection` and `--scale`.
    [[nodiscard]] sheet::Options sheetOptions() const;
    void stopClock();

    /// For `--json`.
    [[nodiscard]] io::JsonLine& report() { return report_; }
    /// A line for people, left out with `--json`.
    void say(const std::string& line);
    void warn(const std::string& message);
    /// Prints the report, and the message as an error.
    ExitStatus finish(ExitStatus status = ExitStatus::done, const std::string& message = {});

private:
    Arguments arguments_;
    std::ostream* out_;
    std::ostream* err_;
    io::JsonLine report_;
    io::Notes notes_;
    std::shared_ptr<const construct::Built> built_;
    std::string lines_;
    std::chrono::steady_clock::time_point started_;
    std::optional<double> seconds_;
};

struct Command {
    std::string name, summary, examples;
    std::vector<Option> options; ///< Besides IN, `--json` and `--units`.
    ExitStatus (*run)(Invocation&) = nullptr;
    std::vector<Option> leading; ///< Positional arguments before IN.
};

[[nodiscard]] Option outputOption(bool required);
[[nodiscard]] Option chordOption();
[[nodiscard]] Option paperOption();
[[nodiscard]] Option scaleOption(std::string help);
/// Adds `vertices`, `edges` and `faces` to a report, and returns them in words.
std::string reportCounts(const model::Document& document, io::JsonLine& report);
std::string reportCounts(const std::array<std::size_t, 3>& counts, io::JsonLine& report);

[[nodiscard]] Option gapOption();
/// Solves the document, with `--gap` as its least wall. Returns why it has no ranges, or nothing.
[[nodiscard]] std::string prepareForRanges(Invocation& call, model::Document& document);

[[nodiscard]] Command interpretCommand();
[[nodiscard]] Command liftCommand();
[[nodiscard]] Command solveCommand();
[[nodiscard]] Command constrainCommand();
[[nodiscard]] Command dragCommand();
[[nodiscard]] Command rangesCommand();
[[nodiscard]] Command tolerancesCommand();
[[nodiscard]] Command convertCommand();
[[nodiscard]] Command combineCommand();
[[nodiscard]] Command infoCommand();
[[nodiscard]] Command cutListCommand();
[[nodiscard]] Command flatsCommand();
[[nodiscard]] Command netCommand();

/// `arguments` are without the program's name.
[[nodiscard]] ExitStatus runCommandLine(std::vector<std::string> arguments, std::ostream& out, std::ostream& err);

} // namespace knarr::cli
