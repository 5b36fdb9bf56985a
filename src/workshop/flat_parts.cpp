#include "workshop/flat_parts.hpp"

#include "model/bodies.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "model/typing/value_text.hpp"
#include "workshop/contours.hpp"
#include "workshop/rows.hpp"
#include "workshop/stock.hpp"
#include "workshop/taken_area.hpp"
#include "workshop/unfolding.hpp"

#include <fmt/core.h>

#include <map>
#include <variant>

namespace knarr::workshop {
namespace {

/// A face that is level on the bed, seen from above.
struct Terrace {
    double height = 0;
    bool looksUp = true;
    std::vector<geometry::Polygon> loops; ///< The outer one counter-clockwise.
    std::vector<PatchSide> sides;
};

class Flattener {
public:
    Flattener(const model::Document& solid, const io::TrueShape& shape) : solid_(&solid), topology_(solid) {
        for (const io::TrueShape::Arc& arc : shape.arcs) {
            std::ranges::for_each(arc.edges, [&](model::EdgeId edge) { centres_[edge] = arc.centre; });
        }
    }

    /// The part, or why it is none.
    [[nodiscard]] std::variant<FlatPart, std::string> flatten(const model::Body& body) const {
        if (!body.isClosed()) {
            return "it is not closed";
        }
        const std::vector<model::FaceId> faces = body.faces();
        std::variant<FlatPart, std::string> best = "it has faces that slope or curve across its thickness";
        std::size_t fewestOnBack = model::none;
        for (const Stock& stock : stockOf(*solid_, faces).turns()) {
            const double tolerance = 2e-6 * norm(stock.size);
            const bool liesFlat = stock.size.x >= stock.size.y - tolerance && stock.size.y >= stock.size.z - tolerance;
            const std::vector<Terrace> terraces = liesFlat ? terracesOf(faces, stock) : std::vector<Terrace>{};
            if (terraces.empty()) {
                continue;
            }
            FlatPart part = partFrom(terraces, stock.size, tolerance);
            const auto onBack =
                static_cast<std::size_t>(std::ranges::count(part.pockets, true, &FlatPart::Pocket::isOnBack));
            if (part.cuts.empty() || hasOverhang(terraces, tolerance)) {
                best = fewestOnBack == model::none ? decltype(best)("it is cut into from its edge, or hollow") : best;
            } else if (onBack < fewestOnBack) {
                part.name = body.name;
                part.material = body.look.material;
                best = std::move(part);
                fewestOnBack = onBack;
            }
        }
        return best;
    }

private:
    /// Nothing unless every other face is upright.
    [[nodiscard]] std::vector<Terrace> terracesOf(std::span<const model::FaceId> faces, const Stock& stock) const {
        std::vector<Terrace> terraces;
        for (const model::FaceId id : faces) {
            const model::Face& face = solid_->faces[id];
            const geometry::Plane plane = planeOf(*solid_, face);
            const Vec3 normal = stock.ownDirection(plane.normal);
            if (std::abs(normal.z) < 1e-3) {
                continue;
            }
            if (norm(normal.xy()) > 1e-3) {
                return {};
            }
            Terrace& terrace = terraces.emplace_back(Terrace{stock.ownPoint(plane.origin).z, normal.z > 0});
            for (model::Loop loop : face.loops) {
                std::reverse(loop.begin(), terrace.looksUp ? loop.begin() : loop.end());
                terrace.loops.emplace_back();
                for (std::size_t i = 0; i < loop.size(); ++i) {
                    terrace.sides.push_back(sideBetween(loop[i], loop[(i + 1) % loop.size()], stock));
                    terrace.loops.back().push_back(terrace.sides.back().from);
                }
            }
        }
        return terraces;
    }

    [[nodiscard]] PatchSide sideBetween(model::VertexId from, model::VertexId to, const Stock& stock) const {
        const auto centre = centres_.find(topology_.edgeBetween(from, to).value());
        return {stock.ownPoint(solid_->at(from)).xy(), stock.ownPoint(solid_->at(to)).xy(),
                centre == centres_.end() ? std::nullopt : std::optional(stock.ownPoint(centre->second).xy())};
    }

    /// Wherever there is a void between two layers of material, two faces look up.
    [[nodiscard]] static bool hasOverhang(std::span<const Terrace> terraces, double tolerance) {
        TakenArea taken(10 * tolerance);
        for (const Terrace& terrace : terraces) {
            std::vector<geometry::Polygon> triangles =
                terrace.looksUp ? trianglesWithin(terrace.loops) : std::vector<geometry::Polygon>{};
            if (!taken.hasRoomFor(triangles)) {
                return true;
            }
            taken.take(std::move(triangles));
        }
        return false;
    }

    [[nodiscard]] static FlatPart partFrom(std::span<const Terrace> terraces, const Vec3& size, double tolerance) {
        FlatPart part{.size = size};
        std::vector<PatchSide> top;
        for (const auto& [height, looksUp, loops, sides] : terraces) {
            top.insert(top.end(), sides.begin(), looksUp ? sides.end() : sides.begin());
            if (const double depth = looksUp ? size.z - height : height; depth > 10 * tolerance) {
                part.pockets.push_back({depth, !looksUp, rimsOf(sides, tolerance)});
            }
        }
        part.cuts = rimsOf(top, tolerance);
        std::ranges::stable_sort(part.cuts, {}, areaWithin);
        return part;
    }

    const model::Document* solid_;
    model::Topology topology_;
    std::map<model::EdgeId, Vec3> centres_;
};

constexpr double partGap = 8;
constexpr double labelHeight = 4;

void addToLayer(const std::string& name, std::vector<io::Contour> contours, double scale, Vec2 shift,
                io::Cutting& cutting) {
    auto layer = std::ranges::find(cutting.layers, name, &io::Cutting::Layer::name);
    if (layer == cutting.layers.end()) {
        layer = cutting.layers.insert(layer, {name, name == "CUT", {}});
    }
    for (io::Contour& contour : contours) {
        for (io::ContourSide& side : contour) {
            side = {shift + scale * side.from, shift + scale * side.centre, side.sweep};
        }
        layer->contours.push_back(std::move(contour));
    }
}

void addPart(const FlatPart& part, double scale, Vec2 corner, io::Cutting& cutting) {
    for (const auto& [depth, isOnBack, rims] : part.pockets) {
        // The names of layers may have no point in them.
        std::string millimetres = model::shortText(scale * depth);
        std::ranges::replace(millimetres, '.', '_');
        addToLayer(fmt::format("{}POCKET_{}MM", isOnBack ? "BACK_" : "", millimetres), rims, scale, corner, cutting);
    }
    addToLayer("CUT", part.cuts, scale, corner, cutting);
    cutting.labels.emplace_back(io::Page::Text{corner - Vec2{0, 1.2 * labelHeight}, part.name, false, 0, labelHeight})
        .shortenTo(scale * part.size.x + partGap - 1);
}

} // namespace

FlatParts flatPartsOf(const model::Document& solid, const io::TrueShape& shape) {
    const Flattener flattener(solid, shape);
    FlatParts found;
    for (const model::Body& body : bodiesOf(solid)) {
        if (auto flat = flattener.flatten(body); auto* part = std::get_if<FlatPart>(&flat)) {
            found.parts.push_back(std::move(*part));
        } else {
            found.notFlat.push_back({body.name, std::get<std::string>(flat)});
        }
    }
    return found;
}

io::Cutting layOut(std::span<const FlatPart> parts, const model::Document& document) {
    const double scale = millimetresIn(document.units);
    std::map<std::string, std::vector<const FlatPart*>> sheets;
    for (const FlatPart& part : parts) {
        sheets[quantityWithUnit(document, model::Quantity::length, part.size.z, model::Medium::print) + " thick" +
               (part.material.empty() ? "" : ", " + part.material)]
            .push_back(&part);
    }
    io::Cutting cutting{.size = {0, partGap}};
    for (const auto& [heading, members] : sheets) {
        std::vector<Vec2> sizes;
        std::ranges::for_each(members, [&](const FlatPart* part) { sizes.push_back(scale * part->size.xy()); });
        const Rows rows = packInRows(sizes, partGap, {2, 1});
        for (std::size_t i = 0; i < members.size(); ++i) {
            addPart(*members[i], scale, rows.corners[i] + Vec2{partGap, cutting.size.y}, cutting);
        }
        const io::Page::Text& title = cutting.labels.emplace_back(
            io::Page::Text{{partGap, cutting.size.y + rows.size.y + labelHeight}, heading, false, 0, labelHeight});
        cutting.size = {std::max(cutting.size.x, std::max(rows.size.x, title.width()) + 2 * partGap),
                        title.at.y + 2 * partGap};
    }
    // Pockets are cut while the part is still held.
    std::ranges::stable_sort(cutting.layers, {}, &io::Cutting::Layer::isThrough);
    return cutting;
}

} // namespace knarr::workshop
