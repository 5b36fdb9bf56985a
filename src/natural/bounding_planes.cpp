#include "natural/bounding_planes.hpp"

#include "model/document.hpp"
#include "natural/cells.hpp"

#include <algorithm>

namespace knarr::natural {
namespace {

/// A line at which a face passes in front of something, and so has a hidden neighbour.
struct Outline {
    std::size_t line = 0, owner = 0;
    std::array<Vec3, 2> ends;
    Vec3 way;
    Vec2 inward; ///< Into its face, on the paper.
};

class PlaneGatherer {
public:
    PlaneGatherer(const LineDrawing& drawing, const Front& front)
        : drawing_(drawing), front_(front), frame_(front.frame) {}

    std::vector<geometry::Plane> run() {
        for (std::size_t line = 0; line < drawing_.lines.size(); ++line) {
            noteLine(line);
        }
        if (frame_.hasEye() &&
            std::ranges::any_of(seen_, [&](const Vec3& point) { return !(point.z > -0.7 * frame_.eye.z); })) {
            return {};
        }
        addBox();
        for (std::size_t region = 1; region < front_.reliefs.size(); ++region) {
            if (const Relief& relief = front_.reliefs[region]; !relief.isPaper()) {
                add({relief.lift(drawing_.regions[region].shape.bounds().centre().xy()), relief.plane().normal}, true);
            }
        }
        for (const Outline& outline : outlines_) {
            for (std::size_t across = 0; across < 3; ++across) {
                addBehind(outline, frame_.normalAcross(across, mix(outline.ends[0], outline.ends[1], 0.5)));
            }
        }
        for (const Outline& outline : outlines_) {
            addWithNeighbours(outline);
        }
        for (const Outline& outline : outlines_) {
            addSwept(outline);
        }
        return planes_.size() <= Cells::mostPlanes ? planes_ : std::vector<geometry::Plane>{};
    }

private:
    void noteLine(std::size_t line) {
        const Front::Label label = front_.labelOf(drawing_, line);
        const std::size_t owner = front_.ownerOf(drawing_, line);
        const Relief& relief = front_.reliefs[owner];
        const std::array ends{relief.lift(drawing_.junctions[drawing_.lines[line].ends[0]].at),
                              relief.lift(drawing_.junctions[drawing_.lines[line].ends[1]].at)};
        seen_.insert(seen_.end(), ends.begin(), ends.end());
        if (label == Front::Label::leftInFront || label == Front::Label::rightInFront) {
            const std::size_t axis = frame_.lineAxes[line];
            const Vec3 way = unit(ends[1] - ends[0]);
            outlines_.push_back(
                {line, owner, ends,
                 axis < 3 && norm(cross(way, frame_.axisAt(axis, ends[0]))) < 0.3 ? frame_.axisAt(axis, ends[0]) : way,
                 (label == Front::Label::leftInFront ? 1 : -1) * Vec2{-way.y, way.x}});
        }
    }

    void addBox() {
        for (std::size_t across = 0; across < 3; ++across) {
            const Vec3 normal = cross(frame_.axes.at((across + 1) % 3), frame_.axes.at((across + 2) % 3));
            const auto [low, high] =
                std::ranges::minmax(seen_, {}, [&](const Vec3& point) { return dot(frame_.toSpace(point), normal); });
            planes_.insert(planes_.end(),
                           {{low, frame_.normalAcross(across, low)}, {high, frame_.normalAcross(across, high)}});
        }
        isSeen_.resize(planes_.size());
    }

    void add(const geometry::Plane& plane, bool isSeen = false) {
        const double turn = drawing_.isRough() ? 0.08 : 2e-3;
        for (std::size_t i = 0; i < planes_.size(); ++i) {
            if (norm(cross(planes_[i].normal, plane.normal)) < turn &&
                std::abs(planes_[i].heightOf(plane.origin)) < (isSeen && isSeen_[i] ? 1 : 2) * drawing_.slack()) {
                // The box only guesses where a face is, from its farthest corner.
                planes_[i].origin = isSeen && !isSeen_[i] ? plane.origin : planes_[i].origin;
                isSeen_[i] = isSeen_[i] || isSeen;
                return;
            }
        }
        planes_.push_back(plane);
        isSeen_.push_back(isSeen);
    }

    /// Whether it holds the outline, and falls away under its face.
    [[nodiscard]] bool liesBehind(const Outline& outline, const Vec3& normal) const {
        const bool isEdgeOn = std::abs(normal.z) < 0.02;
        const Vec2 slope = isEdgeOn ? Vec2{} : (-1 / normal.z) * normal.xy();
        return std::abs(dot(normal, outline.way)) < (drawing_.isRough() ? 0.1 : 2e-3) &&
               (isEdgeOn
                    ? model::includes(drawing_.lines[outline.line].sides, 0UL)
                    : dot(slope - front_.reliefs[outline.owner].slope, outline.inward) < -0.1 * norm(outline.inward));
    }

    bool addBehind(const Outline& outline, const Vec3& normal) {
        const bool fits = liesBehind(outline, normal);
        if (fits) {
            add({mix(outline.ends[0], outline.ends[1], 0.5), normal});
        }
        return fits;
    }

    /// Where the outlines of two faces meet in a corner of three, the hidden one holds both.
    void addWithNeighbours(const Outline& outline) {
        for (const Outline& other : outlines_) {
            const auto shared =
                std::ranges::find_first_of(drawing_.lines[outline.line].ends, drawing_.lines[other.line].ends);
            const Vec3 normal = cross(outline.way, other.way);
            if (other.line < outline.line && other.owner != outline.owner &&
                shared != drawing_.lines[outline.line].ends.end() &&
                (drawing_.junctions[*shared].kind != LineDrawing::Junction::Kind::tee ||
                 std::abs(unit(normal).z) < 0.02) &&
                norm(normal) > 0.1 && liesBehind(other, unit(normal))) {
                addBehind(outline, unit(normal));
            }
        }
    }

    /// For one that no plane holds yet: square to its face if that is along the axes, and else along any axis.
    void addSwept(const Outline& outline) {
        if (std::ranges::any_of(planes_, [&](const geometry::Plane& plane) {
                return std::abs(plane.heightOf(mix(outline.ends[0], outline.ends[1], 0.5))) < 2 * drawing_.slack() &&
                       liesBehind(outline, plane.normal);
            })) {
            return;
        }
        const Vec3 own = front_.reliefs[outline.owner].plane().normal;
        const Vec3 middle = mix(outline.ends[0], outline.ends[1], 0.5);
        std::array axes{frame_.axisAt(0, middle), frame_.axisAt(1, middle), frame_.axisAt(2, middle)};
        std::ranges::sort(axes, std::greater{}, [&](const Vec3& axis) { return std::abs(dot(axis, own)); });
        for (const Vec3& axis : axes) {
            if (norm(cross(outline.way, axis)) > 0.1 && addBehind(outline, unit(cross(outline.way, axis)))) {
                return;
            }
        }
    }

    const LineDrawing& drawing_;
    const Front& front_;
    const Frame& frame_;
    std::vector<Vec3> seen_;
    std::vector<Outline> outlines_;
    std::vector<geometry::Plane> planes_;
    std::vector<bool> isSeen_;
};

} // namespace

std::vector<geometry::Plane> boundingPlanesOf(const LineDrawing& drawing, const Front& front) {
    return PlaneGatherer(drawing, front).run();
}

} // namespace knarr::natural
