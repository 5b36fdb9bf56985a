#include "construct/seating.hpp"

#include "construct/operations.hpp"
#include "construct/profiles.hpp"
#include "construct/rounding.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"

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
    SolidBuilder(Built& built, const std::vector<Seat>* seats, const solid::Fineness& fineness)
        : built_(built), solid_(built.solid), seats_(seats), fineness_(fineness),
          near_(geometry::tolerance::planar * sizeOf(solid_)) {}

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
        if (std::ranges::any_of(feature.outline.pieces, &solid::Piece::isArc)) {
            corners.clear();
            for (const auto& [corner, piece] :
                 cornersAlong(feature.outline.pieces, feature.outline.frame.normal, fineness_)) {
                corners.push_back(corner);
            }
        }
        const std::size_t known = solid_.faces.size();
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
        nameFaces(feature, known);
    }

    /// Each new face gets the surface of the feature's shape that all its corners are on.
    void nameFaces(const Feature& feature, std::size_t known) {
        const std::size_t first = built_.surfaces.size();
        std::ranges::move(surfacesOf(std::get<solid::Prism>(*feature.shape)), std::back_inserter(built_.surfaces));
        const std::size_t count = built_.surfaces.size() - first;
        for (std::size_t i = first; i < built_.surfaces.size(); ++i) {
            built_.surfaces[i].twin = solid::SurfaceId{static_cast<std::uint32_t>(i)};
        }
        for (std::size_t rank = known, latest = 0; rank < solid_.faces.size(); ++rank) {
            const model::Face& face = solid_.faces.atRank(rank);
            const auto holds = [&](const solid::Surface& surface) {
                return std::ranges::all_of(
                           face.loops[0],
                           [&](model::VertexId corner) { return surface.distanceTo(solid_.at(corner)) <= near_; }) &&
                       (surface.isFlat() || std::abs(dot(planeOf(solid_, face).normal, surface.axis)) < 0.5);
            };
            // Walls come in the order of their pieces, one way round or the other.
            for (std::size_t tried = 0; tried < count; ++tried) {
                const std::size_t next = (latest + (tried % 2 == 0 ? tried / 2 : count - 1 - tried / 2)) % count;
                if (holds(built_.surfaces[first + next])) {
                    built_.surfaceOfFace[face.id] = built_.surfaces[first + (latest = next)].twin;
                    break;
                }
            }
        }
    }

    Built& built_;
    model::Document& solid_;
    const std::vector<Seat>* seats_;
    solid::Fineness fineness_;
    double near_;
    std::vector<Host> hosts_;
    model::StepId maker_{};
    std::optional<geometry::Plane> makersPlane_;
    std::size_t listed_ = 0, corners_ = 0;
};

} // namespace

void addSeatedFeatures(Built& built, std::span<const model::Step* const> outputs, const std::vector<Seat>* seats,
                       const solid::Fineness& fineness) {
    SolidBuilder builder(built, seats, fineness);
    // Rounds come first, since they change the faces that the rest sits on.
    for (const bool rounds : {true, false}) {
        for (const model::Step* step : outputs) {
            const Part* part = built.evaluation.objects.at(step->name)->as<Part>();
            for (std::size_t i = 0; part != nullptr && i < part->features.size(); ++i) {
                const Feature& feature = part->features[i];
                try {
                    if (!feature.needsBooleans() && (feature.kind == Kind::round) == rounds) {
                        builder.add(feature, step->id);
                    }
                } catch (const NoSuchObject& failure) {
                    built.problems.push_back({step->id,
                                              fmt::format("\"{}\" does not fit: {}", step->name, failure.what()),
                                              feature.outline.corners.front().at});
                    break;
                }
            }
        }
    }
}

} // namespace knarr::construct
