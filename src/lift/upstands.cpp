#include "lift/upstands.hpp"

#include "lift/careless/squaring.hpp"
#include "lift/visible_edges.hpp"
#include "model/face_shape.hpp"

namespace knarr::lift {
namespace {

using model::Sweep;
using natural::LineDrawing;

class UpstandReader {
public:
    UpstandReader(const model::Document& solid, const model::Face& face, double size)
        : solid_(solid), face_(face), shape_(solid, face), size_(size) {
        const model::Loop& rim = face.loops[0];
        for (std::size_t i = 0; i < rim.size(); ++i) {
            const Vec3 side = solid.at(rim[(i + 1) % rim.size()]) - solid.at(rim[i]);
            axes_[0] = norm(side) > norm(axes_[0]) ? side : axes_[0];
        }
        axes_ = {unit(axes_[0]), cross(shape_.plane.normal, unit(axes_[0])), shape_.plane.normal};
    }

    [[nodiscard]] std::optional<Sweep> read(const Guess& guess) const {
        Tripod tripod{.sway = 0.1, .isKnown = true};
        std::ranges::transform(axes_, tripod.ways.begin(),
                               [](const Vec3& axis) { return straightThrough({}, axis.xy()).direction; });
        const bool isSquareOn = norm(axes_[2].xy()) < 0.1;
        const Figure figure = squared(guess, {}, {&tripod, isSquareOn ? 0U : 1U}).figure;
        const std::optional<LineDrawing> drawing = drawingOf(figure, 0.06, 1);
        if (!drawing) {
            return std::nullopt;
        }
        const auto isRiser = [&](std::size_t line) {
            return !isSquareOn && tripod.costAlong(drawing->spanOf(line), 2) < 0.5;
        };
        const auto cap =
            std::find_if(drawing->regions.begin(), drawing->regions.end(),
                         [&](const LineDrawing::Area& area) { return std::ranges::none_of(area.lines, isRiser); });
        if (cap == drawing->regions.end()) {
            return std::nullopt;
        }
        const bool isBoss = cap != drawing->regions.begin();
        std::vector<double> drops;
        for (const std::size_t junction : cap->junctions) {
            for (const std::size_t line : drawing->junctions[junction].lines) {
                const std::size_t foot = drawing->lines[line].ends[0] + drawing->lines[line].ends[1] - junction;
                const double drop = size_ *
                                    dot(drawing->junctions[junction].at - drawing->junctions[foot].at, axes_[2].xy()) /
                                    dot(axes_[2].xy(), axes_[2].xy());
                drops.insert(
                    drops.end(),
                    isRiser(line) && drop > 0 && drawing->junctions[foot].kind != LineDrawing::Junction::Kind::tee ? 1
                                                                                                                   : 0,
                    drop);
            }
        }
        const double drop = drops.empty() ? 0 : std::ranges::max(drops);
        Sweep sweep{shape_.plane,
                    {footprintOf(cap->loops[0], isBoss ? drop : 0)},
                    isBoss          ? drop
                    : drops.empty() ? -size_
                                    : -drop,
                    isBoss          ? Sweep::Kind::add
                    : drops.empty() ? Sweep::Kind::cutThrough
                                    : Sweep::Kind::cut};
        const bool isOnFace = std::ranges::all_of(
            sweep.loops[0], [&](const Sweep::Side& side) { return shape_.covers(side.from, 1e-6 * size_); });
        return isOnFace && sweep.height != 0 && sweep.loops[0].size() >= 3 ? std::optional(sweep) : std::nullopt;
    }

private:
    /// Sides that nearly run along the face's axes, or along its rim, do so.
    [[nodiscard]] Sweep::Loop footprintOf(const geometry::Polygon& outline, double rise) const {
        std::vector<Vec3> corners;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Vec2 at = size_ * outline[i] - rise * axes_[2].xy();
            const double turn = turnBetween(outline[i] - outline[(i + outline.size() - 1) % outline.size()],
                                            outline[(i + 1) % outline.size()] - outline[i]);
            corners.insert(corners.end(), turn > 0.1 ? 1 : 0,
                           shape_.plane.meet({at.x, at.y, 0}, {0, 0, 1}).value_or(Vec3{}));
        }
        for (const Vec3& axis : std::span(axes_).first(2)) {
            std::vector<double> levels;
            std::ranges::for_each(face_.loops[0],
                                  [&](model::VertexId corner) { levels.push_back(dot(solid_.at(corner), axis)); });
            for (Vec3& corner : corners) {
                const auto level = std::ranges::find_if(
                    levels, [&](double own) { return std::abs(own - dot(corner, axis)) < 0.04 * size_; });
                corner += level == levels.end() ? Vec3{} : (*level - dot(corner, axis)) * axis;
                levels.push_back(dot(corner, axis));
            }
        }
        Sweep::Loop loop;
        std::ranges::for_each(corners, [&](const Vec3& corner) { loop.push_back({corner}); });
        return loop;
    }

    const model::Document& solid_;
    const model::Face& face_;
    model::FaceShape shape_;
    double size_;
    std::array<Vec3, 3> axes_;
};

} // namespace

std::optional<Sweep> upstandOf(std::span<const Stroke> strokes, const model::Document& solid) {
    const geometry::Box bounds = boundsOf(strokes);
    std::vector<Line> lines = linesAsDrawn(strokes);
    if (lines.size() < 3 || lines.size() > mostCarelessLines) {
        return std::nullopt;
    }
    std::ranges::for_each(lines, [&](Line& line) {
        line.ends = {(1 / bounds.diagonal()) * line.ends[0], (1 / bounds.diagonal()) * line.ends[1]};
    });
    std::erase_if(lines, [](const Line& line) { return line.hidden; });
    std::optional<Sweep> nearest;
    for (const Guess& guess : likeliestMeetings(mergeOverdrawn(lines, 0.005), Manner::visibleEdges, 4)) {
        if (nearest || guess.figure.strayLines > 0) {
            break;
        }
        for (const model::Face& face : solid.faces) {
            const geometry::Box box = boundsOf(solid, face);
            const bool isUnder = planeOf(solid, face).normal.z > 0.1 &&
                                 geometry::Box{{box.low.x, box.low.y, 0}, {box.high.x, box.high.y, 0}}.overlaps(bounds);
            const std::optional<Sweep> sweep =
                isUnder ? UpstandReader(solid, face, bounds.diagonal()).read(guess) : std::nullopt;
            // Where it fits on several faces, the lower ones are hidden.
            const auto depthOf = [&](const Sweep& own) {
                return own.plane.meet(bounds.centre(), {0, 0, 1}).value_or(Vec3{}).z;
            };
            nearest = sweep && (!nearest || depthOf(*sweep) > depthOf(*nearest)) ? sweep : nearest;
        }
    }
    return nearest;
}

} // namespace knarr::lift
