#include "actions/selection.hpp"

namespace knarr::actions {

bool exists(const model::Document& document, const Item& item) {
    if (const auto* vertex = std::get_if<model::VertexId>(&item)) {
        return document.vertices.contains(*vertex);
    }
    if (const auto* edge = std::get_if<model::EdgeId>(&item)) {
        return document.edges.contains(*edge);
    }
    if (const auto* face = std::get_if<model::FaceId>(&item)) {
        return document.faces.contains(*face);
    }
    if (const auto* step = std::get_if<model::StepId>(&item)) {
        return document.recipe.steps.contains(*step);
    }
    return document.constraints.contains(std::get<model::ConstraintId>(item));
}

std::vector<model::VertexId> verticesOf(const model::Document& document, const Items& items) {
    std::vector<model::VertexId> vertices;
    std::vector<bool> seen(document.vertices.size());
    const auto add = [&](model::VertexId vertex) {
        if (const std::size_t rank = document.vertices.rank(vertex); !seen[rank]) {
            seen[rank] = true;
            vertices.push_back(vertex);
        }
    };
    for (const Item& item : items) {
        if (const auto* vertex = std::get_if<model::VertexId>(&item)) {
            add(*vertex);
        } else if (const auto* edge = std::get_if<model::EdgeId>(&item)) {
            std::ranges::for_each(document.edges[*edge].ends, add);
        } else if (const auto* face = std::get_if<model::FaceId>(&item)) {
            std::ranges::for_each(cornersOf(document.faces[*face]), add);
        }
    }
    return vertices;
}

Items itemsSpannedBy(const model::Document& document, std::vector<model::VertexId> vertices) {
    model::makeSet(vertices);
    const auto isIn = [&](model::VertexId vertex) { return std::ranges::binary_search(vertices, vertex); };
    Items items = itemsOf(vertices);
    for (const model::Edge& edge : document.edges) {
        if (std::ranges::all_of(edge.ends, isIn)) {
            items.emplace_back(edge.id);
        }
    }
    for (const model::Face& face : document.faces) {
        if (std::ranges::all_of(face.loops.front(), isIn)) {
            items.emplace_back(face.id);
        }
    }
    return items;
}

std::string describe(const Items& items) {
    constexpr std::array<std::string_view, std::variant_size_v<Item>> nouns{"vertex", "edge", "face", "constraint",
                                                                            "construction"};
    std::vector<std::string> parts;
    for (std::size_t kind = 0; kind < nouns.size(); ++kind) {
        if (const auto count = std::ranges::count(items, kind, &Item::index); count > 0) {
            parts.push_back(model::counted(static_cast<std::size_t>(count), nouns[kind]));
        }
    }
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        text += (i == 0 ? "" : i + 1 == parts.size() ? " and " : ", ") + parts[i];
    }
    return text;
}

} // namespace knarr::actions
