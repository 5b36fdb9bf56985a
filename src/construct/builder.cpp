#include "construct/builder.hpp"

#include "construct/authoring.hpp"
#include "construct/checks.hpp"
#include "construct/operations.hpp"
#include "construct/rounding.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::construct {
namespace {

using Kind = Feature::Kind;

/// A face that features can sit on, with those that already do.
struct Host {
    model::FaceId id{};
    model::FaceShape shape;
    std::vector<geometry::Region> guests;

    [[nodiscard]] geometry::Polygon flatten(std::span<const Vec3> points) const {
        geometry::Polygon polygon;
        std::ranges::transform(points, std::back_inserter(polygon),
                               [&](const Vec3& at) { return shape.frame.flatten(at); });
        return polygon;
    }
};

class SolidBuilder {
public:
    SolidBuilder(Built& built, const std::vector<Seat>* seats)
        : built_(built), solid_(built.solid), seats_(seats), near_(geometry::tolerance::planar * sizeOf(solid_)) {}

    void add(const Feature& feature, model::StepId maker) {
        corners_ += feature.outline.corners.size();
        if (built_.seats.size() >= limits::features || corners_ > limits::corners) {
            throw NoSuchObject(fmt::format("the model would have more than {} features or {} corners", limits::features,
                                           limits::corners));
        }
        if (seats_ != nullptr && built_.seats.size() >= seats_->size()) {
            throw NoSuchObject("the number of features changes");
        }
        if (std::exchange(maker_, maker) != maker) {
            makersPlane_.reset();
        }
        const std::size_t known = solid_.faces.size();
        if (feature.kind == Kind::round) {
            std::ranges::copy(roundCorner(solid_, feature, seats_ != nullptr), std::back_inserter(built_.smoothEdges));
            built_.seats.emplace_back();
        } else {
            extrude(feature);
        }
        for (std::size_t rank = known; rank < solid_.faces.size(); ++rank) {
            built_.makers[solid_.faces.atRank(rank).id] = maker;
        }
    }

private:
    /// Faces only ever get added, so the list catches up from where it was.
    void listHosts() {
        for (; listed_ < solid_.faces.size(); ++listed_) {
            hosts_.push_back({solid_.faces.atRank(listed_).id, {solid_, solid_.faces.atRank(listed_)}});
        }
    }

    /// Throws if the outline is partly on the face, or runs into another feature there.
    [[nodiscard]] bool fits(const Host& host, std::span<const Vec3> points) const {
        const geometry::Polygon polygon = host.flatten(points);
        const geometry::Region own(polygon);
        const auto crosses = [&](const geometry::Region& region) {
            for (std::size_t i = 0; i < polygon.size() && region.bounds().overlaps(own.bounds().grown(near_)); ++i) {
                if (region.boundaryIsNear(polygon[i], polygon[(i + 1) % polygon.size()], near_ / 100)) {
                    return true;
                }
            }
            return false;
        };
        if (crosses(host.shape.region)) {
            throw NoSuchObject("it reaches the rim of a face");
        }
        if (!host.shape.region.contains(polygon[0])) {
            return false;
        }
        const std::vector<model::Loop>& loops = solid_.faces[host.id].loops;
        const auto meets = [&](const auto& guest) { return crosses(guest) || guest.contains(polygon[0]); };
        const auto isSurrounded = [&](const model::Loop& loop) {
            return own.contains(host.shape.frame.flatten(solid_.at(loop[0])));
        };
        if (std::ranges::any_of(host.guests, meets) || std::any_of(loops.begin() + 1, loops.end(), isSurrounded)) {
            throw NoSuchObject("it runs into another feature");
        }
        return true;
    }

    Host* entryFor(std::span<const Vec3> points, const Vec3& normal) {
        const auto found = std::ranges::find_if(hosts_, [&](const Host& host) {
            return std::abs(host.shape.plane.heightOf(points[0])) <= near_ &&
                   norm(cross(host.shape.plane.normal, normal)) <= geometry::tolerance::parallel && fits(host, points);
        });
        return found == hosts_.end() ? nullptr : &*found;
    }

    /// The first face that a ray into the body leaves it by, and how far that is.
    std::pair<double, Host*> exitFrom(const Vec3& start, const Vec3& inward) {
        std::pair<double, Host*> nearest{geometry::infinity, nullptr};
        for (Host& host : hosts_) {
            const double rate = dot(host.shape.plane.normal, inward);
            if (const double way = rate > 1e-6 ? -host.shape.plane.heightOf(start) / rate : 0;
                way > near_ && way < nearest.first && host.shape.covers(start + way * inward)) {
                nearest = {way, &host};
            }
        }
        return nearest;
    }

    [[nodiscard]] std::vector<Vec3> carriedTo(model::FaceId face, std::vector<Vec3> points, const Vec3& way) const {
        const geometry::Plane plane = planeOf(solid_, solid_.faces[face]);
        std::ranges::for_each(points, [&](Vec3& point) { point = plane.meet(point, way).value_or(point); });
        return points;
    }

    Seat findSeat(const Feature& feature, const std::vector<Vec3>& points) {
        listHosts();
        Host* entry = entryFor(points, feature.outline.frame.normal);
        if (entry == nullptr && feature.kind != Kind::add) {
            throw NoSuchObject("it does not lie on a face");
        }
        // What one step repeats along a face must not go on in mid-air.
        if (entry == nullptr && makersPlane_ && std::abs(makersPlane_->heightOf(points[0])) <= near_) {
            throw NoSuchObject("it runs off its face");
        }
        makersPlane_ = entry != nullptr ? entry->shape.plane : makersPlane_;
        Seat seat{entry != nullptr ? entry->id : model::FaceId{}};
        if (feature.kind != Kind::add) {
            const Vec3 inward = -entry->shape.plane.normal;
            const auto [thickness, exit] = exitFrom(points[0], inward);
            if (exit == nullptr || feature.size >= thickness - near_) {
                throw NoSuchObject(exit == nullptr ? "there is no solid behind its face"
                                                   : "it is deeper than the body is thick");
            }
            if (feature.kind == Kind::hole) {
                const std::vector<Vec3> far = carriedTo(exit->id, points, inward);
                if (!fits(*exit, far)) {
                    throw NoSuchObject("it does not come out in one face");
                }
                exit->guests.emplace_back(exit->flatten(far));
                seat.exit = exit->id;
            }
        }
        if (entry != nullptr) {
            entry->guests.emplace_back(entry->flatten(points));
        }
        return seat;
    }

    model::Loop addRing(std::span<const Vec3> points) {
        model::Loop ring;
        std::ranges::transform(points, std::back_inserter(ring),
                               [&](const Vec3& at) { return solid_.vertices.add({.at = at}); });
        for (std::size_t i = 0; i < ring.size(); ++i) {
            solid_.edges.add({.ends = {ring[i], ring[(i + 1) % ring.size()]}});
        }
        return ring;
    }

    /// As a hole of a face, or else as a face of its own.
    void attach(model::FaceId host, model::Loop loop) {
        if (host == model::FaceId{}) {
            solid_.faces.add({.loops = {std::move(loop)}});
        } else {
            solid_.faces[host].loops.push_back(std::move(loop));
        }
    }

    void extrude(const Feature& feature) {
        std::vector<Outline::Corner> corners = feature.outline.corners;
        std::vector<Vec3> points(corners.size());
        std::ranges::transform(corners, points.begin(), &Outline::Corner::at);
        const Seat seat = seats_ != nullptr ? (*seats_)[built_.seats.size()] : findSeat(feature, points);
        if (seats_ != nullptr && std::ranges::any_of(std::array{seat.entry, seat.exit}, [&](model::FaceId face) {
                return face != model::FaceId{} && !solid_.faces.contains(face);
            })) {
            throw NoSuchObject("its face is gone");
        }
        if (seat.entry != model::FaceId{} && std::abs(dot(points[0] - solid_.at(solid_.faces[seat.entry].loops[0][0]),
                                                          feature.outline.frame.normal)) > near_) {
            throw NoSuchObject("it leaves the plane of its face");
        }
        const Vec3 outward = seat.entry == model::FaceId{} ? feature.outline.frame.normal
                                                           : planeOf(solid_, solid_.faces[seat.entry]).normal;
        if (dot(geometry::areaVector(points), outward) < 0) {
            std::ranges::reverse(points);
            std::ranges::reverse(corners);
        }
        const model::Loop base = addRing(points);
        std::ranges::for_each(
            points, [&](Vec3& at) { at += (feature.kind == Kind::add ? feature.size : -feature.size) * outward; });
        const model::Loop end = addRing(seat.exit == model::FaceId{} ? points : carriedTo(seat.exit, points, outward));
        attach(seat.entry, {base.rbegin(), base.rend()});
        attach(seat.exit, end);
        for (std::size_t i = 0; i < base.size(); ++i) {
            const std::size_t next = (i + 1) % base.size();
            const model::EdgeId edge = solid_.edges.add({.ends = {base[i], end[i]}});
            // A few facets are meant as a polygon.
            built_.smoothEdges.insert(built_.smoothEdges.end(), corners[i].smooth && base.size() > 8 ? 1 : 0, edge);
            solid_.faces.add({.loops = {{base[i], base[next], end[next], end[i]}}});
        }
        built_.seats.push_back(seat);
    }

    Built& built_;
    model::Document& solid_;
    const std::vector<Seat>* seats_;
    double near_;
    std::vector<Host> hosts_;
    model::StepId maker_{};
    std::optional<geometry::Plane> makersPlane_;
    std::size_t listed_ = 0, corners_ = 0;
};

} // namespace

Built build(const model::Document& drawn, Evaluator& evaluator, const std::vector<Seat>* seats) {
    Built built{drawn, evaluator.evaluate(drawn)};
    SolidBuilder builder(built, seats);
    const std::vector<const model::Step*> outputs =
        outputsAmong({drawn.recipe.steps.begin(), drawn.recipe.steps.end()});
    // Rounds come first, since they change the faces that the rest sits on.
    for (const bool rounds : {true, false}) {
        for (const model::Step* step : outputs) {
            const Object& object = *built.evaluation.objects.at(step->name);
            if (const Missing* missing = rounds ? object.as<Missing>() : nullptr) {
                built.problems.push_back(
                    {step->id, fmt::format("\"{}\" does not exist: {}", missing->step, missing->reason)});
            }
            try {
                for (std::size_t i = 0; object.as<Part>() != nullptr && i < object.as<Part>()->features.size(); ++i) {
                    if (const Feature& feature = object.as<Part>()->features[i];
                        (feature.kind == Kind::round) == rounds) {
                        builder.add(feature, step->id);
                    }
                }
            } catch (const NoSuchObject& failure) {
                built.problems.push_back(
                    {step->id, fmt::format("\"{}\" does not fit: {}", step->name, failure.what())});
            }
        }
    }
    if (std::optional<model::Drawing>& drawing = built.solid.drawing) {
        std::erase_if(drawing->hidden,
                      [&](const model::Stretch& mark) { return !built.solid.edges.contains(mark.edge); });
    }
    return built;
}

model::Document realised(const model::Document& drawn, std::vector<std::string>* warnings) {
    if (drawn.recipe.empty()) {
        return drawn;
    }
    Evaluator evaluator;
    Built built = build(drawn, evaluator);
    if (warnings != nullptr && !built.problems.empty()) {
        warnings->push_back(fmt::format("The solid lacks what {} would make: {}.",
                                        model::counted(built.problems.size(), "failed step"), built.problems[0].text));
    }
    model::Document solid = std::move(built.solid);
    solid.drawn = model::DrawnPart{drawn.vertices.size(), drawn.edges, drawn.faces};
    return solid;
}

model::Document drawnPartOf(model::Document document) {
    if (const std::optional<model::DrawnPart> drawn = std::exchange(document.drawn, std::nullopt)) {
        std::vector<model::Vertex> vertices(document.vertices.begin(), document.vertices.end());
        vertices.resize(std::min(vertices.size(), drawn->vertexCount));
        document.vertices = model::Table<model::Vertex>(std::move(vertices));
        document.edges = drawn->edges;
        document.faces = drawn->faces;
        checkStructure(document);
    }
    checkRecipe(document);
    return document;
}

model::Document frozen(const model::Document& drawn) {
    model::Document solid = realised(drawn);
    solid.drawn.reset();
    solid.recipe = {};
    dropOrphans(solid, drawn);
    return solid;
}

} // namespace knarr::construct
