#include "changes/constructing.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "pointing/footing.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::tools {
namespace {

/// Shows a shape under the pointer. A click puts it there, and asks one question about it.
class StampTool : public edit::Tool, public std::enable_shared_from_this<StampTool> {
public:
    using edit::Tool::Tool;

    void move(const edit::Pointer& pointer) final {
        try {
            snap_ = pointing::sketchSnapAt(editor(), pointer.at);
        } catch (const model::InputError&) {
            snap_.reset();
        }
    }

    void press(const edit::Pointer& pointer) final {
        move(pointer);
        if (!snap_) {
            throw model::InputError("the plane to draw on is seen edge-on. Turn the view");
        }
        editor().ask({question(),
                      answer_.empty() ? usualAnswer() : answer_,
                      {},
                      [self = shared_from_this(), snap = *snap_](const std::string& typed) {
                          self->editor().takeTyped(typed, [&](const std::string& text) { self->commit(snap, text); });
                      }});
    }

    void draw(scene::Overlay& overlay) const final {
        if (snap_ && (editor().pointer() || editor().messages.prompt())) {
            show(snap_->host.value().frame().movedTo(snap_->point), overlay);
            snap_->draw(overlay);
        }
    }

protected:
    [[nodiscard]] virtual std::string question() const = 0;
    [[nodiscard]] virtual std::string usualAnswer() const = 0;
    virtual void show(const construct::Frame& frame, scene::Overlay& overlay) const = 0;
    /// Returns the name of the change. Throws InputError to have the answer corrected.
    virtual std::string stamp(actions::Sketcher& sketcher, const actions::NamedPlane& host, model::VertexId centre,
                              const std::string& answer) = 0;

    static void showArc(const construct::Frame& frame, Vec2 centre, Vec2 from, double sweep, scene::Overlay& overlay) {
        const int pieces = 1 + static_cast<int>(5 * std::abs(sweep));
        const auto at = [&](int piece) {
            return frame.lift(centre) +
                   rotated(frame.lift(from) - frame.lift(centre), frame.normal, sweep * piece / pieces);
        };
        for (int piece = 0; piece < pieces; ++piece) {
            overlay.line(at(piece), at(piece + 1), {scene::Ink::hover, 2});
        }
    }

private:
    void commit(const actions::Snap& snap, const std::string& text) {
        actions::Sketcher sketcher(editor().document(), editor().solid(), snap.host.value());
        const model::VertexId centre = sketcher.vertexAt(snap);
        std::string name = stamp(sketcher, *snap.host, centre, text);
        sketcher.measureFromEdges({&centre, 1}, edit::roundStep(editor(), edit::pixelsOfAClick));
        answer_ = text;
        snap_.reset();
        changes::proposeRecipe(editor(), std::move(sketcher.document), std::move(name));
    }

    std::optional<actions::Snap> snap_;
    std::string answer_;
};

class HoleTool : public StampTool {
public:
    HoleTool(edit::Editor& editor, actions::Seat seat)
        : StampTool(editor), seat_(seat), screw_(actions::screwCalled(usualScrew(), editor.document().units).value()) {}

    [[nodiscard]] std::string_view id() const override {
        return seat_ == actions::Seat::plain         ? "hole"
               : seat_ == actions::Seat::countersunk ? "countersunk"
                                                     : "counterbored";
    }
    [[nodiscard]] std::string status() const override {
        return "Click the centre on a face, then type a screw (M3, #6) or a diameter. M3; 8 is blind, and M3; all goes "
               "through every wall.";
    }

private:
    [[nodiscard]] std::string usualScrew() const { return isImperial(editor().document().units) ? "#8" : "M3"; }
    [[nodiscard]] std::string question() const override { return "Screw or diameter; depth if blind"; }
    [[nodiscard]] std::string usualAnswer() const override { return usualScrew(); }

    void show(const construct::Frame& frame, scene::Overlay& overlay) const override {
        showArc(frame, {}, {screw_.clearance / 2, 0}, 2 * geometry::pi, overlay);
        if (seat_ != actions::Seat::plain) {
            showArc(frame, {}, {(seat_ == actions::Seat::countersunk ? screw_.countersink : screw_.counterbore) / 2, 0},
                    2 * geometry::pi, overlay);
        }
    }

    std::string stamp(actions::Sketcher& sketcher, const actions::NamedPlane& host, model::VertexId centre,
                      const std::string& answer) override {
        const std::size_t parting = std::min(answer.find(';'), answer.size());
        const std::string size(io::trimmed(answer.substr(0, parting)));
        const std::string depth(io::trimmed(answer.substr(std::min(parting + 1, answer.size()))));
        const auto positive = [&](const std::string& text) {
            if (!(edit::typedValue(editor(), text, model::Quantity::length) > 0)) {
                throw model::InputError("type sizes above zero");
            }
            return edit::typedFormula(editor(), text, model::Quantity::length);
        };
        const std::optional<actions::Screw> listed = actions::screwCalled(size, editor().document().units);
        const std::string diameter = listed ? "" : positive(size);
        const actions::HoleEnd end =
            depth.empty() ? endOfFirstWall(editor().names(), sketcher.document.at(centre), -host.plane.normal)
                          : actions::HoleEnd{depth == "all" ? "" : positive(depth)};
        screw_ = listed ? *listed : actions::screwThrough(edit::typedValue(editor(), size, model::Quantity::length));
        addHole(sketcher, centre, screw_, seat_, diameter, end);
        return "Make hole";
    }

    actions::Seat seat_;
    actions::Screw screw_;
};

class FigureTool : public StampTool {
public:
    FigureTool(edit::Editor& editor, actions::Figure figure) : StampTool(editor), figure_(std::move(figure)) {}

    [[nodiscard]] std::string_view id() const override { return "figure"; }
    [[nodiscard]] std::string status() const override {
        return fmt::format(
            "Click where its middle goes. Its size is {}; type another to change that. Left and Right turn it.",
            edit::lengthWithUnit(editor(), figure_.size));
    }
    [[nodiscard]] std::string typedQuantity() const override { return "Size"; }
    [[nodiscard]] bool isAtRest() const override { return true; }

    void type(const std::string& text) override {
        const double size = edit::typedValue(editor(), text, model::Quantity::length);
        if (!(size > 0)) {
            throw model::InputError("type a size above zero");
        }
        figure_.size = size;
        figure_.sizeFormula = edit::typedFormula(editor(), text, model::Quantity::length);
        // Keeps a parameter that was made along with it.
        editor().commit(editor().document(), "Add parameter");
    }

    bool key(edit::Key key) override {
        const int turn = key == edit::Key::left ? 90 : key == edit::Key::right ? 270 : 0;
        degrees_ = (degrees_ + turn) % 360;
        return turn != 0;
    }

private:
    [[nodiscard]] std::string question() const override { return "Height; below zero to sink it, or: through"; }
    [[nodiscard]] std::string usualAnswer() const override {
        return edit::lengthText(editor(), edit::usualLength(editor(), 1));
    }

    void show(const construct::Frame& level, scene::Overlay& overlay) const override {
        const construct::Frame frame{level.origin, level.normal,
                                     rotated(level.u, level.normal, degrees_ * geometry::radiansPerDegree)};
        for (const std::vector<Vec3>& loop : figure_.loops) {
            for (std::size_t i = 0; i < loop.size(); ++i) {
                const Vec2 from = figure_.size * loop[i].xy();
                const Vec2 chord = figure_.size * loop[(i + 1) % loop.size()].xy() - from;
                if (const double bulge = loop[i].z; bulge != 0) {
                    showArc(frame, from + 0.5 * chord + ((1 - bulge * bulge) / (4 * bulge)) * Vec2{-chord.y, chord.x},
                            from, 4 * std::atan(bulge), overlay);
                } else {
                    overlay.line(frame.lift(from), frame.lift(from + chord), {scene::Ink::hover, 2});
                }
            }
        }
    }

    std::string stamp(actions::Sketcher& sketcher, const actions::NamedPlane& host, model::VertexId centre,
                      const std::string& answer) override {
        const std::string_view text = io::trimmed(answer);
        const bool isThrough = io::lowerCase(text) == "through";
        const double height = isThrough ? -1 : edit::typedValue(editor(), text, model::Quantity::length);
        if (height == 0) {
            throw model::InputError("type a height that is not zero");
        }
        addFigure(sketcher, host, centre, figure_, degrees_, isThrough ? "" : edit::typedSize(editor(), text),
                  height < 0);
        return "Place " + figure_.stem;
    }

    actions::Figure figure_;
    int degrees_ = 0;
};

} // namespace

std::shared_ptr<edit::Tool> makeHoleTool(edit::Editor& editor, actions::Seat seat) {
    return std::make_shared<HoleTool>(editor, seat);
}

std::shared_ptr<edit::Tool> makeFigureTool(edit::Editor& editor, actions::Figure figure) {
    return std::make_shared<FigureTool>(editor, std::move(figure));
}

} // namespace knarr::tools
