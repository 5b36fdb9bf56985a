#include "construct/operations.hpp"

#include "construct/profiles.hpp"
#include "geometry/box.hpp"
#include "geometry/tolerance.hpp"
#include "model/units.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::construct {
namespace {

Slot slotFrom(std::string_view text) {
    const std::size_t colon = text.find(':');
    const std::size_t mark = std::min(text.find_first_of("=?."), text.size());
    const bool repeats = text.ends_with("...");
    return {std::string(text.substr(0, colon)), std::string(text.substr(colon + 1, mark - colon - 1)),
            std::string(repeats || mark == text.size() ? "" : text.substr(mark + 1)),
            text.substr(mark).starts_with('?'), repeats};
}

bool isModest(const Object& object) {
    constexpr double most = 1e12;
    const Frame* frame = frameOf(object);
    return (object.as<double>() == nullptr || std::abs(*object.as<double>()) <= most) &&
           (frame == nullptr || norm(frame->origin) <= most) &&
           std::ranges::all_of(cornersOf(object),
                               [](const Outline::Corner& corner) { return norm(corner.at) <= most; });
}

} // namespace

bool Slot::accepts(const Object& object) const {
    return isNumber()
               ? object.as<double>() != nullptr
               : kinds == "any" || ('|' + kinds + '|').find(fmt::format("|{}|", kindOf(object))) != std::string::npos;
}

double Call::positive(std::size_t place, std::string_view what) const {
    if (!(number(place) > 0)) {
        throw NoSuchObject(fmt::format("its {} is not above zero", what));
    }
    return number(place);
}

std::size_t Call::whole(std::size_t place, std::size_t least, std::size_t most) const {
    const double value = std::round(number(place));
    if (std::abs(number(place) - value) > 1e-9 || value < static_cast<double>(least) ||
        value > static_cast<double>(most)) {
        throw NoSuchObject(fmt::format("its count must be a whole number from {} to {}, not {}", least, most,
                                       model::shortText(number(place))));
    }
    return static_cast<std::size_t>(value);
}

Vec3 Call::direction(std::size_t place) const {
    const Vec3 way = unit(arguments[place]->as<Line>()->end - at(place));
    if (way == Vec3{}) {
        throw NoSuchObject("a line has no length");
    }
    return way;
}

Operation::Operation(Group ofGroup, std::string_view called, std::string_view signature, std::string_view does,
                     Object (*evaluation)(const Call&), std::size_t solutions)
    : group(ofGroup), name(called), help(does), evaluate(evaluation), picks(solutions) {
    for (std::size_t from = 0; from < signature.size();) {
        const std::size_t to = std::min(signature.find(' ', from), signature.size());
        inputs.push_back(slotFrom(signature.substr(from, to - from)));
        from = to + 1;
    }
}

bool Operation::takes(std::size_t argumentCount) const {
    return std::cmp_greater_equal(argumentCount, std::ranges::count(inputs, false, &Slot::optional)) &&
           (argumentCount <= inputs.size() || inputs.back().repeats);
}

Object Operation::operator()(const Call& call) const {
    try {
        Object result = evaluate(call);
        if (auto* curve = group == Group::circle ? std::get_if<Circle>(&result) : nullptr) {
            curve->isTrue = curve->facets == 0;
            curve->facets = curve->isTrue ? facetsOver(curve->sweep, curve->radius, {}) : curve->facets;
        }
        if (auto* part = std::get_if<Part>(&result); part != nullptr && part->label.empty()) {
            part->label = call.label;
        }
        return isModest(result) ? result : Missing{"it runs off to infinity"};
    } catch (const NoSuchObject& failure) {
        return Missing{failure.what()};
    }
}

const std::vector<Operation>& allOperations() {
    static const std::vector<Operation> operations = [] {
        std::vector<Operation> all;
        addLinearOperations(all);
        addCircleOperations(all);
        addProfileOperations(all);
        addSolidOperations(all);
        addBodyOperations(all);
        addFinishingOperations(all);
        addFaceOperations(all);
        addAttachedOperations(all);
        addRepeatOperations(all);
        addSketchOperations(all);
        std::ranges::stable_sort(all, {}, &Operation::group);
        return all;
    }();
    return operations;
}

const Operation* findOperation(std::string_view name) {
    const auto found = std::ranges::find(allOperations(), name, &Operation::name);
    return found == allOperations().end() ? nullptr : &*found;
}

bool consumesParts(std::string_view operation) {
    constexpr std::array consumers{"row",   "ring",   "choose",   "unite",  "subtract", "intersect",
                                   "moved", "turned", "mirrored", "fillet", "chamfer",  "shell"};
    return model::includes(consumers, operation);
}

Object featureOf(Feature::Kind kind, Outline profile, solid::ShapeRef shape) {
    return Part{{{.kind = kind, .outline = std::move(profile), .shape = std::move(shape)}}};
}

Frame commonPlane(const Call& call) {
    std::vector<Vec3> points;
    const Frame* own = nullptr;
    bool isGiven = false;
    for (const Ref& argument : call.arguments) {
        if (const Frame* frame = frameOf(*argument);
            own == nullptr || (!isGiven && argument->as<Circle>() != nullptr)) {
            own = frame;
            isGiven = argument->as<Circle>() != nullptr;
        }
        std::ranges::transform(cornersOf(*argument), std::back_inserter(points), &Outline::Corner::at);
    }
    const double near = geometry::tolerance::planar * geometry::boxAround(points).diagonal();
    const auto holdsAll = [&](const Frame& frame) {
        return std::ranges::all_of(
            points, [&](const Vec3& at) { return std::abs(dot(at - frame.origin, frame.normal)) <= near; });
    };
    if (own != nullptr && holdsAll(*own)) {
        return *own;
    }
    if (points.size() >= 3) {
        const auto [a, b, c] = geometry::widestTriangle(points);
        const Vec3 normal = cross(points[b] - points[a], points[c] - points[a]);
        // A fixed side, so that the numbering of solutions does not depend on the order of the points.
        if (const Frame frame = frameFacing(points[0], dot(normal, {0.01, -0.1, 1}) < 0 ? -normal : normal);
            normal != Vec3{} && holdsAll(frame)) {
            return frame;
        }
    }
    throw NoSuchObject("its objects do not lie in one plane");
}

} // namespace knarr::construct
