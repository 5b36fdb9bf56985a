#include "actions/joinery/blocks.hpp"
#include "actions/joinery/boards.hpp"
#include "changes/body_changes.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/face_shape.hpp"
#include "pointing/snapping.hpp"
#include "present/model_scene.hpp"
#include "solve/values.hpp"
#include "tools/joinery/joinery_tools.hpp"
#include "tools/point_tool.hpp"

#include <fmt/core.h>

namespace knarr::tools {
namespace {

/// From a corner to the opposite one. If those leave it flat, its thickness comes third.
class BoardTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "board"; }
    [[nodiscard]] std::string status() const override {
        return !isUnderWay() ? "Click a corner of the board: on the ground, or on another board."
               : thinAxis_   ? "Click again to keep this thickness, or move and click, or type it."
                             : "Click the opposite corner, or type its width, depth and height: 18; 300; 800. An arrow "
                               "key chooses the plane.";
    }
    [[nodiscard]] std::string typedQuantity() const override {
        return !isUnderWay() ? "" : thinAxis_ ? "Thickness" : "Width; depth; height";
    }

    void type(const std::string& text) override {
        if (!isUnderWay()) {
            return;
        }
        const std::vector<std::string> typed = thinAxis_ ? std::vector{text} : edit::typedList(text, 3);
        std::array<std::string, 3> formulas;
        Vec3 span = span_;
        std::vector<std::size_t> open;
        for (std::size_t i = 0; i < typed.size(); ++i) {
            const std::size_t axis = thinAxis_.value_or(i);
            formulas.at(axis) = edit::typedFormula(editor(), typed[i], model::Quantity::length);
            const double size = edit::typedValue(editor(), formulas.at(axis), model::Quantity::length);
            if (!(size > 0)) {
                throw model::InputError("a board's sizes must be above zero");
            }
            span[axis] = span_[axis] < 0 ? -size : size;
            open.insert(open.end(), (thinAxis_ ? !isPointed_ : std::abs(span_[axis]) < slack()) ? 1 : 0, axis);
        }
        commit(snugly(span, open), formulas, false);
    }

    void draw(scene::Overlay& overlay) const override {
        PointTool::draw(overlay);
        if (isUnderWay()) {
            present::drawBox(boxOf(span_), {scene::Ink::hover, 2.2F}, overlay);
            std::string sizes;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                sizes += span_[axis] == 0
                             ? ""
                             : (sizes.empty() ? "" : " × ") + edit::lengthText(editor(), std::abs(span_[axis]));
            }
            end_.draw(overlay, sizes);
        }
    }

private:
    [[nodiscard]] geometry::Box boxOf(const Vec3& span) const {
        Vec3 corner = start().point;
        if (thinAxis_ && !isPointed_ && isBetweenMidpoints_) {
            corner[*thinAxis_] -= span[*thinAxis_] / 2;
        }
        return geometry::boxAround({corner, corner + span});
    }
    [[nodiscard]] double slack() const { return 8 * editor().camera().unitsPerPixel(); }
    [[nodiscard]] double rounded(double length) const {
        return edit::roundStep(editor()) * std::round(length / edit::roundStep(editor()));
    }

    [[nodiscard]] bool isMiddleAlong(const actions::Snap& snap, std::size_t axis) const {
        return snap.kind == actions::Snap::Kind::midpoint &&
               std::ranges::any_of(blocks_, [&](const actions::Block& block) {
                   return block.bounds.grown(slack()).holds({snap.point, snap.point}) &&
                          std::abs(block.bounds.centre()[axis] - snap.point[axis]) <= editor().names().near();
               });
    }

    /// That of the board before.
    [[nodiscard]] std::string usualThickness() const {
        std::string formula =
            model::exactText(edit::usualLength(editor(), isImperial(editor().document().units) ? 15 : 18));
        for (const model::Constraint& size : editor().document().constraints) {
            if (size.name.starts_with("thickness") && size.type == model::ConstraintType::distance &&
                size.relation == model::Relation::equal) {
                formula = size.value;
            }
        }
        return formula;
    }

    bool begin(const actions::Snap& /*start*/, const edit::Pointer& /*pointer*/) override {
        thinAxis_.reset();
        blocks_ = actions::blocksOf(editor().document());
        return true;
    }

    /// Along the open axes, turned the way in which it runs into the fewest bodies, and then lies against the most.
    [[nodiscard]] Vec3 snugly(const Vec3& span, const std::vector<std::size_t>& open) const {
        const double near = actions::nearnessIn(editor().document());
        Vec3 best;
        int most = std::numeric_limits<int>::min();
        for (std::size_t flips = 0; flips < 1U << open.size(); ++flips) {
            Vec3 tried = span;
            for (std::size_t i = 0; i < open.size(); ++i) {
                tried[open[i]] = (((flips >> i) & 1U) != 0 ? -1 : 1) * std::abs(span[open[i]]);
            }
            const geometry::Box box = boxOf(tried);
            int score = box.low.z < -near && start().point.z > -near ? -50 : 0;
            for (const actions::Block& block : blocks_) {
                const auto isInLine = [&](std::size_t axis) {
                    return actions::areInLine(box, block.bounds, axis, near);
                };
                score += !box.grown(near).overlaps(block.bounds)     ? 0
                         : isInLine(0) && isInLine(1)                ? -10
                         : isInLine(0) || isInLine(1) || isInLine(2) ? 1
                                                                     : 0;
            }
            if (score > most) {
                most = score;
                best = tried;
            }
        }
        return best;
    }

    /// Of the plane in which a free corner lies.
    [[nodiscard]] std::size_t normalAxis(Vec2 pixel) const {
        if (lock()) {
            return dominantAxis(lock()->direction);
        }
        const model::Document& solid = editor().solid().solid;
        if (const std::optional<actions::Hit> hit = editor().solidPicker().faceAt(pixel)) {
            const std::size_t axis =
                dominantAxis(planeOf(solid, solid.faces[std::get<model::FaceId>(hit->item)]).normal);
            if (std::abs(hit->point[axis] - start().point[axis]) <= editor().names().near()) {
                return axis;
            }
        }
        const Vec3& eye = editor().camera().towardEye();
        return std::abs(eye.z) > 0.15 ? 2 : dominantAxis(eye);
    }

    void followCorner(Vec2 pixel) {
        end_ = pointing::plainSnapAt(editor(), pixel);
        span_ = end_.point - start().point;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            span_[axis] = std::abs(span_[axis]) <= editor().names().near() ? 0 : span_[axis];
        }
        const std::size_t normal = normalAxis(pixel);
        const bool isFlat = span_.x * span_.y * span_.z == 0;
        const bool isAimed = end_.kind >= actions::Snap::Kind::midpoint
                                 ? isFlat || !editor().solidPicker().isHidden(end_.point)
                                 : end_.kind == actions::Snap::Kind::edge && isFlat;
        if (!isAimed || (lock() && span_[normal] != 0)) {
            const scene::Ray ray = editor().camera().rayThrough(pixel);
            const Vec3 free = geometry::Plane{start().point, geometry::axisVector(normal)}
                                  .meet(ray.origin, ray.direction)
                                  .value_or(start().point) -
                              start().point;
            span_ = {rounded(free.x), rounded(free.y), rounded(free.z)};
            end_ = {start().point + span_};
        }
    }

    void followThickness(Vec2 pixel) {
        const std::size_t axis = *thinAxis_;
        span_[axis] = 0;
        const Vec3 corner = start().point + span_;
        const std::optional<actions::Hit> level = editor().solidPicker().vertexAt(pixel);
        const bool isLevel = level && std::abs(level->point[axis] - corner[axis]) > editor().names().near();
        const double free =
            editor().camera().nearestOnLine(corner, geometry::axisVector(axis), pixel).value_or(corner)[axis] -
            corner[axis];
        isPointed_ = distance(pixel, cornerPixel_) > 10 && (isLevel || rounded(free) != 0);
        span_[axis] = !isPointed_ ? solve::evaluate(editor().document(), usualThickness())
                      : isLevel   ? level->point[axis] - corner[axis]
                                  : rounded(free);
        span_ = isPointed_ ? span_ : snugly(span_, {axis});
        end_ = {.point = start().point + span_,
                .levelWith = isPointed_ && isLevel ? std::optional(level->point) : std::nullopt};
    }

    void follow(const edit::Pointer& pointer) override {
        thinAxis_ ? followThickness(pointer.at) : followCorner(pointer.at);
        model::Document document = editor().document();
        const bool isSolid = span_.x * span_.y * span_.z != 0;
        if (isSolid) {
            actions::addBoard(document, boxOf(span_));
        }
        editor().preview(isSolid ? std::make_shared<const model::Document>(std::move(document)) : nullptr);
    }

    void finish(const edit::Pointer& pointer) override {
        const std::array sizes{span_.x, span_.y, span_.z};
        if (std::ranges::count(sizes, 0) > 1) {
            throw model::InputError("click the corner that is diagonally opposite, not the next one along an edge");
        }
        if (const auto* flat = std::ranges::find(sizes, 0); flat != sizes.end()) {
            thinAxis_ = static_cast<std::size_t>(flat - sizes.begin());
            cornerPixel_ = pointer.at;
            isBetweenMidpoints_ = isMiddleAlong(start(), *thinAxis_) && isMiddleAlong(end_, *thinAxis_);
            follow(pointer);
        } else {
            std::array<std::string, 3> formulas;
            formulas.at(thinAxis_.value_or(0)) = thinAxis_ && !isPointed_ ? usualThickness() : "";
            commit(span_, formulas, pointer.control);
        }
    }

    void commit(const Vec3& span, const std::array<std::string, 3>& formulas, bool isLoose) {
        const geometry::Box box = boxOf(span);
        if (std::min({std::abs(span.x), std::abs(span.y), std::abs(span.z)}) <=
            1e-5 * std::max(box.diagonal(), box.farthest())) {
            throw model::InputError("that is too thin for its size");
        }
        model::Document document = editor().document();
        const bool isFirst = document.vertices.empty();
        const std::vector<model::VertexId> board = actions::addBoard(document, box);
        actions::holdBoard(document, board, formulas, editor().settings.snapsLast && !isLoose);
        cancel();
        editor().commit(std::move(document), "Draw board");
        if (isFirst) {
            // With room for the next board.
            model::Document room;
            actions::addBoard(room, box.grown(box.diagonal() / 6));
            editor().camera().fit(room);
        }
        changes::noteOverlap(editor(), board[0]);
    }

    std::vector<actions::Block> blocks_;
    Vec3 span_;
    actions::Snap end_;
    std::optional<std::size_t> thinAxis_; ///< Once the opposite corner is taken.
    Vec2 cornerPixel_;
    bool isBetweenMidpoints_ = false; ///< It is then centred on them.
    bool isPointed_ = false;          ///< The pointer says which way the thickness goes.
};

} // namespace

std::shared_ptr<edit::Tool> makeBoardTool(edit::Editor& editor) {
    return std::make_shared<BoardTool>(editor);
}

} // namespace knarr::tools
