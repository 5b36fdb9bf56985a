#include "ranges/typed_path.hpp"

#include "model/error.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "ranges/ranges.hpp"
#include "solve/values.hpp"

namespace knarr::ranges {
namespace {

/// The document with its one changed value as it was, and that value's name. Null if there is not just one.
std::pair<std::shared_ptr<model::Document>, std::string> startOfChange(const model::Document& document,
                                                                       const model::Document& before) {
    std::vector<std::string> changed;
    for (const model::Parameter& parameter : document.parameters) {
        const model::Parameter* old = findParameter(before, parameter.name);
        changed.insert(changed.end(), old != nullptr && old->value != parameter.value ? 1 : 0, parameter.name);
    }
    for (const model::Constraint& dimension : document.constraints) {
        const bool isSame =
            before.constraints.contains(dimension.id) && before.constraints[dimension.id].value == dimension.value;
        changed.insert(changed.end(),
                       isDimension(dimension) && dimension.relation == model::Relation::equal && !isSame ? 1 : 0,
                       dimension.name);
    }
    if (changed.size() != 1 || document.vertices.size() != before.vertices.size()) {
        return {};
    }
    auto start = std::make_shared<model::Document>(document);
    if (const model::Constraint* dimension = findConstraint(document, changed[0])) {
        const bool wasHeld = before.constraints.contains(dimension->id) &&
                             before.constraints[dimension->id].relation == model::Relation::equal;
        start->constraints[dimension->id].value = model::exactText(
            wasHeld ? solve::evaluate(before, before.constraints[dimension->id].value) : measure(document, *dimension));
    } else {
        std::ranges::find(start->parameters, changed[0], &model::Parameter::name)->value =
            model::exactText(solve::evaluate(before, changed[0]));
    }
    return {std::move(start), changed[0]};
}

template <class Find>
bool moveBy(model::Document& document, const model::Document& before, Find find) {
    std::vector<Vec3> shape;
    try {
        if (const auto [start, name] = startOfChange(document, before); start) {
            RangeFinder finder(start);
            shape = finder.hasRange(name) ? find(finder, name, solve::evaluate(document, name)) : shape;
        }
    } catch (const model::InputError&) {
        // The solver will say what is wrong with the value.
        return false;
    }
    for (std::size_t rank = 0; rank < shape.size(); ++rank) {
        document.vertices.atRank(rank).at = shape[rank];
    }
    return !shape.empty();
}

} // namespace

bool moveAlongRange(model::Document& document, const model::Document& before, const std::stop_token& stop) {
    return document.components.empty() &&
           moveBy(document, before, [&](RangeFinder& finder, const std::string& name, double value) {
               return finder.looseShapeAt(name, value, stop);
           });
}

bool jumpToOtherInterval(model::Document& document, const model::Document& before) {
    const model::Document unmoved = document;
    if (!moveBy(document, before, [](RangeFinder& finder, const std::string& name, double value) {
            return finder.constructedAt(name, value);
        })) {
        return false;
    }
    // It is constructed about its first side, which need not be where the one lock is.
    const auto locked = std::ranges::find_if(unmoved.vertices, &model::Vertex::locked);
    const Vec3 back = locked == unmoved.vertices.end() ? Vec3{} : locked->at - document.at(locked->id);
    for (std::size_t rank = 0; rank < document.vertices.size(); ++rank) {
        model::Vertex& vertex = document.vertices.atRank(rank);
        vertex.at = vertex.locked ? unmoved.at(vertex.id) : vertex.at + back;
    }
    return true;
}

} // namespace knarr::ranges
