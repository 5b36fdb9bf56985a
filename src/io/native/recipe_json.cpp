#include "io/native/recipe_json.hpp"

#include "io/native/json_writer.hpp"

namespace knarr::io {

model::Step readStep(const JsonEntity& entity) {
    entity.expectOnly({"id", "name", "operation", "arguments", "solution", "off", "data"});
    const double solution = entity.has("solution") ? entity.number("solution") : 1;
    if (solution < 1 || solution > 64 || solution != std::floor(solution)) {
        entity.fail("solution", "a whole number from 1 to 64");
    }
    model::Step step{entity.has("id") ? entity.id<model::StepId>() : model::StepId{},
                     entity.text("name"),
                     entity.text("operation"),
                     entity.texts("arguments"),
                     static_cast<std::size_t>(solution) - 1,
                     entity.flag("off", false)};
    step.data.text = entity.has("data") ? std::make_shared<const std::string>(entity.text("data")) : nullptr;
    return step;
}

model::Scheme readScheme(const JsonEntity& entity) {
    entity.expectOnly({"name", "parameters", "steps"});
    model::Scheme scheme{entity.text("name")};
    entity.forEach("parameters", "part parameter", [&](const JsonEntity& formal) {
        formal.expectOnly({"type", "name"});
        scheme.formals.push_back({formal.text("type"), formal.text("name")});
    });
    entity.forEach("steps", "step", [&](const JsonEntity& step) { scheme.steps.push_back(readStep(step)); });
    return scheme;
}

model::LateConstraint readLate(const JsonEntity& entity) {
    entity.expectOnly({"measure", "value", "maintained_by"});
    return {entity.text("measure"), entity.formula("value"), entity.text("maintained_by")};
}

std::string writeStep(const model::Step& step) {
    JsonLine line;
    if (step.id != model::StepId{}) {
        line.count("id", model::number(step.id));
    }
    line.text("name", step.name).text("operation", step.operation);
    line.raw("arguments", jsonList(step.arguments, jsonString));
    if (step.isOff) {
        line.flag("off", true);
    }
    if (step.data.text) {
        line.text("data", *step.data.text);
    }
    return (step.pick > 0 ? line.count("solution", step.pick + 1) : line).str();
}

std::string writeScheme(const model::Scheme& scheme) {
    const auto writeFormal = [](const model::Scheme::Formal& formal) {
        return JsonLine().text("type", formal.type).text("name", formal.name).str();
    };
    std::string steps;
    for (const model::Step& step : scheme.steps) {
        steps += (steps.empty() ? "\n      " : ",\n      ") + writeStep(step);
    }
    return JsonLine()
        .text("name", scheme.name)
        .raw("parameters", jsonList(scheme.formals, writeFormal))
        .raw("steps", '[' + steps + ']')
        .str();
}

std::string writeLate(const model::LateConstraint& late) {
    return JsonLine()
        .text("measure", late.measure)
        .formula("value", late.target)
        .text("maintained_by", late.maintainedBy)
        .str();
}

} // namespace knarr::io
