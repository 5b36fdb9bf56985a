#pragma once

#include "model/bodies.hpp"

namespace knarr::present {

/// Where an exploded view shows the bodies of a solid.
class Explosion {
public:
    /// With no spread, nothing moves. The solid must outlast it.
    Explosion(const model::Document& solid, double spread);

    [[nodiscard]] Vec3 shiftOf(model::VertexId vertex) const {
        return shifts_.empty() ? Vec3{} : shifts_[solid_->vertices.rank(vertex)];
    }

    struct Tag {
        std::string name;
        Vec3 at;
    };
    std::vector<Tag> tags; ///< At the middles of the bodies that are shown.

private:
    const model::Document* solid_;
    std::vector<Vec3> shifts_;
};

} // namespace knarr::present
