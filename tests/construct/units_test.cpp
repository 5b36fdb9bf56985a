#include "construct/authoring.hpp"
#include "construct/builder.hpp"
#include "construct/late.hpp"
#include "construct/operations.hpp"
#include "construct/recipe_text.hpp"
#include "io/formats.hpp"
#include "model/formula_sites.hpp"
#include "model/names.hpp"
#include "model/typing/conversion.hpp"
#include "solve/values.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"
#include "support/recipes.hpp"

#include <fmt/core.h>

namespace knarr::test {
namespace {

using model::Quantity;
using model::Unit;

Document exampleNamed(const std::string& name) {
    return construct::drawnPartOf(io::load(KNARR_SOURCE_DIR "/resources/examples/" + name + ".knarr").document);
}

std::string widthIn(Unit unit, const std::string& formula, std::vector<model::Parameter> parameters = {}) {
    Document box = dimensionedBox();
    box.parameters = std::move(parameters);
    setValue(box, "w", formula);
    const Document changed = inUnit(box, unit);
    EXPECT_NEAR(solve::evaluate(changed, "w") * millimetresIn(unit), solve::evaluate(box, "w"), 1e-11) << formula;
    return findConstraint(changed, "w")->value;
}

/// With no regard for kinds, and no more brackets or spaces than chance gives.
std::string randomFormula(Random& random, int depth) {
    const auto oneOf = [&](std::initializer_list<const char*> choices) {
        return std::string(choices.begin()[random.below(choices.size())]);
    };
    if (depth == 0) {
        return oneOf({"d", "h", "p", "q", "p", "q", "1", "2", "5", "6", "40", "1/2", "2.5", "3/4in", "6in", "5'",
                      "1 1/2", "30deg", "pi"});
    }
    const std::string a = randomFormula(random, depth - 1);
    const std::string b = randomFormula(random, static_cast<int>(random.below(static_cast<std::size_t>(depth))));
    switch (random.below(9)) {
    case 0: return oneOf({"abs(", "sin(", "atan(", "floor(", "round(", "-(", "("}) + a + ")";
    case 1: return oneOf({"min(", "max(", "atan2("}) + a + ", " + b + ")";
    case 2: return "if(" + a + oneOf({" < ", " >= "}) + "d, " + b + ", 7)";
    case 3: return "abs(" + a + oneOf({")^2", ")^0.5", ")^-1"});
    default: return a + oneOf({"+", "-", "-", " - ", "*", "/"}) + b;
    }
}

} // namespace

TEST(Conversion, NumbersThatAreLengthsChangeAndFactorsDoNot) {
    EXPECT_EQ(widthIn(Unit::inch, "50.8"), "2");
    EXPECT_EQ(widthIn(Unit::inch, "3*d/2 + 12.7"), "3*d/2 + 0.5");
    EXPECT_EQ(widthIn(Unit::inch, "d-4"), "d - 4mm");
    EXPECT_EQ(widthIn(Unit::centimetre, "W-2*t+1/2", {{"W", "600"}, {"t", "18"}}), "W-2*t+0.05");
    EXPECT_EQ(widthIn(Unit::inch, "d*h/10 + 1in"), "d*h/(10mm) + 1in");
    EXPECT_EQ(widthIn(Unit::inch, "d*cos(30)"), "d*cos(30)");
}

TEST(Conversion, WhatCannotBeToldKeepsTheOldUnitInWriting) {
    EXPECT_EQ(widthIn(Unit::centimetre, "n*20", {{"n", "3"}}), "n*20mm");
    EXPECT_EQ(widthIn(Unit::inch, "a*b", {{"a", "3"}, {"b", "5"}}), "(a*b)*1mm");
    EXPECT_EQ(widthIn(Unit::inch, "round(d)"), "round(d/1mm)*1mm");
}

TEST(Conversion, CountsAndComparisonsDoNotTipOver) {
    for (int length = 20; length <= 2000; length += 20) {
        const std::string value = std::to_string(length);
        widthIn(Unit::inch, fmt::format("floor(s/20mm)*1mm + if(s == {0}, 1, 2) + if(s < {0}, 4, 8)", value),
                {{"s", value, false, Quantity::length}});
    }
}

TEST(Conversion, AnyFormulaKeepsItsSize) {
    std::size_t compared = 0;
    forSeeds(1500, [&](Random& random) {
        Document box = dimensionedBox();
        box.units = model::allUnits.at(random.below(5));
        box.parameters = {{"p", "3"}, {"q", "17.3"}};
        const std::string formula = randomFormula(random, 3);
        double before = 0;
        try {
            setValue(box, "w", formula);
            before = solve::evaluate(box, "w") * millimetresIn(box.units);
        } catch (const model::InputError&) {
            return; // It divides by zero.
        }
        for (int round = 0; round < 2; ++round) {
            box = inUnit(box, model::allUnits.at(random.below(5)));
            EXPECT_NEAR(solve::evaluate(box, "w") * millimetresIn(box.units), before, 1e-7 * (1 + std::abs(before)))
                << formula << " became " << findConstraint(box, "w")->value;
        }
        ++compared;
    });
    EXPECT_GT(compared, 1400);
}

TEST(Conversion, ExamplesKeepTheirSolidsAndFollowAnEditAlike) {
    for (const auto& [example, name, millimetres] :
         {std::tuple{"shelf", "spacing", "150mm"}, std::tuple{"flange", "diameter", "9mm"},
          std::tuple{"belt", "span", "70mm"}}) {
        const auto edited = [&, name = name, millimetres = millimetres](const Document& before) {
            Document document = before;
            setValue(document, name, millimetres);
            EXPECT_TRUE(construct::solveAll(document, before).isSolved());
            return construct::realised(document);
        };
        const Document metric = exampleNamed(example);
        const Document expected = edited(metric);
        for (const Unit unit : model::allUnits) {
            EXPECT_TRUE(isSolid(edited(inUnit(metric, unit)), expected.faces.size(),
                                massPropertiesOf(expected).volume / std::pow(millimetresIn(unit), 3), 1e-8))
                << example << " in " << symbolOf(unit);
        }
        EXPECT_TRUE(parametersOfUncertainKind(metric).empty()) << example;
    }
}

TEST(Conversion, ThereAndBackGivesTheSameNumbers) {
    const Document flange = exampleNamed("flange");
    const Document inches = inUnit(flange, Unit::inch);
    EXPECT_EQ(findParameter(inches, "holes")->value, "6");
    EXPECT_EQ(rangeOf(inches, "diameter").quantity, Quantity::length);
    EXPECT_EQ(inUnit(inches, Unit::millimetre), flange);
}

TEST(Conversion, ReachesEquationsAreasLabelsAndTacks) {
    Document box = dimensionedBox();
    box.parameters = {{"area", "200", true}};
    constrain(box, Type::equation, {}, "w*d").left = "area";
    constrain(box, Type::equation, {}, "30", "sum").left = "w + d";
    constrain(box, Type::tack, {2}, {}, "pin").at = {10, 0, 0};
    box.constraints[findConstraint(box, "w")->id].label = Vec3{0, -5, 0};
    const Document changed = inUnit(box, Unit::centimetre);
    EXPECT_EQ(findParameter(changed, "area")->value, "2");
    EXPECT_EQ(findConstraint(changed, "sum")->value, "3");
    EXPECT_TRUE(isNear(findConstraint(changed, "pin")->at, {1, 0, 0}));
    EXPECT_TRUE(isNear(findConstraint(changed, "w")->label.value(), {0, -0.5, 0}));
}

TEST(Conversion, IsRefusedWhereASwitchChoosesBetweenKinds) {
    Document document;
    document.recipe = construct::recipeFrom({{"a = value(2in)"}, {"b = value(3deg)"}, {"c = choose(1, a, b)"}});
    EXPECT_TRUE(refuses([&] { std::ignore = inUnit(document, Unit::inch); }, "\"c\" may be a length"));
}

TEST(Conversion, PartsAreLoadedIntoAnotherUnitAtTheirSize) {
    Document inches{.units = Unit::inch};
    construct::importParts(inches, exampleNamed("shelf"));
    EXPECT_NEAR(solve::evaluate(inches, "reach"), 150 / 25.4, 1e-12);
    EXPECT_EQ(solve::evaluate(inches, "dowels"), 1);
    EXPECT_EQ(inches.recipe.findScheme("support")->steps.at(0).arguments.at(1), "8mm");
}

TEST(Operations, TakeAndGiveWhatTheModelBelieves) {
    for (const construct::Operation& operation : construct::allOperations()) {
        for (std::size_t i = 0; i < operation.inputs.size(); ++i) {
            const construct::Slot& slot = operation.inputs[i];
            const Quantity wanted = !slot.isNumber() || operation.name == "value"
                                        ? Quantity::none
                                        : model::quantityFromKeyword(slot.kinds).value_or(Quantity::number);
            EXPECT_EQ(model::quantityOfArgument(operation.name, i), wanted) << operation.name << ' ' << slot.name;
        }
        EXPECT_EQ(model::quantityMeasuredBy(operation.name) != Quantity::none,
                  operation.group == construct::Operation::Group::value && operation.name != "value")
            << operation.name;
    }
}

TEST(PlainEdges, LeaveNoParameterThatOnlyTheStepsUsed) {
    Document flange = exampleNamed("flange");
    flange.parameters.insert(flange.parameters.end(), {{"bolt", "5"}, {"note", "1"}});
    setValue(flange, "diameter", "bolt + 1");
    setValue(flange, "thickness", "pitch_radius/6");
    const Document plain = construct::frozen(flange);
    EXPECT_EQ(plain.parameters, (std::vector<model::Parameter>{{"pitch_radius", "30"}, {"note", "1"}}));
    EXPECT_EQ(plain.faces, construct::realised(flange).faces);
}

} // namespace knarr::test
