#include "present/attention.hpp"

#include "actions/features.hpp"
#include "construct/planes.hpp"
#include "model/body_looks.hpp"
#include "model/expression.hpp"
#include "model/literal.hpp"
#include "model/names.hpp"
#include "present/captions.hpp"

namespace knarr::present {

namespace {

constexpr std::size_t fewDimensions = 6;
constexpr std::size_t mostMain = 10;

/// The first dimension of the last feature that has any. The sketches before it are done with.
model::ConstraintId startOfRecentWork(const model::Document& document) {
    for (std::size_t rank = document.recipe.steps.size(); rank-- > 0;) {
        const model::Step& step = document.recipe.steps.atRank(rank);
        for (const std::string& name : actions::isFeature(document.recipe, step) ? actions::dimensionsOf(document, step)
                                                                                 : std::vector<std::string>{}) {
            if (const model::Constraint* dimension = findConstraint(document, name)) {
                return dimension->id;
            }
        }
    }
    return {};
}

} // namespace

Attention::Subject::Subject(const model::Document& document, const actions::Items& items) {
    actions::Items existing;
    std::ranges::copy_if(items, std::back_inserter(existing),
                         [&](const actions::Item& item) { return actions::exists(document, item); });
    vertices = actions::verticesOf(document, existing);
    model::makeSet(vertices);
    for (const model::ConstraintId id : actions::idsIn<model::ConstraintId>(existing)) {
        names.insert(document.constraints[id].name);
    }
    for (const model::StepId id : actions::idsIn<model::StepId>(existing)) {
        const std::vector<std::string> own = actions::dimensionsOf(document, document.recipe.steps[id]);
        names.insert(own.begin(), own.end());
    }
}

bool Attention::Subject::has(const model::Constraint& constraint) const {
    const auto isOwn = [&](model::VertexId vertex) { return std::ranges::binary_search(vertices, vertex); };
    if (vertices.empty() || names.contains(constraint.name)) {
        return names.contains(constraint.name);
    }
    using Type = model::ConstraintType;
    if (constraint.type == Type::flush || constraint.type == Type::even || isSize(constraint)) {
        return std::ranges::any_of(constraint.vertices, isOwn);
    }
    // One shared corner does not make it the constraint of an edge or a face.
    const auto shared = static_cast<std::size_t>(std::ranges::count_if(constraint.vertices, isOwn));
    return shared >= std::min({std::size_t{2}, vertices.size(), constraint.vertices.size()});
}

Attention::Attention(const edit::Editor& editor)
    : selected_(editor.document(), editor.selection()), pointed_(editor.document(), editor.pointedAt),
      showsAll_(editor.settings.everyConstraint) {
    const model::Document& document = *editor.shown();
    const std::vector<model::VertexId> sketched = construct::sketchedVerticesOf(document);
    const bool isBusy =
        !sketched.empty() && std::cmp_greater(std::ranges::count_if(document.constraints, isSize), fewDimensions);
    const model::ConstraintId recent = isBusy ? startOfRecentWork(document) : model::ConstraintId{};
    // Those that the user has named, placed or can drag come first, and of equals the latest.
    std::vector<std::pair<int, model::ConstraintId>> ranked;
    std::set<std::string_view> followed;
    for (const model::Constraint& constraint : document.constraints) {
        if (isSize(constraint) && !isOfHiddenBody(document, std::ranges::max(constraint.vertices)) &&
            (constraint.id >= recent || constraint.label ||
             !std::ranges::binary_search(sketched, constraint.vertices[0]))) {
            const bool isNamed = !isNumbered(constraint.name);
            // Boards that are all of one thickness need to say so only once.
            if (!isNamed && !constraint.label && model::isValidName(constraint.value) &&
                !followed.insert(constraint.value).second) {
                continue;
            }
            ranked.emplace_back((isNamed || constraint.label ? 2 : 0) + (model::plainNumber(constraint.value) ? 1 : 0),
                                constraint.id);
        }
    }
    std::ranges::sort(ranked, std::greater{});
    for (const auto& [rank, id] : std::span(ranked).first(std::min(ranked.size(), mostMain))) {
        main_.insert(id);
    }
}

bool Attention::isOn(const model::Constraint& constraint) const {
    return showsAll_ || isMain(constraint) || selected_.has(constraint) || pointed_.has(constraint);
}

} // namespace knarr::present
