#include "cli/command.hpp"

#include "construct/builder.hpp"
#include "exports/exporting.hpp"
#include "model/error.hpp"
#include "workshop/net_pages.hpp"

#include <fmt/core.h>

#include <ostream>

namespace knarr::cli {

std::span<const std::string> Invocation::all(const std::string& name) const {
    const auto found = arguments_.find(name);
    return found == arguments_.end() ? std::span<const std::string>{} : found->second;
}

std::string Invocation::text(const std::string& name, const std::string& otherwise) const {
    return has(name) ? all(name).back() : otherwise;
}

std::size_t Invocation::count(const std::string& name, std::size_t otherwise, std::size_t most) const {
    const double value = has(name) ? model::plainNumber(text(name)).value_or(0) : static_cast<double>(otherwise);
    if (value < 1 || value > static_cast<double>(most) || value != std::floor(value)) {
        throw model::InputError(
            fmt::format("{} must be a whole number from 1 to {}, not \"{}\"", name, most, text(name)));
    }
    return static_cast<std::size_t>(value);
}

model::Document Invocation::load(io::ImportOptions options, const std::string& argument) {
    if (has("--output")) {
        static_cast<void>(io::formatToWrite(text("--output")));
    }
    return read(std::move(options), argument);
}

model::Document Invocation::read(io::ImportOptions options, const std::string& argument) {
    options.units = *model::unitFromSymbol(text("--units", "mm"));
    io::Import import = io::load(text(argument), options);
    for (const auto& [found, all] :
         {std::pair{&import.notes.repaired, &notes_.repaired}, {&import.notes.skipped, &notes_.skipped}}) {
        std::ranges::for_each(*found, [all = all](const auto& note) { (*all)[note.first] += note.second; });
    }
    const auto entry = [](const auto& counted) {
        return io::JsonLine().text("what", counted.first).count("count", counted.second).str();
    };
    if (argument == "IN") {
        report_.raw("repaired", io::jsonList(notes_.repaired, entry))
            .raw("skipped", io::jsonList(notes_.skipped, entry));
    }
    for (const std::string& line : import.notes.lines()) {
        say(line);
    }
    started_ = std::chrono::steady_clock::now();
    try {
        return construct::drawnPartOf(std::move(import.document));
    } catch (const model::InputError& error) {
        throw model::InputError(text(argument) + ": " + error.what());
    }
}

std::shared_ptr<const construct::Built> Invocation::built(const model::Document& document) {
    if (!built_) {
        solid::Fineness fineness = construct::finenessForExport(document);
        if (has("--chord")) {
            fineness = {model::plainNumber(text("--chord")).value_or(0), 16};
            if (!(fineness.chord > 0)) {
                throw model::InputError(
                    fmt::format("--chord must be a length above zero, not \"{}\"", text("--chord")));
            }
        }
        construct::Evaluator evaluator;
        built_ = std::make_shared<const construct::Built>(build(document, evaluator, fineness));
        for (const solid::Surface& surface : built_->surfaces) {
            if (const double gap = surface.radius * (1 - std::cos(fineness.stepFor(surface.radius) / 2));
                gap > 1.001 * fineness.chord) {
                warn(fmt::format("a curve gets at most 2,048 facets, so they are up to {:.2g} from it", gap));
                break;
            }
        }
    }
    return built_;
}

void Invocation::stopClock() {
    seconds_ = seconds_.value_or(std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count());
}

void Invocation::save(const model::Document& document) {
    stopClock();
    if (has("--output")) {
        const std::map<std::string, Vec3> eyes{
            {"top", {0, 0, 1}}, {"front", {0, -1, 0}}, {"right", {1, 0, 0}}, {"isometric", {1, -1, 1}}};
        const auto eye = eyes.find(text("--view"));
        const std::optional<model::View> view =
            eye == eyes.end()
                ? std::nullopt
                : std::optional(model::View{eye->second, geometry::axisVector(eye->first == "top" ? 1 : 2)});
        reportWritten(exports::save(document, *built(document), text("--output"), view, sheetOptions()));
    }
}

void Invocation::reportWritten(const io::Warnings& warnings) {
    for (const std::string& warning : warnings) {
        *err_ << "knarr-cli: " << text("--output", text("IN")) << ": " << warning << '\n';
    }
    report_.raw("warnings", io::jsonList(warnings, io::jsonString));
    if (has("--output")) {
        say("Wrote " + text("--output"));
    }
}

sheet::Options Invocation::sheetOptions() const {
    const std::string paper = text("--paper");
    return {paper == "a3"       ? io::Paper::a3
            : paper == "letter" ? io::Paper::letter
                                : io::Paper::a4,
            text("--projection") == "first" ? sheet::Angle::first : sheet::Angle::third,
            has("--scale") ? std::optional(workshop::scaleFromText(text("--scale"))) : std::nullopt};
}

void Invocation::say(const std::string& line) {
    lines_ += line + '\n';
}

void Invocation::warn(const std::string& message) {
    *err_ << "knarr-cli: " << text("IN") << ": " << message << '\n';
}

ExitStatus Invocation::finish(ExitStatus status, const std::string& message) {
    stopClock();
    if (!message.empty()) {
        warn(message);
        report_.text("message", message);
    }
    *out_ << (has("--json") ? report_.number("seconds", *seconds_).str() + '\n' : lines_);
    return status;
}

Option outputOption(bool required) {
    return {.name = "-o,--output",
            .placeholder = "OUT",
            .help = "The file to write, in the format of its extension",
            .required = required};
}

Option paperOption() {
    return {.name = "--paper", .help = "The size of the sheets (default a4)", .choices = {"a4", "a3", "letter"}};
}

Option scaleOption(std::string help) {
    return {.name = "--scale", .placeholder = "A:B", .help = std::move(help)};
}

Option chordOption() {
    return {.name = "--chord",
            .placeholder = "D",
            .help = "The farthest that a facet may be from a true curve; 0.01 mm by default"};
}

std::string reportCounts(const model::Document& document, io::JsonLine& report) {
    return reportCounts(std::array{document.vertices.size(), document.edges.size(), document.faces.size()}, report);
}

std::string reportCounts(const std::array<std::size_t, 3>& counts, io::JsonLine& report) {
    const auto& [vertices, edges, faces] = counts;
    report.count("vertices", vertices).count("edges", edges).count("faces", faces);
    return fmt::format("{}, {}, {}", model::counted(vertices, "vertex"), model::counted(edges, "edge"),
                       model::counted(faces, "face"));
}

} // namespace knarr::cli
