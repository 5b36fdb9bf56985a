#include "actions/picking.hpp"

#include "geometry/segment.hpp"
#include "model/body_looks.hpp"
#include "model/face_shape.hpp"

namespace knarr::actions {

std::vector<Hit> Picker::ranked(std::vector<std::pair<double, Hit>> hits, double reach) const {
    constexpr std::size_t mostExamined = 6;
    constexpr double handicap = 3;
    // Of two that coincide in the picture, the nearer to the eye wins.
    const auto order = [&](const std::pair<double, Hit>& hit) {
        return std::pair{std::round(hit.first), -dot(hit.second.point, camera_->towardEye())};
    };
    std::ranges::sort(hits, {}, order);
    hits.resize(std::min(hits.size(), mostExamined));
    for (auto& [miss, hit] : hits) {
        miss += !isHidden(hit.point) ? 0 : showsHidden_ ? handicap : geometry::infinity;
    }
    std::ranges::sort(hits, {}, order);
    std::vector<Hit> result;
    for (const auto& [miss, hit] : hits) {
        if (miss <= reach) {
            result.push_back(hit);
        }
    }
    return result;
}

std::optional<Hit> Picker::vertexAt(Vec2 pixel) const {
    constexpr double reach = 10;
    std::vector<std::pair<double, Hit>> hits;
    for (const model::Vertex& vertex : document_->vertices) {
        if (const double miss = distance(camera_->toScreen(vertex.at), pixel);
            miss <= reach && camera_->isInFront(vertex.at) && isCorner(vertex.id) &&
            !isOfHiddenBody(*document_, vertex.id)) {
            hits.emplace_back(miss, Hit{vertex.id, vertex.at});
        }
    }
    const std::vector<Hit> best = ranked(std::move(hits), reach);
    return best.empty() ? std::nullopt : std::optional(best.front());
}

std::vector<Hit> Picker::edgesAt(Vec2 pixel) const {
    constexpr double reach = 7;
    std::vector<std::pair<double, Hit>> hits;
    for (const model::Edge& edge : document_->edges) {
        const Vec3& a = document_->at(edge.ends[0]);
        const Vec3& b = document_->at(edge.ends[1]);
        const double miss = geometry::distanceToSegment(pixel, camera_->toScreen(a), camera_->toScreen(b));
        if (miss <= reach && camera_->isInFront(a) && camera_->isInFront(b) && !isSmooth(edge.id) &&
            !isOfHiddenBody(*document_, edge.ends[0])) {
            const double fraction =
                geometry::fractionOnSegment(camera_->nearestOnLine(a, b - a, pixel).value_or(mix(a, b, 0.5)), a, b);
            hits.emplace_back(miss, Hit{edge.id, mix(a, b, fraction), fraction});
        }
    }
    return ranked(std::move(hits), reach);
}

std::optional<Hit> Picker::edgeAt(Vec2 pixel) const {
    const std::vector<Hit> hits = edgesAt(pixel);
    return hits.empty() ? std::nullopt : std::optional(hits.front());
}

std::optional<Hit> Picker::coverAt(Vec2 pixel) const {
    const scene::Ray ray = camera_->rayThrough(pixel);
    std::vector<Vec2> onScreen;
    onScreen.reserve(cover_->vertices.size());
    for (const model::Vertex& vertex : cover_->vertices) {
        onScreen.push_back(camera_->toScreen(vertex.at) - pixel);
    }
    std::optional<Hit> nearest;
    for (const model::Face& face : cover_->faces) {
        bool inside = false;
        forEachSide(face, [&](model::VertexId from, model::VertexId to) {
            const Vec2 a = onScreen[cover_->vertices.rank(from)];
            const Vec2 b = onScreen[cover_->vertices.rank(to)];
            inside = inside != ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > a.y));
        });
        const std::optional<Vec3> point = inside && !isOfHiddenBody(*cover_, face.loops[0][0])
                                              ? planeOf(*cover_, face).meet(ray.origin, ray.direction)
                                              : std::nullopt;
        if (point && camera_->isInFront(*point) && (!nearest || dot(*point - nearest->point, ray.direction) < 0)) {
            nearest = Hit{face.id, *point};
        }
    }
    return nearest;
}

std::optional<Hit> Picker::faceAt(Vec2 pixel) const {
    std::optional<Hit> hit = coverAt(pixel);
    if (hit && cover_ != document_) {
        const model::FaceId drawn = built_->surfaceOf(std::get<model::FaceId>(hit->item)).drawnFace;
        hit = document_->faces.contains(drawn) ? std::optional(Hit{drawn, hit->point}) : std::nullopt;
    }
    return hit;
}

bool Picker::isSmooth(model::EdgeId edge) const {
    return built_ != nullptr && std::ranges::binary_search(built_->smoothEdges, edge);
}

bool Picker::isCorner(model::VertexId vertex) const {
    if (built_ == nullptr || document_ != &built_->solid) {
        return true;
    }
    std::size_t sharp = 0;
    std::size_t smooth = 0;
    for (const model::Edge& edge : document_->edges) {
        (edge.has(vertex) && isSmooth(edge.id) ? smooth : sharp) += edge.has(vertex) ? 1U : 0U;
    }
    // What is left of a body that a Boolean has changed has no edges, and neither has a circle's centre.
    const auto isCentre = [&](const model::Step& step) {
        return (step.operation.ends_with("_about") || step.operation == "figure") &&
               step.arguments[1] == '#' + std::to_string(model::number(vertex));
    };
    return sharp + smooth == 0 ? document_->recipe.empty() || std::ranges::any_of(document_->recipe.steps, isCentre)
                               : smooth == 0 || sharp > 2;
}

std::optional<Hit> Picker::itemAt(Vec2 pixel) const {
    std::optional<Hit> hit = vertexAt(pixel);
    hit = hit ? hit : edgeAt(pixel);
    return hit ? hit : faceAt(pixel);
}

bool Picker::isHidden(const Vec3& point) const {
    const std::optional<Hit> cover = coverAt(camera_->toScreen(point));
    return cover && dot(cover->point - point, camera_->towardEye()) > 2 * camera_->unitsPerPixel();
}

std::vector<model::VertexId> Picker::verticesWithin(Vec2 corner, Vec2 opposite) const {
    const geometry::Box box = geometry::boxAround({corner, opposite});
    std::vector<model::VertexId> inside;
    for (const model::Vertex& vertex : document_->vertices) {
        if (camera_->isInFront(vertex.at) && !isOfHiddenBody(*document_, vertex.id) &&
            box.overlaps(geometry::boxAround({camera_->toScreen(vertex.at)}))) {
            inside.push_back(vertex.id);
        }
    }
    return inside;
}

} // namespace knarr::actions
