#pragma once

#include "actions/selection.hpp"

#include <functional>

namespace knarr::edit {

/// A message above the image, with the places it is about and one-click ways on.
struct Notice {
    enum class Tone { hint, success, problem };
    struct Choice {
        std::string label;
        std::function<void()> run;
        actions::Items about; ///< Highlighted while the pointer is over it.
    };

    Tone tone = Tone::hint;
    std::string text;
    std::vector<Choice> choices;
    actions::Items items;
    std::vector<model::Stretch> stretches;
    bool dismissible = true;
    // Places that are no part of the document.
    std::vector<Vec3> spots;
    std::vector<std::array<Vec3, 2>> lines;
};

/// A line of text that the editor is waiting for.
struct Prompt {
    std::string label, text;
    std::optional<Vec2> at; ///< Beside the pointer if absent.
    /// Throws InputError to have the text corrected.
    std::function<void(const std::string&)> accept;
    bool selected = true; ///< Typing replaces the text.
};

} // namespace knarr::edit
