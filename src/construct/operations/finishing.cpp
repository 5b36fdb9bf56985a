#include "construct/operations.hpp"

namespace knarr::construct {
namespace {

using Change = solid::Modified::Kind;

/// The size is at `sizePlace`, and the places follow it.
solid::Modified changeFrom(const Call& call, Change change, std::size_t sizePlace) {
    const double size = call.positive(sizePlace, change == Change::fillet    ? "radius"
                                                 : change == Change::chamfer ? "size"
                                                                             : "thickness");
    solid::Modified modified{change, call.label, size};
    for (std::size_t i = sizePlace + 1; i < call.arguments.size(); ++i) {
        const auto* place = call[i].as<solid::Place>();
        modified.places.push_back(place != nullptr ? *place : solid::Place{.point = call.at(i)});
    }
    return modified;
}

/// A row of bodies counts as their union.
template <Change change>
Object changedBody(const Call& call) {
    solid::Combination whole;
    for (const Feature& feature : call[0].as<Part>()->features) {
        if (feature.kind != Feature::Kind::body) {
            throw NoSuchObject("it takes only a body, such as extrude makes");
        }
        whole.operands.push_back(feature.shape);
    }
    if (whole.operands.empty()) {
        return Part{};
    }
    solid::Modified modified = changeFrom(call, change, 1);
    modified.operand = whole.operands.size() == 1 ? whole.operands[0] : shapeOf(whole);
    return featureOf(Feature::Kind::body, {}, shapeOf(std::move(modified)));
}

template <Change change>
Object changeOfModel(const Call& call) {
    solid::ShapeRef shape = shapeOf(changeFrom(call, change, 0));
    return featureOf(Feature::Kind::modify, {}, std::move(shape));
}

} // namespace

void addFinishingOperations(std::vector<Operation>& operations) {
    const auto add = [&](std::string_view name, std::string_view signature, std::string_view help,
                         Object (*evaluate)(const Call&)) {
        operations.emplace_back(Operation::Group::solid, name, signature, help, evaluate).isForTools = true;
    };
    add("fillet", "body:part radius:length=2 edge:point|place...", "The body with its edges rounded.",
        changedBody<Change::fillet>);
    add("chamfer", "body:part size:length=1 edge:point|place...", "The body with its edges bevelled.",
        changedBody<Change::chamfer>);
    add("shell", "body:part thickness:length=2 face:point|place?...", "The body, hollow, with these faces open.",
        changedBody<Change::shell>);
    add("fillet_edges", "radius:length=2 edge:point|place...", "Round edges of what is there.",
        changeOfModel<Change::fillet>);
    add("chamfer_edges", "size:length=1 edge:point|place...", "Bevel edges of what is there.",
        changeOfModel<Change::chamfer>);
    add("shell_body", "thickness:length=2 face:point|place...",
        "Hollow the bodies that have these faces, and leave them open.", changeOfModel<Change::shell>);
    add("hollow_body", "thickness:length=2 of:point|plane|circle|face", "Hollow a body, and leave it closed.",
        [](const Call& call) -> Object {
            const solid::Modified shell{Change::shell, call.label, call.positive(0, "thickness")};
            return Part{{{.kind = Feature::Kind::modify, .shape = shapeOf(shell), .targets = {call.labels[1]}}}};
        });
}

} // namespace knarr::construct
