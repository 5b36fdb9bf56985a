#include "construct/labels.hpp"

#include "model/units.hpp"

#include <cctype>

namespace knarr::construct {

std::string labelOf(const model::Step& step) {
    return step.id == model::StepId{} ? step.name : 's' + std::to_string(model::number(step.id));
}

const model::Step* stepLabelled(const model::Recipe& recipe, std::string_view label) {
    const std::string_view head = label.substr(0, label.find('.'));
    const model::StepId id{static_cast<std::uint32_t>(
        head.starts_with('s') ? std::clamp(model::plainNumber(head.substr(1)).value_or(0), 0.0, 4e9) : 0)};
    return recipe.steps.contains(id) ? &recipe.steps[id] : nullptr;
}

std::string referenceFor(const model::Recipe& recipe, std::string_view label) {
    const model::Step* step = stepLabelled(recipe, label);
    return step == nullptr ? "" : step->name + std::string(label.substr(std::min(label.find('.'), label.size())));
}

bool isKnownByNameAlone(std::string_view label) {
    const std::string word = '_' + asWord(label);
    return std::ranges::any_of(std::array{"_at_", "_wall_", "_copied"},
                               [&](const char* mark) { return word.find(mark) != std::string::npos; });
}

bool standsForFace(const model::Step& step) {
    constexpr std::array operations{"edge_of",    "face_of",  "raised_face", "blend_face",
                                    "bevel_face", "rim_face", "round_face"};
    return std::ranges::find(operations, step.operation) != operations.end();
}

std::string asWord(std::string_view label) {
    std::string word;
    for (const char letter : label) {
        if (std::isalnum(static_cast<unsigned char>(letter)) != 0) {
            word += letter;
        } else if (!word.empty() && word.back() != '_') {
            word += '_';
        }
    }
    return word.ends_with('_') ? word.substr(0, word.size() - 1) : word;
}

std::string_view withoutMarks(std::string_view argument) {
    argument.remove_prefix(argument.starts_with('-') ? 1 : 0);
    argument.remove_suffix(argument.ends_with('>') ? 1 : 0);
    return argument;
}

} // namespace knarr::construct
