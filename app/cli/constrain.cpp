#include "character/character.hpp"
#include "cli/command.hpp"
#include "model/measure.hpp"
#include "model/typing/value_text.hpp"
#include "solve/solve.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

ExitStatus runConstrain(Invocation& call) {
    const model::Document bare = call.load();
    model::Document document = character::constrained(bare, {.pins = true});
    std::vector<model::Constraint> dimensions;
    std::ranges::copy_if(document.constraints, std::back_inserter(dimensions), [&](const model::Constraint& each) {
        return isDimension(each) && !bare.constraints.contains(each.id);
    });
    const std::size_t relations = document.constraints.size() - bare.constraints.size() - dimensions.size();
    const std::size_t components = document.components.size() - bare.components.size();
    const std::size_t freedom = solve::solve(document).diagnosis.degreesOfFreedom;
    call.say(fmt::format("Added {}, {} and {}, which leaves {} of freedom",
                         model::counted(dimensions.size(), "dimension"), model::counted(relations, "relation"),
                         model::counted(components, "component"), model::counted(freedom, "degree")));
    for (const model::Constraint& dimension : dimensions) {
        call.say(fmt::format("  {} = {}", dimension.name,
                             quantityWithUnit(document, model::Quantity::length, measure(document, dimension))));
    }
    const auto entry = [&](const model::Constraint& dimension) {
        return io::JsonLine().text("name", dimension.name).number("value", measure(document, dimension)).str();
    };
    call.report()
        .raw("dimensions", io::jsonList(dimensions, entry))
        .count("relations", relations)
        .count("components", components)
        .count("dof", freedom);
    call.save(document);
    return call.finish();
}

} // namespace

Command constrainCommand() {
    return {"constrain",
            "Dimension a bare solid fully, keeping its axes, slopes, equal sizes and symmetry",
            "  knarr-cli constrain download.stl -o part.knarr",
            {outputOption(true)},
            runConstrain};
}

} // namespace knarr::cli
