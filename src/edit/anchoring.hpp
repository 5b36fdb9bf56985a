#pragma once

#include "model/document.hpp"

namespace knarr::edit {

/// Least motion would spread a change over both ends of a length. In the window a solid stays on the ground and at its
/// corner, and a line keeps its lower, left or front end, unless something else pins the model. Typing, dragging,
/// ranges and ghosts all go through this, and so agree.
class Anchoring {
public:
    /// `name` is the dimension or the parameter that changes; with none, nothing is held.
    Anchoring(const model::Document& before, const std::string& name);
    /// For several values at once.
    explicit Anchoring(const model::Document& before) : Anchoring(before, nullptr) {}

    /// With one end of a length locked; for an angle between faces, all that it does not need to move.
    [[nodiscard]] model::Document held(model::Document document) const;
    /// Takes the locks off again, and moves the model back as a whole: to its corner, or onto the first arm of an
    /// angle.
    void release(model::Document& solved) const;

private:
    Anchoring(const model::Document& before, const model::Constraint* dimension);

    std::vector<model::VertexId> base_, locked_;
    std::vector<Vec3> places_;
    std::optional<Vec3> corner_;
    bool mayTurn_ = false;
};

/// The vertices of the end of a dimension that stays: one for a length, and for an angle one arm.
[[nodiscard]] std::vector<model::VertexId> baseOf(const model::Document& document, const model::Constraint& dimension);

} // namespace knarr::edit
