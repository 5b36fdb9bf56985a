#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "leeway/anatomy.hpp"
#include "model/face_shape.hpp"
#include "ranges/wording.hpp"

#include <fmt/core.h>

namespace knarr::leeway {
namespace {

template <class Item>
std::vector<Item> onlyIn(const std::vector<Item>& some, const std::vector<Item>& others) {
    std::vector<Item> rest;
    std::ranges::set_difference(some, others, std::back_inserter(rest));
    return rest;
}

/// A feature's name may be a plural.
std::string sentence(const std::string& subject, std::string_view verb, std::string_view rest) {
    const bool isPlural = subject.ends_with('s') && !subject.ends_with("ss");
    return fmt::format("{} {}{} {}", subject, verb,
                       isPlural                                      ? ""
                       : verb.ends_with("ch") || verb.ends_with('s') ? "es"
                                                                     : "s",
                       rest);
}

/// Names faces as the user knows them: by their feature, or by the side of the body that they are on.
class FaceWords {
public:
    explicit FaceWords(const construct::Built& built)
        : built_(built), recipe_(built.solid.recipe),
          hasDrawnBody_(
              std::ranges::any_of(built.surfaces, [](const solid::Surface& each) { return each.name.empty(); })) {}

    [[nodiscard]] const model::Step* stepOf(const std::string& face) const {
        return construct::stepLabelled(recipe_, face);
    }

    /// Whether it is a face of what the rest is built on.
    [[nodiscard]] bool isOfBody(const std::string& face) const {
        const model::Step* step = stepOf(face);
        if (step == nullptr || step->name.starts_with("body")) {
            return true;
        }
        const auto isPush = [](const model::Step& each) {
            return each.operation == "push_out" || each.operation == "revolve_out";
        };
        if (isPush(*step)) {
            return !hasDrawnBody_ && std::ranges::find_if(recipe_.steps, isPush)->id == step->id;
        }
        const auto isOperand = [&](std::size_t first) {
            return std::ranges::any_of(recipe_.steps, [&](const model::Step& user) {
                return construct::consumesParts(user.operation) &&
                       model::includes(std::span(user.arguments).subspan(first), step->name);
            });
        };
        return (step->operation == "extrude" || step->operation == "revolve") && !isOperand(1);
    }

    [[nodiscard]] bool isCut(const std::string& face) const {
        const model::Step* step = stepOf(face);
        for (std::size_t depth = 0; step != nullptr && depth < 50; ++depth) {
            const std::string& operation = step->operation;
            if (operation.starts_with("push_in") || operation.starts_with("push_through") ||
                operation.ends_with("hole") || operation == "cut" || operation == "seat" || operation == "revolve_in" ||
                std::ranges::any_of(recipe_.steps, [&](const model::Step& user) {
                    return user.operation == "subtract" &&
                           model::includes(std::span(user.arguments).subspan(1), step->name);
                })) {
                return true;
            }
            step = step->arguments.empty() ? nullptr : recipe_.findStep(step->arguments[0]);
        }
        return false;
    }

    [[nodiscard]] std::string phraseFor(const std::string& face) const {
        if (isOfBody(face)) {
            return sideOf(face);
        }
        const model::Step* step = stepOf(face);
        if (step->operation.starts_with("shell") || step->operation == "hollow_body") {
            return "the inside";
        }
        // A copy goes by the name of its original, unless it has been given one.
        while (construct::consumesParts(step->operation) &&
               std::isdigit(static_cast<unsigned char>(step->name.back())) != 0 &&
               recipe_.findStep(step->arguments[0]) != nullptr && !step->operation.starts_with("fillet") &&
               !step->operation.starts_with("chamfer")) {
            step = recipe_.findStep(step->arguments[0]);
        }
        const auto stemOf = [](const std::string& name) {
            return name.substr(0, name.find_last_not_of("0123456789") + 1);
        };
        std::string stem = stemOf(step->name);
        const bool isAlone = std::ranges::count_if(recipe_.steps, [&](const model::Step& other) {
                                 return stemOf(other.name) == stem;
                             }) == 1;
        std::ranges::replace(stem, '_', ' ');
        return isAlone ? "the " + stem : step->name;
    }

    [[nodiscard]] std::vector<model::FaceId> facetsOf(const std::vector<std::string>& names) const {
        std::vector<model::FaceId> facets;
        for (const model::Face& face : built_.solid.faces) {
            facets.insert(facets.end(),
                          !built_.surfaceOfFace.contains(face.id) &&
                                  model::includes(names, lastingNameOf(built_.surfaceOf(face.id)))
                              ? 1
                              : 0,
                          face.id);
        }
        return facets;
    }

private:
    [[nodiscard]] std::string sideOf(const std::string& name) const {
        constexpr std::array sides{"left", "right", "front", "back", "bottom", "top"};
        for (const model::Face& face : built_.solid.faces) {
            if (lastingNameOf(built_.surfaceOf(face.id)) == name) {
                const Vec3 normal = planeOf(built_.solid, face).normal;
                const std::size_t axis = dominantAxis(normal);
                const model::BodyId body = built_.solid.vertices[face.loops[0][0]].body;
                return built_.solid.bodyNames.size() > 1 && body != model::BodyId{}
                           ? '"' + built_.solid.bodyNames[body].name + '"'
                       : built_.isCurved(face.id) ? "the round face"
                       : std::abs(normal[axis]) < 0.99
                           ? "the sloping face"
                           : fmt::format("the {} face", sides.at(2 * axis + (normal[axis] > 0 ? 1 : 0)));
            }
        }
        return "the body";
    }

    const construct::Built& built_;
    const model::Recipe& recipe_;
    bool hasDrawnBody_;
};

} // namespace

ranges::Obstacle passingThrough(const construct::Built& start, const std::string& face) {
    const FaceWords words(start);
    return {.kind = ranges::Obstacle::Kind::faceCollapses,
            .text = sentence(words.isOfBody(face) ? "the body" : words.phraseFor(face), "shrink", "to nothing"),
            .surfaces = {face}};
}

ranges::Obstacle differenceBetween(const construct::Built& start, const Anatomy& before, const Anatomy& after) {
    const FaceWords words(start);
    const auto obstacle = [&](std::string text, const std::vector<std::string>& faces,
                              ranges::Obstacle::Kind kind = ranges::Obstacle::Kind::solidChanges) {
        return ranges::Obstacle{
            .kind = kind, .faces = words.facetsOf(faces), .text = std::move(text), .surfaces = faces};
    };
    // A feature comes before the body, and a cut before what it cuts.
    const auto ordered = [&](const Anatomy::Pair& pair) {
        const auto rankOf = [&](const std::string& face) {
            return std::pair{words.isOfBody(face), !words.isCut(face)};
        };
        return rankOf(pair.second) < rankOf(pair.first) ? Anatomy::Pair{pair.second, pair.first} : pair;
    };
    const std::vector<Anatomy::Pair> narrowed = onlyIn(after.narrows, before.narrows);
    if (!narrowed.empty() && after.faces == before.faces && after.edges == before.edges) {
        const auto [a, b] = ordered(narrowed[0]);
        return obstacle(ranges::wordsForLeastWall(start.solid, words.phraseFor(a), words.phraseFor(b)), {a, b},
                        ranges::Obstacle::Kind::leastWall);
    }
    // Of features that meet in only one of the two, or else of faces.
    const auto newsIn = [&](const Anatomy& one, const Anatomy& other) -> std::optional<Anatomy::Pair> {
        std::optional<Anatomy::Pair> best;
        for (const Anatomy::Pair& edge : onlyIn(one.edges, other.edges)) {
            const bool isTelling = !std::ranges::binary_search(other.edges, edge) &&
                                   words.phraseFor(edge.first) != words.phraseFor(edge.second);
            const auto [a, b] = ordered(edge);
            const auto isSame = [&, &a = a, &b = b](const std::string& x, const std::string& y) {
                return words.stepOf(x) == words.stepOf(a) &&
                       (words.isOfBody(b) ? y == b : words.stepOf(y) == words.stepOf(b));
            };
            const bool isFirstMeeting = std::ranges::none_of(other.edges, [&](const Anatomy::Pair& old) {
                return isSame(old.first, old.second) || isSame(old.second, old.first);
            });
            if (isTelling && isFirstMeeting && !words.isOfBody(a)) {
                return Anatomy::Pair{a, b};
            }
            best = best || !isTelling || !std::ranges::binary_search(other.faces, a) ||
                           !std::ranges::binary_search(other.faces, b)
                       ? best
                       : Anatomy::Pair{a, b};
        }
        return best;
    };
    const std::vector<std::string> lost = onlyIn(before.faces, after.faces);
    const auto gone = std::ranges::find_if(
        lost, [&](const std::string& face) { return !std::ranges::binary_search(after.faces, face); });
    if (const std::optional<Anatomy::Pair> met = newsIn(after, before)) {
        const auto& [a, b] = *met;
        const auto isCutAlready = [&, &a = a, &b = b](const Anatomy::Pair& edge) {
            const auto [cut, other] = ordered(edge);
            return words.stepOf(cut) == words.stepOf(a) && words.phraseFor(other) == words.phraseFor(b);
        };
        if (words.isCut(a) && words.stepOf(a)->operation == "seat" &&
            std::ranges::none_of(before.edges, isCutAlready)) {
            return obstacle(sentence(words.phraseFor(a), "reach", words.phraseFor(b)), {a, b});
        }
        const char* how = !words.isCut(a) ? "" : words.isOfBody(b) ? "out of " : "into ";
        return obstacle(sentence(words.phraseFor(a), words.isCut(a) ? "break" : "reach", how + words.phraseFor(b)),
                        {a, b});
    }
    const std::optional<Anatomy::Pair> parted = newsIn(before, after);
    if (after.pieces > before.pieces) {
        return parted
                   ? obstacle(sentence(words.phraseFor(parted->first), "come", "apart from the rest"), {parted->first})
                   : obstacle("the body falls into pieces", {});
    }
    if (gone != lost.end()) {
        return obstacle(
            fmt::format("{}{} shrinks to nothing", words.isOfBody(*gone) ? "" : "a face of ", words.phraseFor(*gone)),
            {*gone});
    }
    if (parted) {
        return obstacle(sentence(words.phraseFor(parted->first), "come", "clear of " + words.phraseFor(parted->second)),
                        {parted->first, parted->second});
    }
    const std::vector<std::string> gained = onlyIn(after.faces, before.faces);
    if (!gained.empty()) {
        const bool isCutInTwo = std::ranges::binary_search(before.faces, gained[0]);
        return obstacle(sentence(words.phraseFor(gained[0]), "get", isCutInTwo ? "cut in two" : "another face"),
                        {gained[0]});
    }
    std::vector<Anatomy::Pair> changed;
    std::ranges::set_symmetric_difference(before.edges, after.edges, std::back_inserter(changed));
    const auto [a, b] = changed.empty() ? Anatomy::Pair{} : ordered(changed[0]);
    return changed.empty()
               ? obstacle("two pieces join", {})
               : obstacle(sentence(words.phraseFor(a), "cross", words.phraseFor(b) + " in another way"), {a, b});
}

} // namespace knarr::leeway
