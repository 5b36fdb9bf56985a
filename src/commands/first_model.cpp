#include "commands/first_model.hpp"

#include "model/editing.hpp"
#include "model/topology.hpp"

namespace knarr::commands {
namespace {

/// Whether the three neighbours of some vertex are joined to one another.
bool hasRingedCorner(const model::Document& document) {
    const model::Topology topology(document);
    return std::ranges::any_of(document.vertices, [&](const model::Vertex& vertex) {
        const auto spokes = topology.spokesAt(vertex.id);
        return spokes.size() == 3 && findEdge(document, spokes[0].to, spokes[1].to) &&
               findEdge(document, spokes[1].to, spokes[2].to) && findEdge(document, spokes[2].to, spokes[0].to);
    });
}

bool setsLength(const FirstModel::Edit& edit) {
    return edit.after.edges == edit.before.edges &&
           std::ranges::any_of(edit.after.constraints, [&](const model::Constraint& constraint) {
               return traitsOf(constraint.type).quantity == model::Quantity::length &&
                      !edit.before.constraints.contains(constraint.id);
           });
}

constexpr std::array<FirstModel::Step, 5> firstModelSteps{{
    {"Draw a cut",
     "With *Line*, click a point on each of the three edges that meet at the cube's nearest top corner, then the "
     "first point again.",
     [](const FirstModel::Edit& edit) { return hasRingedCorner(edit.after); }},
    {"Erase the corner", "Choose *Erase* and click the corner that you drew around.",
     [](const FirstModel::Edit& edit) {
         return edit.after.vertices.size() < edit.before.vertices.size() && !hasRingedCorner(edit.after) &&
                !model::Topology(edit.after).isClosed();
     }},
    {"Find the faces", "Press *Interpret*, then *Accept*. Knarr works out the missing face.",
     [](const FirstModel::Edit& edit) { return edit.name == "Interpret" && model::Topology(edit.after).isClosed(); }},
    {"Set a length", "Choose *Select*, click an edge, press *Dimension*, type a length and press Enter.", setsLength},
    {"See its range", "Rest the pointer on the dimension to see how far it may go, and drag its diamond.",
     [](const FirstModel::Edit& edit) { return edit.wasDragged && edit.name.starts_with("Change"); }},
}};

} // namespace

std::span<const FirstModel::Step> FirstModel::steps() {
    return firstModelSteps;
}

void FirstModel::observe(const edit::Editor& editor) {
    const edit::Snapshot& now = editor.history().current();
    const edit::Snapshot before = std::exchange(seen_, now);
    if (!before || before == now) {
        hasDragged_ = editor.shown() != now && !editor.ranges().focus().empty();
        return;
    }
    if (const auto undone = std::ranges::find(starts_, now); undone != starts_.end()) {
        starts_.erase(undone, starts_.end());
    } else if (starts_.size() < firstModelSteps.size() &&
               firstModelSteps.at(starts_.size()).isDone({*before, *now, editor.history().undoName(), hasDragged_})) {
        starts_.push_back(before);
    }
}

} // namespace knarr::commands
