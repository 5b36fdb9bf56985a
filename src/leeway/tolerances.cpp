#include "leeway/tolerances.hpp"

#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

#include <random>
#include <set>

namespace knarr::leeway {
namespace {

constexpr std::size_t mostBitsOfACorner = 8;

class ToleranceCheck {
public:
    ToleranceCheck(const model::Document& solved, const std::stop_token& stop) : stop_(stop) {
        std::vector<std::string> names;
        for (const std::string& name : rangedNames(solved)) {
            const model::Constraint* dimension = findConstraint(solved, name);
            if (const double tolerance =
                    dimension != nullptr ? dimension->tolerance : findParameter(solved, name)->tolerance;
                tolerance > 0) {
                report_.toleranced.push_back({name, solve::evaluate(solved, name), tolerance});
                names.push_back(name);
            }
        }
        for (const model::Constraint& reference : solved.constraints) {
            if (reference.relation == model::Relation::reference) {
                const double value = measure(solved, reference);
                report_.stackUps.push_back({reference.name, traitsOf(reference.type).quantity, value, value, value});
            }
        }
        rays_.emplace(solved, names, stop);
    }

    ToleranceReport run() {
        const std::size_t count = report_.toleranced.size();
        // For each reference, and each reason for a limit, the sense in which each value drives it.
        std::vector<std::vector<double>> worst(report_.stackUps.size(), std::vector<double>(count, 1));
        std::map<std::string, std::vector<double>> pressing;
        for (std::size_t i = 0; i < count; ++i) {
            std::array<std::vector<double>, 2> measured;
            for (const double sense : {-1, 1}) {
                std::vector<double> signs(count);
                signs[i] = sense;
                measured.at(sense < 0 ? 0 : 1) = visit(signs);
                signs[i] *= 4 * static_cast<double>(count);
                if (const auto limit = count > mostBitsOfACorner ? rays_->cast(valuesAt(signs)) : std::nullopt) {
                    pressing.try_emplace(limit->obstacle.text, count, 1).first->second[i] = sense;
                }
            }
            for (std::size_t k = 0; k < std::min(measured[0].size(), measured[1].size()); ++k) {
                worst[k][i] = measured[1][k] < measured[0][k] ? -1 : 1;
            }
        }
        std::set<std::vector<double>> corners;
        for (std::vector<double> signs : worst) {
            corners.insert(signs);
            std::ranges::transform(signs, signs.begin(), std::negate{});
            corners.insert(signs);
        }
        std::ranges::for_each(pressing, [&](const auto& entry) { corners.insert(entry.second); });
        report_.hasEveryCorner = count <= mostBitsOfACorner;
        std::minstd_rand random(count);
        for (std::size_t corner = 0; corner < std::size_t{1} << std::min(count, mostBitsOfACorner); ++corner) {
            std::vector<double> signs(count);
            for (std::size_t i = 0; i < count; ++i) {
                signs[i] = (i < mostBitsOfACorner ? corner >> i : random() >> 8U) % 2 == 0 ? -1 : 1;
            }
            corners.insert(signs);
        }
        for (const std::vector<double>& signs : count == 0 ? decltype(corners){} : corners) {
            visit(signs);
            ++report_.cornersChecked;
        }
        return report_;
    }

private:
    [[nodiscard]] std::vector<double> valuesAt(std::vector<double> signs) const {
        std::ranges::transform(signs, report_.toleranced, signs.begin(),
                               [](double sign, const auto& own) { return own.value + sign * own.tolerance; });
        return signs;
    }

    /// Returns what the references measure there.
    std::vector<double> visit(const std::vector<double>& signs) {
        const std::vector<double> values = valuesAt(signs);
        std::vector<double> measured;
        if (stop_.stop_requested()) {
            return measured;
        }
        const std::optional<ranges::Limit> limit = rays_->cast(values);
        if (limit && !(limit->obstacle.mayBeMet() && limit->value > 1 - 1e-3) &&
            (!report_.failure || limit->value < report_.failure->limit.value)) {
            report_.failure = {values, *limit};
        }
        const std::optional<model::Document> there =
            report_.stackUps.empty() ? std::nullopt : rays_->documentAt(values);
        for (ToleranceReport::StackUp& stackUp :
             there ? std::span(report_.stackUps) : std::span<ToleranceReport::StackUp>{}) {
            measured.push_back(measure(*there, *findConstraint(*there, stackUp.name)));
            stackUp.least = std::min(stackUp.least, measured.back());
            stackUp.most = std::max(stackUp.most, measured.back());
        }
        return measured;
    }

    std::stop_token stop_;
    std::optional<Rays> rays_;
    ToleranceReport report_;
};

} // namespace

ToleranceReport checkTolerances(const model::Document& solved, const std::stop_token& stop) {
    return ToleranceCheck(solved, stop).run();
}

void setTolerance(model::Document& document, const std::string& name, double tolerance) {
    if (!model::includes(rangedNames(document), name)) {
        throw model::InputError(fmt::format("\"{}\" cannot have a tolerance: only a value that is held can", name));
    }
    if (!(tolerance >= 0 && tolerance < 1e12)) {
        throw model::InputError("a tolerance cannot be below zero");
    }
    const model::Constraint* dimension = findConstraint(document, name);
    (dimension != nullptr ? document.constraints[dimension->id].tolerance
                          : std::ranges::find(document.parameters, name, &model::Parameter::name)->tolerance) =
        tolerance;
}

std::vector<std::string> describe(const model::Document& document, const ToleranceReport& report) {
    const model::Kinds kinds(document);
    const auto text = [&](model::Quantity quantity, double value) {
        return quantityText(document, quantity, value, model::Medium::print);
    };
    std::vector<std::string> sentences;
    if (report.toleranced.empty()) {
        return {"No value has a tolerance."};
    }
    if (report.failure) {
        std::string corner;
        for (std::size_t i = 0; i < report.toleranced.size(); ++i) {
            const std::string& name = report.toleranced[i].name;
            corner += fmt::format("{}{} = {}", i == 0 ? "" : ", ", name,
                                  text(kinds.of(name).quantity(), report.failure->corner[i]));
        }
        sentences.push_back(fmt::format("The tolerances are too wide: {}% of the way to {}, {}.",
                                        std::floor(100 * report.failure->limit.value + 1e-3), corner,
                                        report.failure->limit.obstacle.text));
    } else {
        sentences.push_back(
            report.hasEveryCorner
                ? "The model is valid out to every corner of its tolerances."
                : fmt::format(
                      "The model is valid out to {} corners of its tolerances, the likeliest to fail among them.",
                      report.cornersChecked));
    }
    for (const auto& [name, quantity, value, least, most] : report.stackUps) {
        sentences.push_back(fmt::format("{} is {}, and may be from {} to {}.", name, text(quantity, value),
                                        text(quantity, least), text(quantity, most)));
    }
    return sentences;
}

} // namespace knarr::leeway
