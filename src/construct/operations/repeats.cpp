#include "construct/labels.hpp"
#include "construct/operations.hpp"

#include <fmt/core.h>

namespace knarr::construct {
namespace {

Feature movedFeature(Feature feature, const model::Motion& motion, const solid::Renaming& renaming) {
    if (feature.kind == Feature::Kind::copyBody && !motion.mirrorNormal && motion.rotation == geometry::Rotation{}) {
        feature.motion.shift += motion.shift;
        return feature;
    }
    if (!feature.targets.empty()) {
        throw NoSuchObject(feature.kind == Feature::Kind::copyBody
                               ? "a copy of a body can only be shifted; turn or mirror its original"
                               : "a union, a split or a seat cannot be moved or repeated");
    }
    if (feature.kind == Feature::Kind::modify) {
        throw NoSuchObject("a fillet, a chamfer or a shell cannot be moved or repeated; it belongs to its edges");
    }
    Frame& frame = feature.outline.frame;
    frame = {motion(frame.origin), motion.turn(frame.normal), motion.turn(frame.u)};
    std::ranges::for_each(feature.outline.corners, [&](Outline::Corner& corner) { corner.at = motion(corner.at); });
    for (solid::Piece& piece : feature.outline.pieces) {
        piece = {piece.name, motion(piece.from), motion(piece.centre),
                 motion.mirrorNormal ? -piece.sweep : piece.sweep};
    }
    feature.outline.holes.clear();
    feature.outline.others.clear();
    feature.shape = feature.shape ? moved(feature.shape, motion, renaming) : nullptr;
    return feature;
}

/// The first of the `count` is the original itself if it `stays`, and keeps the names of its faces.
template <class MotionOf>
Object repeated(const Call& call, std::size_t count, bool stays, MotionOf motionOf) {
    const Part& part = *call[0].as<Part>();
    std::size_t corners = 0;
    for (const Feature& feature : part.features) {
        corners += feature.needsBooleans() ? feature.outline.pieces.size() : feature.outline.corners.size();
    }
    if (count * part.features.size() > limits::features || count * corners > limits::corners) {
        throw NoSuchObject(
            fmt::format("it would have more than {} features or {} corners", limits::features, limits::corners));
    }
    Part result{stays && count > 0 ? part.features : std::vector<Feature>{}};
    for (std::size_t i = stays ? 1 : 0; i < count; ++i) {
        const model::Motion motion = motionOf(static_cast<double>(i));
        const auto renaming = [&](const std::string& old) {
            return fmt::format("{}.n{}_{}", call.label, i + 1, asWord(old));
        };
        for (const Feature& feature : part.features) {
            result.features.push_back(movedFeature(feature, motion, renaming));
        }
    }
    return result;
}

model::Motion turnAbout(const Call& call, double radians) {
    return {{}, call.at(1), geometry::Rotation::about(call.frame(1).normal, radians)};
}

/// The last argument says whether the original stays.
Object placed(const Call& call, const model::Motion& motion) {
    const bool stays = call.number(call.arguments.size() - 1) != 0;
    return repeated(call, stays ? 2 : 1, stays, [&](double) { return motion; });
}

} // namespace

void addRepeatOperations(std::vector<Operation>& operations) {
    using Group = Operation::Group;
    operations.emplace_back(Group::solid, "row",
                            "of:part count:count=3 step_x:length=20 step_y:length=0 step_z:length=0",
                            "Repeat a feature or a part at even steps.", [](const Call& call) {
                                const Vec3 step{call.number(2), call.number(3), call.number(4)};
                                return repeated(call, call.whole(1, 0, limits::count), true,
                                                [&](double i) { return model::Motion{i * step}; });
                            });
    operations.emplace_back(Group::solid, "ring", "of:part centre:point|circle|plane count:count=6",
                            "Repeat a feature or a part round a centre.", [](const Call& call) {
                                return repeated(call, call.whole(2, 0, limits::count), true, [&](double i) {
                                    return turnAbout(call, 2 * geometry::pi * i / call.number(2));
                                });
                            });
    operations.emplace_back(Group::solid, "choose", "switch:count=1 yes:any no:any",
                            "One of two alternatives: the first unless the switch is zero.",
                            [](const Call& call) { return call[call.number(0) != 0 ? 1 : 2]; });
    const std::size_t known = operations.size();
    operations.emplace_back(Group::solid, "moved", "of:part dx:length=0 dy:length=0 dz:length=0 keep:count?0",
                            "A feature, shifted.", [](const Call& call) {
                                return placed(call, {{call.number(1), call.number(2), call.number(3)}});
                            });
    operations.emplace_back(Group::solid, "turned", "of:part about:point|circle|plane angle:angle=90 keep:count?0",
                            "A feature, turned about the normal at a centre.", [](const Call& call) {
                                return placed(call, turnAbout(call, call.number(2) * geometry::radiansPerDegree));
                            });
    operations.emplace_back(Group::solid, "mirrored", "of:part in:plane keep:count?0", "A feature's mirror image.",
                            [](const Call& call) {
                                return placed(call, {{}, call.at(1), {}, call.frame(1).normal});
                            });
    std::for_each(operations.begin() + static_cast<std::ptrdiff_t>(known), operations.end(),
                  [](Operation& operation) { operation.isForTools = true; });
}

} // namespace knarr::construct
