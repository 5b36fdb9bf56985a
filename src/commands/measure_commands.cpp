#include "commands/commands.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "leeway/tolerances.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/mass.hpp"
#include "model/topology.hpp"
#include "present/range_overlay.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

/// In grams per cubic centimetre; typical values.
constexpr std::array<std::pair<std::string_view, double>, 10> materials{{{"pine", 0.5},
                                                                         {"oak", 0.75},
                                                                         {"water", 1},
                                                                         {"abs", 1.04},
                                                                         {"pla", 1.24},
                                                                         {"concrete", 2.4},
                                                                         {"aluminium", 2.7},
                                                                         {"aluminum", 2.7},
                                                                         {"steel", 7.85},
                                                                         {"brass", 8.5}}};

double densityFrom(const std::string& text) {
    std::string word = io::lowerCase(io::trimmed(text));
    std::ranges::replace(word, ',', '.');
    const auto* material = std::ranges::find(materials, word, &std::pair<std::string_view, double>::first);
    const double density = material != materials.end() ? material->second : model::plainNumber(word).value_or(0);
    if (density <= 0) {
        throw model::InputError("type a density in g/cm³, or one of: pine, oak, water, ABS, PLA, concrete, aluminium, "
                                "steel, brass");
    }
    return density;
}

/// Nothing for a single body.
std::string volumesOfBodies(const construct::Built& built) {
    const model::Document& solid = built.solid;
    constexpr std::size_t mostListed = 8;
    const std::vector<model::Body> bodies = bodiesOf(solid);
    std::string text;
    for (std::size_t i = 0; i < std::min(bodies.size(), mostListed) && bodies.size() > 1; ++i) {
        text += fmt::format(" {}: {} {}³.", bodies[i].name, model::shortText(built.volumeOf(bodies[i])),
                            symbolOf(solid.units));
    }
    return bodies.size() > mostListed ? text + fmt::format(" And {} more.", bodies.size() - mostListed) : text;
}

void reportMass(edit::Editor& editor, double density) {
    construct::Evaluator evaluator;
    const construct::Built built = build(editor.document(), evaluator, construct::finenessForExport(editor.document()));
    model::MassProperties mass = massPropertiesOf(built.solid);
    mass.volume = built.volume();
    const double millimetres = millimetresIn(editor.document().units);
    const double grams = density * mass.volume * std::pow(millimetres / 10, 3);
    const auto figure = [](double value) { return model::shortText(value, value < 1 ? 6 : 2); };
    editor.tell({.text = fmt::format("Mass {0} at {1} g/cm³. Volume {2} {4}³, surface {3} {4}², centre of mass at {5}; "
                                     "{6}; {7}.{8}",
                                     grams < 1000 ? figure(grams) + " g" : model::shortText(grams / 1000) + " kg",
                                     model::shortText(density), figure(mass.volume), figure(mass.area),
                                     symbolOf(editor.document().units), lengthText(editor, mass.centroid.x),
                                     lengthText(editor, mass.centroid.y), lengthText(editor, mass.centroid.z),
                                     volumesOfBodies(built))});
}

void askDensity(edit::Editor& editor) {
    if (const model::Document solid = construct::realised(editor.document(), editor.solid());
        !model::Topology(solid).isClosed()) {
        throw model::InputError("only a closed solid has a mass. Close its openings, then press Interpret");
    }
    editor.ask({"Material (pine, oak, PLA, steel…) or g/cm³",
                editor.settings.material,
                {},
                [&editor](const std::string& text) {
                    reportMass(editor, densityFrom(text));
                    editor.settings.material = text;
                }});
}

void askLeastWall(edit::Editor& editor) {
    const double now = editor.document().leastWall;
    editor.ask({"Least wall or clearance; 0 for none",
                lengthText(editor, now > 0 ? now : usualLength(editor, 1)),
                {},
                [&editor](const std::string& text) {
                    model::Document document = editor.document();
                    document.leastWall = typedValue(editor, text, model::Quantity::length);
                    if (!(document.leastWall >= 0 && document.leastWall < 1e12)) {
                        throw model::InputError("a wall cannot be below zero");
                    }
                    editor.commit(std::move(document), "Set least wall");
                }});
}

void checkTolerances(edit::Editor& editor) {
    editor.job().start(
        "Checking the tolerances", [&editor, document = editor.history().current()](const std::stop_token& stop) {
            if (const std::string flaw = leeway::flawOf(*document); !flaw.empty()) {
                throw model::InputError("the model is not valid to begin with: " + flaw);
            }
            return [&editor, report = leeway::checkTolerances(*document, stop)] {
                std::string text;
                std::ranges::for_each(describe(editor.document(), report),
                                      [&](const std::string& sentence) { text += sentence + ' '; });
                editor.tell({.tone = report.failure              ? edit::Notice::Tone::problem
                                     : report.toleranced.empty() ? edit::Notice::Tone::hint
                                                                 : edit::Notice::Tone::success,
                             .text = text + (report.toleranced.empty() ? "Type one after a value: 40 +- 0.1." : ""),
                             .items = report.failure ? present::itemsOf(*editor.built(), report.failure->limit.obstacle)
                                                     : actions::Items{}});
            };
        });
}

} // namespace

void addMeasureCommands(Commands& commands) {
    commands.push_back(toolCommand("measure", "Measure", "Measure", "T", "Read the distance between two points.",
                                   tools::makeMeasureTool));
    commands.push_back({"mass", "Measure", "Mass and volume…", "",
                        "The weight, volume, surface and centre of mass, for a material or a density.", askDensity});
    commands.push_back({"least-wall", "Measure", "-Least wall…", "",
                        "Keep walls and gaps at least this thick, and show those that are thinner.", askLeastWall});
    commands.push_back({"tolerances", "Measure", "Check tolerances", "",
                        "Tell whether the model stays valid within each value's ±, and how far references may be off.",
                        checkTolerances});
}

} // namespace knarr::commands
