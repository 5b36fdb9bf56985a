#include "changes/solver_notices.hpp"

#include "changes/typed_values.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "model/expression.hpp"
#include "model/names.hpp"
#include "present/captions.hpp"
#include "present/range_overlay.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

/// As the Dimensions pane has it, so that no two are called the same.
std::string inWords(const model::Document& document, const model::Constraint& constraint) {
    const std::string caption = present::captionOf(document, constraint);
    return caption == constraint.name ? caption : '"' + caption + '"';
}

std::string withValue(const edit::Editor& editor, const model::Document& document,
                      const model::Constraint& constraint) {
    std::string name = inWords(document, constraint);
    if (!present::isSize(constraint)) {
        return name;
    }
    return name + (constraint.relation == model::Relation::equal ? " = " : " ") +
           present::editableText(editor, constraint);
}

std::vector<model::VertexId> endsChangedBy(const Proposal& proposal) {
    const model::Constraint* length = findConstraint(proposal.document, proposal.changed);
    std::vector<model::VertexId> ends =
        length != nullptr && length->vertices.size() == 2 ? length->vertices : std::vector<model::VertexId>{};
    const std::size_t axis =
        ends.empty() ? 0 : dominantAxis(proposal.document.at(ends[1]) - proposal.document.at(ends[0]));
    std::ranges::sort(ends, {}, [&](model::VertexId end) { return proposal.document.at(end)[axis]; });
    return ends;
}

} // namespace

void reportConflict(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal,
                    const solve::Report& report) {
    const model::Document& document = proposal->document;
    edit::Notice notice{.tone = edit::Notice::Tone::problem, .items = actions::itemsOf(report.conflict)};
    const auto isNew = [&](model::ConstraintId id) {
        return model::includes(proposal->added, id) || document.constraints[id].name == proposal->changed;
    };
    // The new one, then dimensions, then what the user asked for.
    std::vector<model::ConstraintId> culprits = report.conflict;
    const auto first = std::ranges::find_if(culprits, isNew);
    const model::ConstraintId newest = first == culprits.end() ? model::ConstraintId{} : *first;
    std::ranges::stable_sort(culprits, {}, [&](auto id) {
        const model::Constraint& constraint = document.constraints[id];
        return std::tuple{id != newest, isNew(id), !present::isSize(constraint), constraint.isAutomatic};
    });
    constexpr std::size_t mostOffered = 3;
    std::string names;
    const auto dimensions = static_cast<std::size_t>(
        std::ranges::count_if(culprits, [&](auto id) { return present::isSize(document.constraints[id]); }));
    const std::size_t offered = std::min({culprits.size(), mostOffered, dimensions >= 2 ? dimensions : mostOffered});
    for (const model::ConstraintId id : std::span(culprits).first(offered)) {
        const model::Constraint& constraint = document.constraints[id];
        const std::string name = inWords(document, constraint);
        names += names.empty() ? "" : id == culprits.back() ? " and " : ", ";
        names += (isNew(id) ? "the new " : "") + withValue(editor, document, constraint);
        const auto retry = [&](const std::function<void(model::Document&)>& change) {
            return [&editor, proposal, change] {
                Proposal eased = *proposal;
                change(eased.document);
                solveAndCommit(editor, std::move(eased));
            };
        };
        actions::Items about = actions::itemsOf(constraint.vertices);
        about.emplace_back(id);
        if (editor.document().constraints.contains(id)) {
            notice.choices.push_back({"Remove " + name,
                                      retry([id](model::Document& eased) { removeConstraints(eased, std::array{id}); }),
                                      about});
        } else {
            notice.items.insert(notice.items.end(), about.begin(), about.end());
        }
        if (present::isSize(constraint)) {
            notice.choices.push_back({"Make " + name + " a reference",
                                      retry([id](model::Document& eased) { makeReference(eased.constraints[id]); }),
                                      about});
        }
    }
    for (const model::ConstraintId id : culprits.empty() ? proposal->added : std::vector<model::ConstraintId>{}) {
        notice.items.insert(notice.items.end(), document.constraints[id].vertices.begin(),
                            document.constraints[id].vertices.end());
    }
    if (culprits.size() > offered) {
        names += " and " + model::counted(culprits.size() - offered, "other constraint");
    }
    notice.text = "Nothing was changed: " +
                  (culprits.size() > 1 ? names + " cannot hold together"
                   : culprits.empty()  ? describeFailure(document, report)
                                       : names + " cannot hold with the locks and the flat faces") +
                  '.';
    editor.preview(nullptr);
    editor.tell(std::move(notice));
}

void reportLimit(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal, const ranges::Range& range,
                 double wanted) {
    const bool high = wanted > range.value;
    const ranges::Limit& limit = *(high ? range.high : range.low).limit;
    const double nearest = edit::justInside(range, high,
                                            range.quantity == model::Quantity::length  ? edit::roundStep(editor)
                                            : range.quantity == model::Quantity::angle ? 0.5
                                            : range.quantity == model::Quantity::count ? 1
                                                                                       : 0.01);
    const auto text = [&](double value) { return quantityText(editor, range.quantity, value); };
    const auto choosing = [&editor, proposal](std::optional<double> value) {
        return [&editor, proposal, value] {
            Proposal chosen = *proposal;
            if (value) {
                setValue(chosen.document, chosen.changed, model::exactText(*value));
            }
            chosen.isChecked = true;
            chosen.forced = !value;
            solveAndCommit(editor, std::move(chosen));
        };
    };
    actions::Items places = present::itemsOf(*editor.built(), limit.obstacle);
    if (const model::Constraint* dimension = findConstraint(proposal->document, proposal->changed);
        dimension != nullptr && places.empty()) {
        places = actions::itemsOf(dimension->vertices);
    }
    editor.tell(
        {edit::Notice::Tone::problem,
         fmt::format("Nothing was changed: {} is beyond the limit of {}, where {}.", text(wanted), text(limit.value),
                     limit.obstacle.text),
         {{"Use " + text(nearest), choosing(nearest)}, {"Use " + text(wanted) + " anyway", choosing(std::nullopt)}},
         places});
}

void notePassedLimit(edit::Editor& editor, const ranges::Range& range, const ranges::Limit& limit) {
    const std::string place = quantityText(editor, range.quantity, limit.value);
    editor.tell({.text = limit.obstacle.kind == ranges::Obstacle::Kind::solidChanges
                             ? fmt::format("The solid has changed: {} has passed {}, where {}.", range.name, place,
                                           limit.obstacle.text)
                             : fmt::format("The model has jumped: it cannot get there by moving, as {} stops at {}.",
                                           range.name, place),
                 .choices = {{"Undo", [&editor] { editor.undo(); }}}});
}

void noteRedundancy(edit::Editor& editor, const Proposal& proposal, const solve::Report& report) {
    std::vector<model::ConstraintId> needless;
    std::ranges::copy_if(proposal.added, std::back_inserter(needless),
                         [&](auto id) { return std::ranges::binary_search(report.diagnosis.redundant, id); });
    if (needless.size() != 1 || proposal.added.size() != 1) {
        return;
    }
    const model::ConstraintId id = needless.front();
    edit::Notice notice{
        .text = "That already follows from the other constraints. It is kept, and does no harm while they agree.",
        .items = {id}};
    if (isDimension(editor.document().constraints[id])) {
        notice.choices.push_back({"Make it a reference", [&editor, id] { setDimension(editor, id, "ref"); }});
    }
    notice.choices.push_back({"Undo", [&editor] { editor.undo(); }});
    editor.tell(std::move(notice));
}

void offerEnds(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal) {
    const std::vector<model::VertexId> ends = endsChangedBy(*proposal);
    const auto hasMoved = [&](model::VertexId end) {
        return distance(editor.document().at(end), proposal->document.at(end)) > editor.camera().unitsPerPixel() / 2;
    };
    if (std::ranges::none_of(ends, hasMoved) ||
        std::ranges::any_of(ends, [&](auto end) { return editor.document().vertices[end].locked; })) {
        return;
    }
    edit::Notice notice{.text = "Both ends moved."};
    for (const std::size_t end : {0U, 1U}) {
        const model::VertexId moving = ends[end];
        const model::VertexId staying = ends[1 - end];
        const Vec2 way = editor.camera().toScreen(editor.document().at(moving)) -
                         editor.camera().toScreen(editor.document().at(staying));
        const std::string side =
            std::abs(way.x) > std::abs(way.y) ? (way.x < 0 ? "left" : "right") : (way.y < 0 ? "upper" : "lower");
        if (!hasMoved(staying)) {
            notice.text = "The " + side + " end moved.";
            continue;
        }
        notice.choices.push_back({"Move only the " + side + " end",
                                  [&editor, proposal, staying] {
                                      Proposal again = *proposal;
                                      again.held = {staying};
                                      editor.undo();
                                      solveAndCommit(editor, std::move(again));
                                  },
                                  {moving}});
    }
    editor.tell(std::move(notice));
}

} // namespace knarr::changes
