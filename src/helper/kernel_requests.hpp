#pragma once

#include "geometry/plane.hpp"

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

/// What `knarr-kernel` can be asked, and what it answers. Lengths are millimetres.
namespace knarr::helper {

enum class KernelRequest : std::uint8_t { readStep, writeStep };

struct FacetedBody {
    std::string name;
    std::vector<std::array<Vec3, 3>> triangles;

    static auto fields(auto& self) { return std::tie(self.name, self.triangles); }
};

struct StepContents {
    struct Counts {
        std::size_t curvedFaces = 0, unfacetedFaces = 0;
        /// What the file holds, and Open CASCADE did not deliver.
        std::size_t lostSolids = 0, lostFaces = 0, faultyEntities = 0;
    };

    bool isMalformed = false;
    std::vector<FacetedBody> solids;
    std::vector<std::array<Vec3, 3>> looseTriangles;
    std::vector<std::array<Vec3, 2>> lines;
    Counts counts;

    static auto fields(auto& self) {
        return std::tie(self.isMalformed, self.solids, self.looseTriangles, self.lines, self.counts);
    }
};

struct ReadStep {
    static constexpr KernelRequest kind = KernelRequest::readStep;
    using Answer = StepContents;

    std::string text;

    static auto fields(auto& self) { return std::tie(self.text); }
};

struct FlatFace {
    geometry::Plane plane;
    std::vector<std::vector<std::uint32_t>> loops; ///< Places in the request's points.

    static auto fields(auto& self) { return std::tie(self.plane, self.loops); }
};

/// An outer shell and its cavities, or one open shell.
struct FlatPiece {
    bool isClosed = true;
    std::vector<std::vector<FlatFace>> shells;

    static auto fields(auto& self) { return std::tie(self.isClosed, self.shells); }
};

struct FlatBody {
    std::string name;
    std::vector<FlatPiece> pieces;

    static auto fields(auto& self) { return std::tie(self.name, self.pieces); }
};

/// The answer is the file's text, or empty if that cannot be made.
struct WriteStep {
    static constexpr KernelRequest kind = KernelRequest::writeStep;
    using Answer = std::string;
    static constexpr int digits = 15;

    double tolerance = 0;
    std::vector<Vec3> points;
    std::vector<FlatBody> bodies;
    std::vector<std::array<Vec3, 2>> lines;

    static auto fields(auto& self) { return std::tie(self.tolerance, self.points, self.bodies, self.lines); }
};

} // namespace knarr::helper
