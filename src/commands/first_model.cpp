#include "commands/first_model.hpp"

#include "model/topology.hpp"

namespace knarr::commands {
namespace {

bool hasDimension(const edit::Editor& editor) {
    return std::ranges::any_of(editor.document().constraints, model::isDimension);
}

constexpr std::array<FirstModel::Step, 5> firstModelSteps{{
    {"Draw a cut",
     "With *Line*, click a point on each of the three edges that meet at the cube's nearest top corner, then the "
     "first point again.",
     [](const edit::Editor& editor) {
         constexpr std::size_t edgesOfCutCube = 18;
         const model::Document& document = editor.document();
         return document.edges.size() >= edgesOfCutCube &&
                model::Topology(document).connectedTo(document.edges.atRank(0).ends).size() == document.vertices.size();
     }},
    {"Erase the corner", "Choose *Erase* and click the corner that you drew around.",
     [](const edit::Editor& editor) { return !model::Topology(editor.document()).isClosed(); }},
    {"Find the faces", "Press *Interpret*, then *Accept*. Knarr works out the missing face.",
     [](const edit::Editor& editor) { return model::Topology(editor.document()).isClosed(); }},
    {"Set a length", "Choose *Select*, click an edge, press *Dimension*, type a length and press Enter.", hasDimension},
    {"See its range", "Rest the pointer on the dimension to see how far it may go, and drag its diamond.",
     [](const edit::Editor& editor) { return editor.history().undoName().starts_with("Change"); }},
}};

} // namespace

std::span<const FirstModel::Step> FirstModel::steps() {
    return firstModelSteps;
}

void FirstModel::observe(const edit::Editor& editor) {
    while (done_ < firstModelSteps.size() && firstModelSteps.at(done_).isDone(editor)) {
        ++done_;
    }
}

} // namespace knarr::commands
