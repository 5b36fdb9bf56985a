#include "present/annotations.hpp"

#include "construct/planes.hpp"
#include "present/attention.hpp"
#include "present/dimension_text.hpp"

#include <map>

namespace knarr::present {
namespace {

using model::Constraint;
using Type = model::ConstraintType;

class Annotator {
public:
    Annotator(const edit::Editor& editor, scene::Overlay& overlay)
        : editor_(editor), document_(*editor.shown()), overlay_(overlay), camera_(overlay.camera()),
          centre_(editor.pivot()), attention_(editor) {
        const auto add = [&](const actions::Items& items, scene::Ink ink) {
            for (const model::ConstraintId id : actions::idsIn<model::ConstraintId>(items)) {
                singledOut_[id] = ink;
            }
        };
        add(editor.selection(), scene::Ink::selected);
        if (editor.analysis()) {
            add(actions::itemsOf(editor.analysis()->report.conflict), scene::Ink::fault);
        }
        if (editor.messages.notice()) {
            add(editor.messages.notice()->items,
                editor.messages.notice()->tone == edit::Notice::Tone::problem ? scene::Ink::fault : scene::Ink::hover);
        }
        add(editor.spotlight, scene::Ink::hover);
    }

    std::vector<Annotation> run() {
        // The main dimensions get the first choice of places, and in a fixed order, so that they stay put under the
        // pointer.
        for (const Turn turn : {Turn::main, Turn::dimension, Turn::symbol}) {
            tries_ = 0;
            for (const Constraint& constraint : document_.constraints) {
                if (constraint.vertices.empty() || turnOf(constraint) != turn) {
                    continue;
                }
                const auto special = singledOut_.find(constraint.id);
                forced_ = special != singledOut_.end();
                if (forced_ || (editor_.settings.constraints && attention_.isOn(constraint) && hasRoom(constraint))) {
                    const bool quiet =
                        constraint.relation == model::Relation::reference || constraint.type == Type::along;
                    ink_ = forced_ ? special->second : quiet ? scene::Ink::reference : scene::Ink::dimension;
                    turn == Turn::symbol ? drawSymbols(constraint) : drawDimension(constraint);
                }
            }
        }
        for (const model::Component& component : document_.components) {
            drawComponent(component);
        }
        return std::move(placed_);
    }

private:
    enum class Turn { main, dimension, symbol };

    [[nodiscard]] Turn turnOf(const Constraint& constraint) const {
        const model::Quantity quantity = traitsOf(constraint.type).quantity;
        const bool hasShape = quantity == model::Quantity::length || quantity == model::Quantity::angle;
        return !hasShape ? Turn::symbol : attention_.isMain(constraint) ? Turn::main : Turn::dimension;
    }

    [[nodiscard]] Vec2 pixelOf(const Constraint& constraint, std::size_t place) const {
        return camera_.toScreen(document_.at(constraint.vertices[place]));
    }

    /// On a crowded model, small things and all beyond what anyone could read are left to a closer view.
    [[nodiscard]] bool hasRoom(const Constraint& constraint) {
        constexpr int mostTries = 160;
        // What keeps a sketch in shape goes without saying.
        if (!isDimension(constraint) && constraint.type != Type::tangent &&
            std::ranges::binary_search(sketched_, constraint.vertices[0])) {
            return false;
        }
        const bool crowded = document_.constraints.size() > 200;
        if ((crowded && tries_ >= mostTries) || !camera_.isInFront(document_.at(constraint.vertices[0]))) {
            return false;
        }
        const Vec2 first = pixelOf(constraint, 0);
        const Vec2 second = constraint.vertices.size() < 2 ? first : pixelOf(constraint, 1);
        const double least = constraint.type == Type::along ? 46 : crowded && isDimension(constraint) ? 24 : 0;
        const bool fits = distance(first, second) >= least && (!crowded || overlay_.isClear(mix(first, second, 0.5)));
        tries_ += fits ? 1 : 0;
        return fits;
    }

    void arrow(Vec2 tip, Vec2 from) {
        if (const double length = distance(tip, from); length > 1e-9) {
            const Vec2 back = (9 / length) * (from - tip);
            const Vec2 side{-0.3 * back.y, 0.3 * back.x};
            overlay_.line(tip, tip + back + side, {ink_, 1.2F});
            overlay_.line(tip, tip + back - side, {ink_, 1.2F});
        }
    }

    void drawDimension(const Constraint& constraint) {
        const std::string text = dimensionText(editor_, document_, constraint);
        const Vec2 size = scene::Overlay::sizeOfLabel(text);
        const auto shapeAt = [&](int rank) { return *shapeOf(document_, constraint, camera_, centre_, rank); };
        const auto keep = [&](const DimensionShape& shape, Vec2 at) {
            drawLines(shape);
            placed_.push_back({constraint.id, at, size, shape});
        };
        constexpr int ranks = 4;
        for (int rank = 0; rank < (constraint.label ? 1 : ranks); ++rank) {
            DimensionShape shape = shapeAt(rank);
            for (const Vec3& place : constraint.label ? std::vector{shape.label} : placesOn(shape, size)) {
                shape.label = place;
                if (const Vec2 at = camera_.toScreen(place);
                    (constraint.label || !overlay_.wouldHideCorner(at, text)) && overlay_.label(at, text, ink_)) {
                    keep(shape, at);
                    return;
                }
            }
        }
        if (forced_ || constraint.label || attention_.isMain(constraint)) {
            const DimensionShape shape = shapeAt(0);
            if (const std::optional<Vec2> at = overlay_.labelNear(camera_.toScreen(shape.label), text, ink_, false)) {
                keep(shape, *at);
            }
        }
    }

    /// Where text of that size could stand, the best first.
    [[nodiscard]] std::vector<Vec3> placesOn(const DimensionShape& shape, Vec2 size) const {
        const Vec2 span = camera_.toScreen(shape.at(shape.value)) - camera_.toScreen(shape.at(0));
        if (shape.isArc || norm(span) <= 0.5) {
            return {shape.label};
        }
        const double needed = std::min(size.x / std::abs(span.x), size.y / std::abs(span.y));
        const double margin = needed / 2 + 14 / norm(span);
        // Text that is wider than its line stands beyond an end, clear of the arrows.
        if (needed + 24 / norm(span) > 1) {
            return {shape.at(-shape.value * margin), shape.at(shape.value * (1 + margin))};
        }
        const double aside = std::clamp(margin, 0.3, 0.5);
        return {shape.label, shape.at(shape.value * aside), shape.at(shape.value * (1 - aside))};
    }

    void drawLines(const DimensionShape& shape) {
        const scene::Pen pen{ink_, 1};
        const int pieces = shape.isArc ? 24 : 1;
        const auto along = [&](int piece) { return camera_.toScreen(shape.at(shape.value * piece / pieces)); };
        for (int piece = 0; piece < pieces; ++piece) {
            overlay_.line(along(piece), along(piece + 1), pen);
        }
        // With no room between them, the arrows point in from outside.
        const double inward = shape.isArc || distance(along(0), along(1)) > 20 ? 1 : -1;
        arrow(along(0), mix(along(0), along(1), inward));
        arrow(along(pieces), mix(along(pieces), along(pieces - 1), inward));
        for (const int end : {0, 1}) {
            const Vec2 foot = camera_.toScreen(shape.feet[end == 0 ? 0 : 1]);
            const Vec2 tip = along(end * pieces);
            if (const double length = distance(foot, tip); length > 6) {
                overlay_.line(mix(foot, tip, 5 / length), mix(foot, tip, 1 + 5 / length), {ink_, 0.7F});
            }
        }
        if (!shape.isArc) {
            const double place = dot(shape.label - shape.start, shape.along);
            overlay_.line(shape.at(std::clamp(place, std::min(shape.value, 0.0), std::max(shape.value, 0.0))),
                          shape.label, pen);
        }
    }

    void symbol(const Constraint& constraint, Vec2 at, std::string_view text, bool framed = true) {
        const std::optional<Vec2> placed = !overlay_.wouldHideCorner(at, text) && overlay_.label(at, text, ink_, framed)
                                               ? std::optional(at)
                                           : forced_ ? overlay_.labelNear(at, text, ink_, framed)
                                                     : std::nullopt;
        if (placed) {
            placed_.push_back({constraint.id, *placed, scene::Overlay::sizeOfLabel(text)});
        }
    }

    /// Beside the line between two of the constraint's vertices, so that the line can still be picked.
    void symbolBeside(const Constraint& constraint, std::size_t first, std::string_view text, bool framed = true) {
        const Vec2 a = pixelOf(constraint, first);
        const Vec2 b = pixelOf(constraint, first + 1);
        const Vec2 normal = distance(a, b) > 0 ? (1 / distance(a, b)) * Vec2{a.y - b.y, b.x - a.x} : Vec2{0, 1};
        const Vec2 size = scene::Overlay::sizeOfLabel(text);
        const double clear = (std::abs(normal.x) * size.x + std::abs(normal.y) * size.y) / 2 + 3;
        const double outward = dot(normal, a - camera_.toScreen(centre_)) < 0 ? -clear : clear;
        const std::size_t before = placed_.size();
        for (const double fraction : {0.5, 0.32, 0.68}) {
            if (placed_.size() == before) {
                symbol(constraint, mix(a, b, fraction) + outward * normal, text, framed);
            }
        }
    }

    /// Edges that are measured against the same one share its letter.
    std::pair<std::string, bool> letterFor(const Constraint& constraint) {
        const std::size_t count = constraint.vertices.size();
        const auto [entry, isNew] = letters_.try_emplace(
            std::minmax(constraint.vertices[count - 2], constraint.vertices[count - 1]), letters_.size());
        return {static_cast<char>('A' + entry->second % 26) +
                    (entry->second < 26 ? "" : std::to_string(entry->second / 26)),
                isNew};
    }

    void drawRatio(const Constraint& constraint) {
        const auto [letter, isNew] = letterFor(constraint);
        const std::string factor = dimensionText(editor_, document_, constraint);
        symbolBeside(constraint, 0, factor == "1" ? letter : factor + " × " + letter);
        if (isNew || forced_) {
            symbolBeside(constraint, constraint.vertices.size() - (constraint.type == Type::linesRatio ? 3 : 2),
                         letter);
        }
    }

    void drawSymbols(const Constraint& constraint) {
        const Vec2 aboveFirst = pixelOf(constraint, 0) + Vec2{0, -20};
        switch (constraint.type) {
        case Type::ratio:
        case Type::lineRatio:
        case Type::linesRatio: drawRatio(constraint); break;
        case Type::along: {
            const std::size_t axis = dominantAxis(constraint.axis);
            symbolBeside(constraint, 0,
                         std::abs(unit(constraint.axis)[axis]) == 1 ? std::string_view("xyz").substr(axis, 1) : "axis",
                         false);
            break;
        }
        case Type::parallel:
        case Type::perpendicular:
            symbolBeside(constraint, 0, constraint.type == Type::parallel ? "∥" : "⊥");
            symbolBeside(constraint, 2, constraint.type == Type::parallel ? "∥" : "⊥");
            break;
        case Type::coincident: symbol(constraint, aboveFirst, "same"); break;
        case Type::midpoint: symbol(constraint, aboveFirst, "mid"); break;
        case Type::onEdge:
        case Type::onFace:
        case Type::inPlane: symbol(constraint, aboveFirst, "on"); break;
        case Type::tangent: symbolBeside(constraint, 2, "tangent"); break;
        case Type::equalLengths:
            symbolBeside(constraint, 0, "equal");
            symbolBeside(constraint, 2, "equal");
            break;
        case Type::mirror: symbolBeside(constraint, 0, "sym"); break;
        case Type::flush: symbol(constraint, aboveFirst, "flush"); break;
        case Type::even:
            symbolBeside(constraint, 0, "even");
            symbolBeside(constraint, 2, "even");
            break;
        case Type::alike:
            for (const std::size_t side : {0U, 1U}) {
                geometry::Box body;
                for (std::size_t i = side; i < constraint.vertices.size(); i += 2) {
                    body.add(document_.at(constraint.vertices[i]));
                }
                symbol(constraint, camera_.toScreen(body.centre()), "alike");
            }
            break;
        case Type::tack:
        case Type::edgeTack:
            overlay_.marker(constraint.at, scene::Shape::cross, ink_, 11);
            symbol(constraint, camera_.toScreen(constraint.at) + Vec2{0, -20}, "tack");
            break;
        default:
            symbol(constraint, camera_.toScreen(middleOf(document_, constraint)),
                   constraint.type == Type::planar      ? "flat"
                   : constraint.type == Type::rectangle ? "rect"
                                                        : "equi");
        }
    }

    void drawComponent(const model::Component& component) {
        geometry::Box box;
        for (const model::VertexId vertex : component.vertices) {
            box.add(camera_.toScreen(document_.at(vertex)));
        }
        box = box.grown(12);
        // A dimensioned mesh has one for each curve. Of many, only that of a single selected thing is shown.
        const std::vector<model::VertexId> chosen = editor_.selection().size() == 1
                                                        ? actions::verticesOf(document_, editor_.selection())
                                                        : std::vector<model::VertexId>{};
        const bool isAmongMany =
            document_.components.size() > 3 && (chosen.empty() || !model::includes(component.vertices, chosen[0]));
        if (editor_.settings.constraints && !isAmongMany) {
            overlay_.rectangle(box.low.xy(), box.high.xy(), {scene::Ink::reference, 1, true});
            overlay_.label(box.low.xy() + Vec2{scene::Overlay::sizeOfLabel(component.name).x / 2, -10}, component.name,
                           scene::Ink::reference);
        }
    }

    const edit::Editor& editor_;
    const model::Document& document_;
    scene::Overlay& overlay_;
    const scene::Camera& camera_;
    Vec3 centre_;
    Attention attention_;
    std::vector<model::VertexId> sketched_ = construct::sketchedVerticesOf(document_);
    std::map<model::ConstraintId, scene::Ink> singledOut_;
    std::map<std::pair<model::VertexId, model::VertexId>, std::size_t> letters_;
    std::vector<Annotation> placed_;
    scene::Ink ink_ = scene::Ink::dimension;
    bool forced_ = false;
    int tries_ = 0;
};

} // namespace

scene::Overlay overlayFor(const edit::Editor& editor, std::size_t pane) {
    scene::Overlay overlay(editor.panes.camera(pane));
    for (const geometry::Box& box :
         pane < editor.covered.size() ? editor.covered[pane] : std::vector<geometry::Box>{}) {
        overlay.reserve(box);
    }
    // Among more, no place would be free of them.
    constexpr std::size_t mostCorners = 400;
    if (const model::Table<model::Vertex>& vertices = editor.shown()->vertices; vertices.size() <= mostCorners) {
        for (const model::Vertex& vertex : vertices) {
            overlay.addCorner(overlay.camera().toScreen(vertex.at));
        }
    }
    return overlay;
}

std::vector<Annotation> drawAnnotations(const edit::Editor& editor, scene::Overlay& overlay) {
    return Annotator(editor, overlay).run();
}

std::vector<Annotation> layOutAnnotations(const edit::Editor& editor) {
    scene::Overlay scratch = overlayFor(editor, editor.panes.active());
    return drawAnnotations(editor, scratch);
}

const Annotation* annotationAt(std::span<const Annotation> annotations, Vec2 pixel) {
    const auto found = std::ranges::find_if(annotations, [&](const Annotation& annotation) {
        return std::abs(pixel.x - annotation.at.x) <= annotation.size.x / 2 - 1 &&
               std::abs(pixel.y - annotation.at.y) <= annotation.size.y / 2 - 1;
    });
    return found == annotations.end() ? nullptr : &*found;
}

} // namespace knarr::present
