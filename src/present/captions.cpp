#include "present/captions.hpp"

#include "model/names.hpp"

#include <fmt/format.h>

namespace knarr::present {
namespace {

std::optional<std::size_t> axisAlong(const Vec3& way) {
    const std::size_t axis = dominantAxis(way);
    return std::abs(way[axis]) > (1 - 1e-9) * norm(way) ? std::optional(axis) : std::nullopt;
}

bool hasTellingName(const model::Constraint& constraint) {
    return !hasAutomaticName(constraint) || constraint.type == model::ConstraintType::diameter ||
           constraint.type == model::ConstraintType::angle;
}

std::string unnumberedCaptionOf(const model::Document& document, const model::Constraint& constraint) {
    if (isSize(constraint)) {
        std::string stem(stemFor(document, constraint));
        stem[0] = static_cast<char>(stem[0] - 'a' + 'A');
        return stem;
    }
    if (isDimension(constraint)) {
        return constraint.type == model::ConstraintType::ratio ? "Equal lengths" : "Equal distances";
    }
    const std::optional<std::size_t> axis =
        constraint.type == model::ConstraintType::along ? axisAlong(constraint.axis) : std::nullopt;
    return axis ? fmt::format("Along {}", "xyz"[*axis]) : std::string(traitsOf(constraint.type).title);
}

} // namespace

bool isNumbered(std::string_view name) {
    return !name.empty() && name.back() >= '0' && name.back() <= '9';
}

bool isSize(const model::Constraint& constraint) {
    return isDimension(constraint) &&
           (traitsOf(constraint.type).quantity != model::Quantity::number || constraint.value != "1" ||
            constraint.relation != model::Relation::equal || !hasAutomaticName(constraint));
}

std::string_view stemFor(const model::Document& document, const model::Constraint& dimension) {
    constexpr std::array<std::string_view, 3> sides{"length", "width", "height"};
    const auto side = [&](const Vec3& way, std::string_view otherwise) {
        const std::optional<std::size_t> axis = axisAlong(way);
        return axis ? sides.at(*axis) : otherwise;
    };
    switch (dimension.type) {
    case model::ConstraintType::distance:
        return side(document.at(dimension.vertices[1]) - document.at(dimension.vertices[0]), "length");
    case model::ConstraintType::offset: return side(dimension.axis, "span");
    case model::ConstraintType::diameter: return "diameter";
    case model::ConstraintType::fromPlane: return "margin";
    default: break;
    }
    const model::Quantity quantity = traitsOf(dimension.type).quantity;
    return quantity == model::Quantity::length ? "gap" : quantity == model::Quantity::angle ? "angle" : "factor";
}

std::string captionOf(const model::Document& document, const model::Constraint& constraint) {
    if (hasTellingName(constraint)) {
        return constraint.name;
    }
    std::string caption = unnumberedCaptionOf(document, constraint);
    std::size_t namesakes = 0;
    std::size_t earlier = 0;
    for (const model::Constraint& other : document.constraints) {
        if ((other.type == constraint.type || (isDimension(other) && isDimension(constraint))) &&
            other.id != constraint.id && !hasTellingName(other) && unnumberedCaptionOf(document, other) == caption) {
            ++namesakes;
            earlier += other.id < constraint.id ? 1 : 0;
        }
    }
    return namesakes == 0 ? caption : fmt::format("{} {}", caption, earlier + 1);
}

} // namespace knarr::present
