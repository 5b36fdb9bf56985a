#include "construct/operations.hpp"
#include "construct/profiles.hpp"

namespace knarr::construct {
namespace {

template <Feature::Kind kind>
Object featureOn(const Call& call) {
    const double size =
        kind == Feature::Kind::hole ? 0 : call.positive(1, kind == Feature::Kind::add ? "height" : "depth");
    const Outline profile = profileOf(call[0], call.labels[0]);
    return Part{{{kind, profile, size, 0, swept(profile, 0, kind == Feature::Kind::add ? size : -size, call.label)}}};
}

Object roundedAt(const Call& call) {
    // Named first: GCC 12 frees twice what is half built in nested braces when an element throws.
    const double radius = call.positive(1, "radius");
    const std::size_t facets = call.whole(2, 1, limits::facets);
    return Part{{{Feature::Kind::round, {call.frame(0), cornersOf(call[0])}, radius, facets}}};
}

Object endFaceOf(const Call& call) {
    const std::vector<Feature>& features = call[0].as<Part>()->features;
    if (features.empty() || features[0].kind > Feature::Kind::cut) {
        throw NoSuchObject("only what is added or cut has an end face");
    }
    const Frame& frame = features[0].outline.frame;
    const double rise = features[0].kind == Feature::Kind::add ? features[0].size : -features[0].size;
    return Plane{frame.movedTo(frame.origin + rise * frame.normal)};
}

} // namespace

void addSolidOperations(std::vector<Operation>& operations) {
    using Group = Operation::Group;
    using Kind = Feature::Kind;
    operations.emplace_back(Group::plane, "end_face", "of:part", "The plane of a boss's top or a pocket's floor.",
                            endFaceOf);
    operations.emplace_back(Group::solid, "add", "profile:circle|outline height:length=10",
                            "Raise a profile as a boss within one face, or as a body of its own.",
                            featureOn<Kind::add>);
    operations.emplace_back(Group::solid, "cut", "profile:circle|outline depth:length=5",
                            "Sink a profile within one face as a pocket.", featureOn<Kind::cut>);
    operations.emplace_back(Group::solid, "hole", "profile:circle|outline",
                            "Cut a profile through from one face to another.", featureOn<Kind::hole>);
    operations.emplace_back(Group::solid, "round", "corner:point|line radius:length=5 facets:count?8",
                            "Round a corner of a flat profile, or an edge of a solid.", roundedAt);
}

} // namespace knarr::construct
