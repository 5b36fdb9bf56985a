#pragma once

#include "geometry/box.hpp"
#include "geometry/rotation.hpp"
#include "model/constraint.hpp"
#include "model/recipe.hpp"
#include "model/table.hpp"
#include "model/units.hpp"

#include <array>
#include <span>

namespace knarr::model {

struct Vertex {
    VertexId id{};
    Vec3 at;
    bool locked = false;
    BodyId body{}; ///< The named body that it is part of, with all that faces join it to; see bodies.hpp.

    friend bool operator==(const Vertex&, const Vertex&) = default;
};

struct Edge {
    EdgeId id{};
    std::array<VertexId, 2> ends{};

    [[nodiscard]] bool has(VertexId vertex) const { return ends[0] == vertex || ends[1] == vertex; }
    [[nodiscard]] VertexId otherEnd(VertexId vertex) const { return ends[0] == vertex ? ends[1] : ends[0]; }
    friend bool operator==(const Edge&, const Edge&) = default;
};

using Loop = std::vector<VertexId>;

/// The outer loop comes first, counter-clockwise seen from outside; holes run clockwise.
struct Face {
    FaceId id{};
    std::vector<Loop> loops;

    [[nodiscard]] bool has(VertexId vertex) const;
    friend bool operator==(const Face&, const Face&) = default;
};

/// What the user has said of a body, besides its name.
struct BodyLook {
    std::string material;
    std::optional<std::uint32_t> colour; ///< As 0xRRGGBB.
    bool isHidden = false;               ///< In the window only.

    friend bool operator==(const BodyLook&, const BodyLook&) = default;
};

struct BodyName {
    BodyId id{};
    std::string name;
    BodyLook look;
    /// For a body that steps make, and that so has no drawn vertex: the name that the steps give it.
    std::string madeAs;

    friend bool operator==(const BodyName&, const BodyName&) = default;
};

/// A named value that formulas can use.
struct Parameter {
    std::string name;
    std::string value;
    bool unknown = false;               ///< The solver may change it, starting from `value`.
    Quantity quantity = Quantity::none; ///< Stated only where its formula and uses do not tell; see kinds.hpp.
    double tolerance = 0;               ///< How far the value may be off, either way.

    friend bool operator==(const Parameter&, const Parameter&) = default;
};

/// Vertices that keep their shape and move by one transform. Its position is the mean of the vertices.
struct Component {
    struct Locks {
        bool scale = true, axisScales = true, position = false, rotation = false;
        friend bool operator==(const Locks&, const Locks&) = default;
    };

    ComponentId id{};
    std::string name;
    std::vector<VertexId> vertices;
    Locks locks;
    // The transform so far, which the vertices' coordinates already include.
    double scale = 1;
    Vec3 axisScales{1, 1, 1};
    geometry::Rotation rotation;

    friend bool operator==(const Component&, const Component&) = default;
};

struct View {
    Vec3 towardEye{0, 0, 1};
    Vec3 up{0, 1, 0};
    std::optional<Vec3> eye; ///< Absent in a parallel view.

    /// The picture's right, up and toward the eye: of unit length, and at right angles.
    [[nodiscard]] std::array<Vec3, 3> axes() const {
        const Vec3 right = unit(cross(up, towardEye));
        return {right, cross(unit(towardEye), right), unit(towardEye)};
    }

    friend bool operator==(const View&, const View&) = default;
};

/// Part of an edge, in fractions from its first end.
struct Stretch {
    EdgeId edge{};
    double from = 0, to = 1;

    friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

/// A line drawing that awaits interpretation.
struct Drawing {
    View view;
    std::vector<Stretch> hidden; ///< Sorted and disjoint.
    /// The user has not marked anything: the dashes only remember deleted faces, and do not bind a reading.
    bool provisional = false;

    friend bool operator==(const Drawing&, const Drawing&) = default;
};

/// A photograph that a sketch is traced from.
struct Picture {
    Attachment jpeg;           ///< In base 64.
    Vec3 corner, across, down; ///< The top left, and the whole of each side from there.
    bool isShown = true;

    friend bool operator==(const Picture&, const Picture&) = default;
};

/// In a document whose constructions have been carried out: what was drawn, and they were built on.
struct DrawnPart {
    std::size_t vertexCount = 0; ///< The drawn vertices come first.
    Table<Edge> edges;
    Table<Face> faces;

    friend bool operator==(const DrawnPart&, const DrawnPart&) = default;
};

struct Document {
    Unit units = Unit::millimetre;
    bool fractions = false; ///< Inches, and feet and inches, are shown with fractions.
    double leastWall = 0;   ///< Ranges and drags keep faces that share no corner this far apart.
    Table<Vertex> vertices;
    Table<Edge> edges;
    Table<Face> faces;
    Table<BodyName> bodyNames;
    Table<Constraint> constraints;
    std::vector<Parameter> parameters;
    Table<Component> components;
    std::optional<Drawing> drawing;
    Recipe recipe;
    std::optional<DrawnPart> drawn;
    std::optional<Picture> picture;

    [[nodiscard]] const Vec3& at(VertexId vertex) const { return vertices[vertex].at; }
    friend bool operator==(const Document&, const Document&) = default;
};

[[nodiscard]] geometry::Box boundsOf(const Document& document);
/// The length that tolerances are relative to. Never zero.
[[nodiscard]] double sizeOf(const Document& document);
[[nodiscard]] std::vector<Vec3> positionsOf(const Document& document, std::span<const VertexId> vertices);
[[nodiscard]] Vec3 pointOn(const Document& document, EdgeId edge, double fraction);
[[nodiscard]] double lengthOf(const Document& document, EdgeId edge);
/// The vertices of all the face's loops, in order.
[[nodiscard]] std::vector<VertexId> cornersOf(const Face& face);

/// Calls `visit(from, to)` for each side of each loop.
template <class Visit>
void forEachSide(const Face& face, Visit&& visit) {
    for (const Loop& loop : face.loops) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            visit(loop[i], loop[i + 1 == loop.size() ? 0 : i + 1]);
        }
    }
}

/// Sorts, and removes repeats.
template <class Item>
void makeSet(std::vector<Item>& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// In place of a rank.
constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

template <class Items, class Item>
[[nodiscard]] bool includes(const Items& items, const Item& item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

/// Sorts stretches and joins those that meet.
void normalise(std::vector<Stretch>& stretches);

} // namespace knarr::model
