#pragma once

#include "model/shells.hpp"

namespace knarr::model {

/// One connected lump of material: its outer shell, then its cavities. Or one open shell.
struct Piece {
    std::vector<Shell> shells;

    [[nodiscard]] bool isClosed() const { return shells.front().closed; }
    [[nodiscard]] double volume() const;
    [[nodiscard]] std::vector<FaceId> faces() const;
};

/// The pieces that share a name. Bodies may touch one another, but not overlap.
struct Body {
    BodyId id{}; ///< Zero while its name is automatic.
    std::string name;
    std::vector<Piece> pieces;
    BodyLook look;

    [[nodiscard]] bool isClosed() const;
    /// Of its closed pieces.
    [[nodiscard]] double volume() const;
    [[nodiscard]] geometry::Box bounds() const;
    /// Sorted.
    [[nodiscard]] std::vector<FaceId> faces() const;
};

/// In the order of their vertices. A closed piece without a name is a body by itself; open ones without make up one.
[[nodiscard]] std::vector<Body> bodiesOf(const Document& document);

/// Gives the faces' vertices to a new body.
void nameBody(Document& document, std::span<const FaceId> faces, std::string name);

/// Forgets the names that no vertex has.
void dropUnusedBodyNames(Document& document);

} // namespace knarr::model
