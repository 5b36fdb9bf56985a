#pragma once

#include "construct/builder.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "construct/recipe_text.hpp"
#include "io/formats.hpp"
#include "leeway/built_ranges.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

namespace knarr::test {

/// Writes steps as text, for tests and benchmarks.
class Steps {
public:
    /// Returns the name that it gave the step.
    template <class... Arguments>
    std::string add(std::string_view operation, const Arguments&... arguments) {
        std::string list;
        ((list += fmt::format("{}{}", list.empty() ? "" : ", ", arguments)), ...);
        std::string name = fmt::format("step{}", lines_.size() + 1);
        lines_.push_back({fmt::format("{} = {}({})", name, operation, list)});
        return name;
    }

    std::string point(const Vec3& at) { return add("point", at.x, at.y, at.z); }

    std::string box(const Vec3& low, const Vec3& high) {
        const Vec3 middle = mix(low, high, 0.5);
        return add("extrude", add("rectangle", point({middle.x, middle.y, low.z}), high.x - low.x, high.y - low.y),
                   high.z - low.z);
    }

    std::string circle(const Vec3& at, const Vec3& axis, double radius) {
        return add("circle", add("on_plane", add("plane_at", at.x, at.y, at.z, axis.x, axis.y, axis.z), 0, 0), radius);
    }

    std::string rod(const Vec3& base, const Vec3& axis, double radius, double length) {
        return add("extrude", circle(base, axis, radius), length);
    }

    [[nodiscard]] model::Document document(std::vector<model::Parameter> parameters = {},
                                           model::Document drawn = {}) const {
        drawn.recipe = construct::recipeFrom(lines_);
        drawn.parameters = std::move(parameters);
        construct::checkRecipe(drawn);
        return drawn;
    }

private:
    std::vector<construct::RecipeLine> lines_;
};

inline construct::Built builtForExport(const model::Document& drawn) {
    construct::Evaluator evaluator;
    return build(drawn, evaluator, construct::finenessForExport(drawn));
}

inline model::Document example(const std::string& name) {
    return construct::drawnPartOf(io::load(KNARR_SOURCE_DIR "/resources/examples/" + name + ".knarr").document);
}

inline ranges::Range rangeOf(const model::Document& drawn, const std::string& name,
                             const ranges::Options& options = {}) {
    return leeway::Ranges(std::make_shared<const model::Document>(drawn)).of(name, options);
}

/// Throws if it cannot be solved.
inline model::Document withValue(const model::Document& before, const std::string& name, double value) {
    model::Document document = before;
    construct::assign(document, name, value);
    if (!construct::solveAll(document, before, {.explain = false}).isSolved()) {
        throw std::runtime_error(name + " cannot take that value");
    }
    return document;
}

} // namespace knarr::test
