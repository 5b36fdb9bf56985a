#include "solve/solve.hpp"

#include "cli/command.hpp"
#include "construct/builder.hpp"
#include "model/error.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/validity.hpp"
#include "solve/values.hpp"

#include "construct/late.hpp"
#include "model/expression.hpp"
#include "model/typing/typing.hpp"
#include "model/typing/value_text.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

std::string namesAsJson(const model::Document& document, std::span<const model::ConstraintId> constraints) {
    return io::jsonList(constraints,
                        [&](model::ConstraintId id) { return io::jsonString(document.constraints[id].name); });
}

/// The parameters, and the references, whose values only solving tells.
std::string reportValues(const model::Document& document, const construct::Evaluation& constructed, Invocation& call) {
    io::JsonLine values;
    const std::vector<double> parameters = solve::parameterValues(document);
    const model::Kinds kinds(document);
    const auto add = [&](const std::string& name, double value) {
        values.number(name, value);
        const model::Quantity quantity = kinds.of(name).quantity();
        const bool isFraction = document.fractions && quantity == model::Quantity::length;
        call.say(isFraction ? fmt::format("  {} = {}", name, quantityWithUnit(document, quantity, value))
                 : quantity == model::Quantity::length
                     ? fmt::format("  {} = {} {}", name, model::shortText(value, 6), symbolOf(document.units))
                     : fmt::format("  {} = {}{}", name, model::shortText(value, 6),
                                   quantity == model::Quantity::angle ? "°" : ""));
    };
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        add(document.parameters[i].name, parameters[i]);
    }
    for (const model::Constraint& constraint : document.constraints) {
        if (constraint.relation == model::Relation::reference) {
            add(constraint.name, measure(document, constraint));
        }
    }
    for (const auto& [name, object] : constructed.objects) {
        if (const auto* value = object->as<double>()) {
            add(name, *value);
        }
    }
    return values.str();
}

void applySetting(model::Document& document, const std::string& setting) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
        throw model::InputError(fmt::format("--set needs NAME=VALUE, not \"{}\"", setting));
    }
    const std::string name = setting.substr(0, equals);
    std::string formula = setting.substr(equals + 1);
    if (formula.empty()) {
        throw model::InputError(fmt::format("\"{}\" needs a value", name));
    }
    if (document.recipe.maintains(name)) {
        throw model::InputError(fmt::format("\"{}\" cannot be set: it maintains a late constraint", name));
    }
    try {
        const model::Kinds kinds(document);
        formula = model::TypingRules(document, kinds).formulaFor(name, formula);
    } catch (const model::InputError& error) {
        throw model::InputError(fmt::format("\"{}\": {}", name, error.what()));
    }
    // As a number, it does not make the document need a newer reader.
    if (const model::Expression typed(formula, document.units); typed.hasShopNotation() && typed.names().empty()) {
        formula = model::exactText(solve::evaluate(document, formula));
    }
    setValue(document, name, formula);
}

ExitStatus runSolve(Invocation& call) {
    model::Document document = call.load();
    const model::Document before =
        document.recipe.late.empty() && call.all("--set").empty() ? model::Document{} : document;
    for (const std::string& setting : call.all("--set")) {
        applySetting(document, setting);
    }
    for (const std::string& setting : call.all("--set")) {
        if (const std::string name = setting.substr(0, setting.find('='));
            findParameter(document, name) != nullptr && usersOf(document, name).empty()) {
            call.warn(fmt::format("nothing uses \"{}\", so setting it does not change the model", name));
        }
    }
    const std::string method = call.text("--method", "auto");
    auto [report, problem] = construct::solveAll(document, before,
                                                 {method == "lp"       ? solve::Method::lp
                                                  : method == "newton" ? solve::Method::newton
                                                                       : solve::Method::automatic});
    const construct::Built& built = *call.built(document);
    if (report.status == solve::Status::solved && !built.problems.empty()) {
        report.status = solve::Status::failed;
        problem = built.problems.front().text;
    }
    call.stopClock();
    const bool solved = report.status == solve::Status::solved;
    const solve::Diagnosis& diagnosis = report.diagnosis;
    call.report().text("status", solved ? "solved" : report.status == solve::Status::conflict ? "conflict" : "failed");
    call.report().raw("dof", solved ? std::to_string(diagnosis.degreesOfFreedom) : "null");
    call.report()
        .raw("redundant", namesAsJson(document, diagnosis.redundant))
        .raw("conflict", namesAsJson(document, report.conflict));
    if (report.status == solve::Status::conflict) {
        call.report().text("conflict_found_by", report.isProven ? "lp" : "newton");
    }
    if (!solved) {
        return call.finish(ExitStatus::noAnswer, problem.empty() ? describeFailure(document, report) : problem);
    }
    call.say(fmt::format("Solved, with {} of freedom left", model::counted(diagnosis.degreesOfFreedom, "degree")));
    call.report().raw("values", reportValues(document, built.evaluation, call));
    if (!diagnosis.redundant.empty()) {
        call.say("Redundant, but consistent: " + namesAsJson(document, diagnosis.redundant));
    }
    const std::vector<model::Defect> defects = findDefects(built.solid, 1);
    call.report().flag("valid", defects.empty());
    if (!defects.empty()) {
        call.warn("the constraints hold, but the model is not valid: " + describe(defects.front()));
    }
    call.save(document);
    return call.finish();
}

} // namespace

Command solveCommand() {
    return {"solve",
            "Meet the constraints with the least motion",
            "  knarr-cli solve bracket.knarr --set width=1.5in -o wide.stl\n  knarr-cli solve bracket.knarr --json",
            {outputOption(false),
             chordOption(),
             {.name = "--set",
              .placeholder = "NAME=VALUE",
              .help = "Give a dimension or a parameter a new value or formula; may be repeated",
              .arity = Option::Arity::many},
             {.name = "--method",
              .help = "The kind of step (default auto: Newton, then LP if that fails)",
              .choices = {"auto", "lp", "newton"}}},
            runSolve};
}

} // namespace knarr::cli
