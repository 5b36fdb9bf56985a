#pragma once

#include "model/topology.hpp"
#include "ranges/obstacle.hpp"

namespace knarr::ranges {

[[nodiscard]] std::string wordsForLeastWall(const model::Document& document, std::string_view first,
                                            std::string_view second);

/// Words obstacles as a person would, naming pockets, holes, bosses, grooves and steps from the B-rep.
class Wording {
public:
    Wording(const model::Document& document, const model::Topology& topology)
        : document_(&document), topology_(&topology) {}

    /// Writes its text. For a meeting, it also settles which faces are concerned.
    void complete(Obstacle& obstacle);

private:
    struct FaceName {
        std::string_view feature; ///< Empty for a face of the body's outside.
        std::size_t group = 0;
        Vec3 normal;
    };

    void nameFaces();
    [[nodiscard]] const FaceName& nameOf(model::FaceId face);
    [[nodiscard]] std::string phraseFor(model::FaceId face);
    [[nodiscard]] std::vector<model::FaceId> facesAround(std::span<const model::VertexId> part) const;
    void wordMeeting(Obstacle& obstacle);
    void wordCollapse(Obstacle& obstacle);
    [[nodiscard]] std::string namesOf(std::span<const model::ConstraintId> constraints) const;

    const model::Document* document_;
    const model::Topology* topology_;
    std::vector<FaceName> names_;
};

} // namespace knarr::ranges
