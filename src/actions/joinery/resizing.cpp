#include "actions/joinery/resizing.hpp"

#include "actions/joinery/blocks.hpp"
#include "actions/joinery/copies.hpp"
#include "actions/joinery/holding.hpp"
#include "actions/push_pull.hpp"
#include "model/shaping/extrusion.hpp"

namespace knarr::actions {
namespace {

/// The original has the dimensions.
model::FaceId originalOf(const model::Document& document, model::FaceId face) {
    for (const model::Constraint& link : document.constraints) {
        const std::vector<model::VertexId> corners = cornersOf(document.faces[face]);
        std::vector<model::VertexId> twins;
        for (std::size_t i = 0; link.type == model::ConstraintType::alike && i < link.vertices.size(); i += 2) {
            twins.insert(twins.end(), model::includes(corners, link.vertices[i + 1]) ? 1 : 0, link.vertices[i]);
        }
        const auto isTwin = [&](const model::Face& other) {
            return std::ranges::is_permutation(cornersOf(other), twins);
        };
        if (const auto twin = twins.empty() ? document.faces.end() : std::ranges::find_if(document.faces, isTwin);
            twin != document.faces.end()) {
            face = twin->id;
        }
    }
    return face;
}

} // namespace

std::optional<Resized> resizedAmongOthers(const model::Document& before, model::FaceId face, double distance,
                                          const std::string& formula) {
    const std::vector<Block> blocks = blocksOf(before);
    const auto blockWith = [&](model::FaceId own) {
        return std::ranges::find_if(blocks,
                                    [&](const Block& block) { return block.has(before.faces[own].loops[0][0]); });
    };
    const model::FaceId original = originalOf(before, face);
    if (blocks.size() < 2 || blockWith(face) == blocks.end() || blockWith(original) == blocks.end()) {
        return std::nullopt;
    }
    model::Document alone = before;
    alone.faces.removeIf(
        [block = blockWith(original)](const model::Face& each) { return !block->has(each.loops[0][0]); });
    if (model::Document tried = alone; !extrude(tried, original, distance).slid) {
        return std::nullopt;
    }
    Resized resized{pushPull(alone, original, distance, formula), blockWith(face)->vertices};
    resized.document.faces = before.faces;
    spreadToCopies(resized.document, before);
    resized.snapsLost = giveWay(resized.document, before);
    return resized;
}

} // namespace knarr::actions
