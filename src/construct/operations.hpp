#pragma once

#include "construct/objects.hpp"

#include <algorithm>
#include <stdexcept>

namespace knarr::construct {

namespace limits {
constexpr std::size_t count = 1000; ///< Of one row or ring.
constexpr std::size_t facets = 720;
constexpr std::size_t features = 5000;
constexpr std::size_t corners = 100'000; ///< Of all features' outlines.
constexpr std::size_t depth = 400;       ///< Of steps that wait for one another, through all parts.
constexpr std::size_t steps = 200'000;   ///< Evaluated in all.
} // namespace limits

/// One parameter of an operation.
struct Slot {
    std::string name;
    /// The kinds that fit, parted by `|`. Those of numbers are `length`, `angle`, `count` and `value`.
    std::string kinds;
    std::string initial;   ///< For a number: what to offer.
    bool optional = false; ///< Left out, it is `initial`.
    bool repeats = false;

    [[nodiscard]] bool isNumber() const { return !initial.empty(); }
    [[nodiscard]] bool accepts(const Object& object) const;
};

/// The evaluated arguments of one step. Its accessors throw NoSuchObject for a value that makes no sense.
struct Call {
    std::vector<Ref> arguments;
    std::size_t pick = 0;
    /// Of the step and of each argument that is an object. A label is a name that survives renaming; see labels.hpp.
    std::string label;
    std::vector<std::string> labels;
    model::Attachment data;

    [[nodiscard]] const Object& operator[](std::size_t place) const { return *arguments[place]; }
    [[nodiscard]] double number(std::size_t place) const { return *arguments[place]->as<double>(); }
    [[nodiscard]] double positive(std::size_t place, std::string_view what) const;
    [[nodiscard]] std::size_t whole(std::size_t place, std::size_t least, std::size_t most) const;
    [[nodiscard]] const Frame& frame(std::size_t place) const { return *frameOf(*arguments[place]); }
    /// A point's place, a line's start or a circle's centre.
    [[nodiscard]] const Vec3& at(std::size_t place) const { return frame(place).origin; }
    /// Of a line.
    [[nodiscard]] Vec3 direction(std::size_t place) const;
    [[nodiscard]] const Circle& circle(std::size_t place) const { return *arguments[place]->as<Circle>(); }
};

/// Thrown by an operation whose result does not exist.
struct NoSuchObject : std::runtime_error {
    using runtime_error::runtime_error;
};

struct Operation {
    enum class Group { value, point, line, circle, plane, outline, solid };

    /// `signature` is a list such as "centre:point radius:length=10 facets:count?24 rest:point...".
    Operation(Group ofGroup, std::string_view called, std::string_view signature, std::string_view does,
              Object (*evaluation)(const Call&), std::size_t solutions = 1);

    Group group;
    std::string_view name, help;
    std::vector<Slot> inputs;
    Object (*evaluate)(const Call&);
    std::size_t picks;
    bool isForTools = false; ///< A tool writes it, so no menu offers it.

    [[nodiscard]] bool takes(std::size_t argumentCount) const;
    [[nodiscard]] const Slot& slotAt(std::size_t place) const { return inputs[std::min(place, inputs.size() - 1)]; }
    /// Missing, and never a NaN, if there is no result.
    [[nodiscard]] Object operator()(const Call& call) const;
};

[[nodiscard]] const std::vector<Operation>& allOperations();
[[nodiscard]] const Operation* findOperation(std::string_view name);

/// Whether the step uses up a part that it is given, so that only its own result changes the solid.
[[nodiscard]] bool consumesParts(std::string_view operation);

void addLinearOperations(std::vector<Operation>& operations);
void addCircleOperations(std::vector<Operation>& operations);
void addProfileOperations(std::vector<Operation>& operations);
void addSolidOperations(std::vector<Operation>& operations);
void addBodyOperations(std::vector<Operation>& operations);
void addFinishingOperations(std::vector<Operation>& operations);
void addFaceOperations(std::vector<Operation>& operations);
void addAttachedOperations(std::vector<Operation>& operations);
void addRepeatOperations(std::vector<Operation>& operations);
void addSketchOperations(std::vector<Operation>& operations);

/// A part of one feature.
[[nodiscard]] Object featureOf(Feature::Kind kind, Outline profile, solid::ShapeRef shape);

/// The plane that all the geometric arguments lie in. Throws NoSuchObject if there is none.
[[nodiscard]] Frame commonPlane(const Call& call);

} // namespace knarr::construct
