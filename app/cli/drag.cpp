#include "solve/drag.hpp"

#include "cli/command.hpp"
#include "construct/late.hpp"
#include "model/error.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

Vec3 readPlace(const model::Document& document, const std::string& text) {
    if (std::ranges::count(text, ',') != 2) {
        throw model::InputError(fmt::format("--to needs X,Y,Z, not \"{}\"", text));
    }
    const std::size_t first = text.find(',');
    const std::size_t second = text.rfind(',');
    const Vec3 place{solve::evaluate(document, text.substr(0, first)),
                     solve::evaluate(document, text.substr(first + 1, second - first - 1)),
                     solve::evaluate(document, text.substr(second + 1))};
    if (!(norm(place) <= 1e12)) {
        throw model::InputError("--to is farther out than the limit of 1e12");
    }
    return place;
}

ExitStatus runDrag(Invocation& call) {
    model::Document document = call.load();
    const model::VertexId vertex{static_cast<std::uint32_t>(call.count("--vertex", 1, 2'000'000'000))};
    if (!document.vertices.contains(vertex)) {
        throw model::InputError(fmt::format("there is no vertex {}", model::number(vertex)));
    }
    const Vec3 shift = readPlace(document, call.text("--to")) - document.at(vertex);
    const std::size_t steps = call.count("--steps", 20, 100'000);
    solve::Drag drag(document, std::array{vertex});
    if (!drag.isReady()) {
        return call.finish(ExitStatus::noAnswer, describeFailure(document, solve::solve(document)));
    }
    std::chrono::duration<double> slowest{};
    for (std::size_t step = 1; step <= steps; ++step) {
        const auto started = std::chrono::steady_clock::now();
        drag.pull((static_cast<double>(step) / static_cast<double>(steps)) * shift);
        slowest = std::max<std::chrono::duration<double>>(slowest, std::chrono::steady_clock::now() - started);
    }
    drag.solver().storeIn(document);
    if (!document.recipe.late.empty() && !construct::solveAll(document, document).isSolved()) {
        return call.finish(ExitStatus::noAnswer, "the late constraints cannot be met there");
    }
    const Vec3& at = document.at(vertex);
    call.report().vector("at", at).number("slowest_step_seconds", slowest.count());
    call.say(fmt::format("Vertex {} is at ({}, {}, {})", model::number(vertex), model::shortText(at.x),
                         model::shortText(at.y), model::shortText(at.z)));
    call.save(document);
    return call.finish();
}

} // namespace

Command dragCommand() {
    return {"drag",
            "Drag a vertex as near to a place as the constraints allow",
            "  knarr-cli drag linkage.knarr --vertex 2 --to=-35,0,0 -o turned.knarr",
            {outputOption(false),
             {.name = "--vertex", .placeholder = "ID", .help = "The vertex to drag", .required = true},
             {.name = "--to", .placeholder = "X,Y,Z", .help = "Where the pointer ends", .required = true},
             {.name = "--steps", .placeholder = "N", .help = "In how many pointer moves (default 20)"}},
            runDrag};
}

} // namespace knarr::cli
