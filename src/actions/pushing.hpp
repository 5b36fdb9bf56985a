#pragma once

#include "actions/regions.hpp"

namespace knarr::actions {

/// What Push/Pull does with a region.
struct Push {
    enum class Result { add, cut, newBody };

    double distance = 0; ///< Along the normal of the region's plane.
    std::string formula; ///< For its size, if that was typed.
    Result result = Result::add;
    bool isThrough = false, isBothWays = false;
    std::optional<NamedPlane> upTo;
    std::string draft; ///< A formula for the angle at which its walls lean in; empty for none.
};

/// With the push as a step. A loose drawn face that it was made from goes, and leaves its edges.
[[nodiscard]] model::Document withPush(model::Document document, const Region& region, const Push& push);

/// With the region turned about a line or a round face's axis. `degrees` is a formula.
[[nodiscard]] model::Document withRevolution(model::Document document, const Region& region, const Reference& axis,
                                             const std::string& degrees, Push::Result result);

/// Whether the step is a push by a distance.
[[nodiscard]] bool takesDraft(const model::Step& step);
/// `degrees` is a formula.
void setDraft(model::Document& document, model::StepId step, const std::string& degrees);

/// The parameter that moves this end face of an earlier push, and whether pulling the face makes it larger.
[[nodiscard]] std::optional<std::pair<std::string, bool>> parameterBehind(const model::Document& drawn,
                                                                          const solid::Surface& face);

/// The faces that a ray passes through, the nearest first, each with how far away it is.
[[nodiscard]] std::vector<std::pair<double, model::FaceId>> facesAlong(const model::Document& solid, const Vec3& from,
                                                                       const Vec3& way);

} // namespace knarr::actions
