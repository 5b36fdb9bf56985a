#include "construct/recipe_text.hpp"

#include "model/error.hpp"
#include "model/units.hpp"

#include <fmt/core.h>

#include <functional>

namespace knarr::construct {
namespace {

std::string stripped(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? ""
                                           : std::string(text.substr(first, text.find_last_not_of(" \t") - first + 1));
}

template <class Items, class Write>
std::string withCommas(const Items& items, Write write) {
    std::string text;
    for (const auto& item : items) {
        text += (text.empty() ? "" : ", ") + write(item);
    }
    return text;
}

std::string textOf(const model::Step& step) {
    return fmt::format("{}{} = {}({}){}", step.isOff ? "off " : "", step.name, step.operation,
                       withCommas(step.arguments, std::identity{}),
                       step.pick > 0 ? fmt::format(" [{}]", step.pick + 1) : "");
}

/// `head(arguments) tail`.
struct Phrase {
    std::string head, tail;
    std::vector<std::string> arguments;
};

[[noreturn]] void refuseLine(std::string_view line) {
    throw model::InputError(
        fmt::format("\"{}\" has none of the forms: name = operation(arguments); part name(kind name, ...); "
                    "hold value = target by variable",
                    stripped(line)));
}

Phrase phraseFrom(std::string_view line) {
    const std::size_t open = line.find('(');
    const std::size_t close = line.rfind(')');
    if (open == std::string_view::npos || close == std::string_view::npos || close < open) {
        refuseLine(line);
    }
    Phrase phrase{stripped(line.substr(0, open)), stripped(line.substr(close + 1))};
    int depth = 0;
    for (std::size_t from = open + 1, i = from; i <= close; ++i) {
        if (i == close || (line[i] == ',' && depth == 0)) {
            phrase.arguments.push_back(stripped(line.substr(from, i - from)));
            from = i + 1;
        }
        depth += line[i] == '(' ? 1 : line[i] == ')' ? -1 : 0;
    }
    if (phrase.arguments == std::vector<std::string>{""}) {
        phrase.arguments.clear();
    }
    return phrase;
}

model::Step stepFrom(std::string_view line) {
    const Phrase phrase = phraseFrom(line);
    const std::size_t equals = phrase.head.find('=');
    const bool hasPick = phrase.tail.starts_with('[') && phrase.tail.ends_with(']');
    const double pick = hasPick ? model::plainNumber(phrase.tail.substr(1, phrase.tail.size() - 2)).value_or(0) : 1;
    if (equals == std::string::npos || pick < 1 || pick > 64 || (!hasPick && !phrase.tail.empty())) {
        refuseLine(line);
    }
    const std::string name = stripped(phrase.head.substr(0, equals));
    const bool isOff = name.starts_with("off ");
    return {{},
            isOff ? stripped(name.substr(3)) : name,
            stripped(phrase.head.substr(equals + 1)),
            phrase.arguments,
            static_cast<std::size_t>(pick) - 1,
            isOff};
}

model::Scheme schemeFrom(std::string_view line) {
    const Phrase phrase = phraseFrom(line);
    model::Scheme scheme{stripped(phrase.head.substr(phrase.head.find(' ') + 1))};
    for (const std::string& formal : phrase.arguments) {
        const std::size_t space = formal.find(' ');
        if (space == std::string::npos) {
            refuseLine(line);
        }
        scheme.formals.push_back({formal.substr(0, space), stripped(formal.substr(space))});
    }
    return scheme;
}

model::LateConstraint lateFrom(std::string_view line) {
    const std::size_t start = line.find(' ');
    const std::size_t equals = line.find('=');
    const std::size_t by = line.rfind(" by ");
    if (equals == std::string_view::npos || by == std::string_view::npos || by < equals) {
        refuseLine(line);
    }
    return {stripped(line.substr(start, equals - start)), stripped(line.substr(equals + 1, by - equals - 1)),
            stripped(line.substr(by + 3))};
}

} // namespace

std::vector<RecipeLine> linesOf(const model::Recipe& recipe) {
    std::vector<RecipeLine> lines;
    for (const model::Scheme& scheme : recipe.schemes) {
        lines.push_back({fmt::format("part {}({})", scheme.name, withCommas(scheme.formals, [](const auto& formal) {
                                         return formal.type + ' ' + formal.name;
                                     }))});
        std::ranges::for_each(scheme.steps, [&](const model::Step& step) {
            lines.push_back({"    " + textOf(step), {}, step.data});
        });
    }
    for (const model::Step& step : recipe.steps) {
        lines.push_back({textOf(step), step.id, step.data});
    }
    for (const model::LateConstraint& late : recipe.late) {
        lines.push_back({fmt::format("hold {} = {} by {}", late.measure, late.target, late.maintainedBy)});
    }
    return lines;
}

model::Recipe recipeFrom(const std::vector<RecipeLine>& lines) {
    model::Recipe recipe;
    std::vector<model::Step> steps;
    auto lastId = model::number(lines.empty() ? model::StepId{} : std::ranges::max(lines, {}, &RecipeLine::step).step);
    for (const auto& [text, id, data] : lines) {
        const std::string line = stripped(text);
        if (line.starts_with("part ") && line.find('=') == std::string::npos) {
            recipe.schemes.push_back(schemeFrom(line));
        } else if (line.starts_with("hold ") && line.find(" by ") != std::string::npos) {
            recipe.late.push_back(lateFrom(line));
        } else if (!line.empty() && text.starts_with(' ') && !recipe.schemes.empty() && steps.empty()) {
            recipe.schemes.back().steps.emplace_back(stepFrom(line)).data = data;
        } else if (!line.empty()) {
            steps.emplace_back(stepFrom(line)).id = id == model::StepId{} ? model::StepId{++lastId} : id;
            steps.back().data = data;
        }
    }
    recipe.steps = model::Table<model::Step>(std::move(steps));
    return recipe;
}

} // namespace knarr::construct
