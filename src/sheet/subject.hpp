#pragma once

#include "io/support/import.hpp"
#include "model/bodies.hpp"
#include "workshop/stock.hpp"

namespace knarr::sheet {

/// A face that is curved both ways: a groove, a blend along an arc, or with no radius a ball.
struct Torus {
    Vec3 centre, axis;
    double radius = 0, tube = 0;
    std::vector<model::FaceId> facets;
};

/// A solid, with what its facets stand for.
struct TrueSolid {
    model::Document solid;
    io::TrueShape shape;
    std::vector<model::FaceId> curvedFaces; ///< Sorted.
    std::vector<Torus> tori;

    [[nodiscard]] bool isCurved(model::FaceId face) const { return std::ranges::binary_search(curvedFaces, face); }
    [[nodiscard]] bool isSmooth(model::EdgeId edge) const {
        return std::ranges::binary_search(shape.smoothEdges, edge);
    }
};

/// A dimension that the user has set.
struct Given {
    enum class Kind { length, diameter, angle };

    model::ConstraintId id{};
    Kind kind = Kind::length;
    std::string name; ///< Empty unless the user chose it.
    bool isReference = false;
    std::vector<Vec3> points; ///< The two ends; the centre and a point on the rim; or three, with the corner second.
    Vec3 way;                 ///< That a length is measured along.
};

/// What one sheet shows, turned square to its views.
struct Subject : TrueSolid {
    std::vector<Given> given;
    std::vector<double> parameters; ///< Those that are lengths.
    geometry::Box bounds;

    /// Within which two things are at one place.
    [[nodiscard]] double tolerance() const { return 1e-5 * bounds.diagonal(); }
};

/// Bodies of one shape and material. A mirror image is another part.
struct Part {
    struct Member {
        model::Body body;
        workshop::Stock stock; ///< In which all members look the same: long side along x, worked face to the front.
    };

    std::vector<Member> members;

    [[nodiscard]] std::vector<std::string> names() const;
};

/// The longest first.
[[nodiscard]] std::vector<Part> partsOf(const TrueSolid& whole);

/// All of it, in the coordinates of `stock`. `parameters` are those that are lengths.
[[nodiscard]] Subject subjectOf(const TrueSolid& whole, const workshop::Stock& stock, std::vector<double> parameters);
[[nodiscard]] Subject subjectOf(const TrueSolid& whole, const Part& part, std::vector<double> parameters);

/// The points of an arc that is only sketched.
[[nodiscard]] std::vector<Vec3> pointsAlong(const io::TrueShape::Arc& arc);

} // namespace knarr::sheet
