#pragma once

#include "solid/polyhedron.hpp"

namespace knarr::solid {

enum class Boolean { unite, subtract, intersect };

/// How two solids lie to each other. A touch along a line or at a point does not count.
enum class Contact { apart, faceToFace, overlapping };

struct Combined {
    Polyhedron solid;
    Contact contact = Contact::apart;
};

/// The regularised Boolean: closed, with no films, and with flush neighbours joined. Each result is checked to be
/// closed; nothing if no tolerance gives one that is.
[[nodiscard]] std::optional<Combined> combine(Boolean operation, const Polyhedron& first, const Polyhedron& second);

/// With each of the others in turn. Those that are apart from each other are taken together, in one pass.
[[nodiscard]] std::optional<Combined> combineAll(Boolean operation, Polyhedron first, std::vector<Polyhedron> others);

} // namespace knarr::solid
