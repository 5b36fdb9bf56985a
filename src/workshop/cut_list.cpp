#include "workshop/cut_list.hpp"

#include "io/support/text.hpp"
#include "model/bodies.hpp"
#include "model/typing/value_text.hpp"
#include "workshop/stock.hpp"

#include <fmt/core.h>

namespace knarr::workshop {
namespace {

/// Whether a spreadsheet would make a formula, a number, a date or a truth value of it.
bool readsAsValue(std::string_view text) {
    const std::string lower = io::lowerCase(io::trimmed(text));
    if (lower.empty()) {
        return false;
    }
    const std::string word = lower.substr(0, lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    constexpr std::string_view months =
        " january february march april may june july august september october november december";
    const bool isDate = word.size() > 2 && word != lower && months.find(' ' + word) != std::string_view::npos;
    const bool isAmount = lower.find_first_of("0123456789") != std::string::npos &&
                          lower.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos;
    return isDate || isAmount || lower == "true" || lower == "false" ||
           std::string_view("=+-@#'0123456789").find(lower[0]) != std::string_view::npos;
}

std::string textCell(std::string_view text) {
    std::string cell = readsAsValue(text) ? "\"'" : "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

/// Without the noise that turning a body leaves in its sizes.
double cleaned(double length, double longest) {
    const double steps = std::pow(10, 9 - std::ceil(std::log10(longest)));
    return std::round(length * steps) / steps;
}

} // namespace

std::vector<Cut> cutList(const model::Document& solid) {
    std::vector<Cut> cuts;
    for (const model::Body& body : bodiesOf(solid)) {
        if (!body.isClosed()) {
            continue;
        }
        std::array<double, 3> size = stockOf(solid, body.faces()).sortedSize();
        const double longest = size[0];
        std::ranges::for_each(size, [&](double& length) { length = longest > 0 ? cleaned(length, longest) : 0; });
        const auto like = std::ranges::find_if(cuts, [&](const Cut& cut) {
            return cut.material == body.look.material && std::ranges::equal(cut.size, size, [&](double a, double b) {
                       return std::abs(a - b) <= 2e-6 * longest;
                   });
        });
        Cut& cut = like != cuts.end() ? *like : cuts.emplace_back(Cut{{}, body.look.material, size});
        cut.names.push_back(body.name);
    }
    std::ranges::stable_sort(cuts, {}, [](const Cut& cut) {
        return std::tuple{cut.material, -static_cast<float>(cut.size[2]), -cut.size[0], -cut.size[1]};
    });
    return cuts;
}

std::string namesOf(std::span<const std::string> names) {
    std::string text;
    for (const std::string& name : names) {
        text += (text.empty() ? "" : ", ") + name;
    }
    return text;
}

std::string sizeText(const model::Document& document, const std::array<double, 3>& size) {
    const auto text = [&](double length) { return lengthText(document, length, model::Medium::print); };
    return fmt::format("{} × {} × {}", text(size[0]), text(size[1]), text(size[2]));
}

std::string writeCsv(std::span<const Cut> cuts, model::Unit unit) {
    std::string text =
        fmt::format("\xEF\xBB\xBFNames,Count,Length ({0}),Width ({0}),Thickness ({0}),Material\r\n", symbolOf(unit));
    for (const auto& [names, material, size] : cuts) {
        text +=
            fmt::format("{},{},{},{},{},{}\r\n", textCell(namesOf(names)), names.size(), model::shortText(size[0], 6),
                        model::shortText(size[1], 6), model::shortText(size[2], 6), textCell(material));
    }
    return text;
}

} // namespace knarr::workshop
