#include "leeway/tolerances.hpp"

#include "cli/command.hpp"
#include "model/error.hpp"
#include "model/typing/typing.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

ExitStatus runTolerances(Invocation& call) {
    model::Document document = call.load();
    for (const std::string& setting : call.all("--tolerance")) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos) {
            throw model::InputError(fmt::format("--tolerance needs NAME=AMOUNT, not \"{}\"", setting));
        }
        const std::string name = setting.substr(0, equals);
        const model::Kinds kinds(document);
        leeway::setTolerance(
            document, name,
            solve::evaluate(document,
                            model::TypingRules(document, kinds).formulaFor(name, setting.substr(equals + 1))));
    }
    if (const std::string problem = prepareForRanges(call, document); !problem.empty()) {
        return call.finish(ExitStatus::noAnswer, problem);
    }
    const leeway::ToleranceReport report = leeway::checkTolerances(document);
    call.stopClock();
    call.report()
        .flag("valid", !report.failure)
        .count("corners", report.cornersChecked)
        .flag("every_corner", report.hasEveryCorner);
    if (report.failure) {
        io::JsonLine corner;
        for (std::size_t i = 0; i < report.toleranced.size(); ++i) {
            corner.number(report.toleranced[i].name, report.failure->corner[i]);
        }
        call.report().raw("failure", io::JsonLine()
                                         .raw("corner", corner.str())
                                         .number("share", report.failure->limit.value)
                                         .text("reason", report.failure->limit.obstacle.text)
                                         .str());
    }
    call.report().raw("references", io::jsonList(report.stackUps, [](const leeway::ToleranceReport::StackUp& each) {
                          return io::JsonLine()
                              .text("name", each.name)
                              .number("value", each.value)
                              .number("low", each.least)
                              .number("high", each.most)
                              .str();
                      }));
    std::ranges::for_each(describe(document, report), [&](const std::string& sentence) { call.say(sentence); });
    return call.finish();
}

} // namespace

Command tolerancesCommand() {
    return {"tolerances",
            "Check the model within its tolerances, and stack them up",
            "  knarr-cli tolerances enclosure.knarr --tolerance wall=0.2 --tolerance post=0.1",
            {{.name = "--tolerance",
              .placeholder = "NAME=AMOUNT",
              .help = "Let a value be off by this much, either way",
              .arity = Option::Arity::many},
             gapOption()},
            runTolerances};
}

} // namespace knarr::cli
