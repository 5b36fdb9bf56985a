#include "model/typing/typing.hpp"

#include "model/expression.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::model {

using namespace test;

namespace {

std::string typedInto(const Document& document, std::string_view name, std::string_view text) {
    const Kinds kinds(document);
    return TypingRules(document, kinds).formulaFor(name, text);
}

/// With a length t, a count n, an angle a, and k of no known kind.
Document boxWithParameters() {
    Document box = dimensionedBox();
    box.units = Unit::inch;
    box.parameters = {{"t", "0.75", false, Quantity::length},
                      {"n", "3", false, Quantity::count},
                      {"a", "30", false, Quantity::angle},
                      {"k", "2"}};
    return box;
}

} // namespace

TEST(Typing, HyphensJoinFeetInchesAndFractions) {
    const std::vector<std::pair<const char*, double>> inInches{
        {"5'-6\"", 66}, {"5'-6 1/2\"", 66.5}, {"5'-6-1/2\"", 66.5}, {"5'-1/2\"", 60.5}, {"5ft-6in", 66},
        {"5'6", 66},    {"5'-6", 66},         {"5′ 6″", 66},        {"-5'-6\"", -66},   {"1-1/2\"", 1.5},
        {"1 1/2", 1.5}, {"-1 1/2", -1.5},     {"2*1 1/2", 3},       {"3/1 1/2", 2},     {"(5'-6\")/2", 33},
        {"3in-1in", 2}, {"6\"-1/2\"", 5.5},   {"2 - 1/2\"", 1.5},   {"5ft - 6in", 54},  {"8'-2*3", 90},
        {"5'-2'", 36},  {"10-1-1/2\"", 8.5},  {"(1-1/3)*6", 4},     {"5' - (6\")", 54}};
    for (const auto& [text, value] : inInches) {
        const Expression expression(text, Unit::inch);
        EXPECT_NEAR(expression.evaluate({}), value, 1e-12) << text;
        EXPECT_EQ(expression.doubt(), "") << text;
    }
    EXPECT_EQ(typedInto(boxWithParameters(), "w", " 1-1/2 "), "1 1/2");
}

TEST(Typing, AHyphenThatMayBeAMinusIsRefusedButStillSubtractsInAFile) {
    const std::vector<std::pair<const char*, double>> cases{
        {"5' - 6\"", 54}, {"3*2-1/2\"", 5.5}, {"8'-3/4\"*2", 94.5}, {"5'-18\"", 42}, {"7+2-1/2", 8.5}};
    for (const auto& entry : cases) {
        EXPECT_TRUE(refuses([&] { typedInto(boxWithParameters(), "w", entry.first); }, "could join or subtract"));
        EXPECT_NEAR(Expression(entry.first, Unit::inch).evaluate({}), entry.second, 1e-12) << entry.first;
    }
}

TEST(Typing, AWrongKindIsRefused) {
    const std::vector<std::array<const char*, 3>> cases{{"w", "30deg", "is an angle, where a length is needed"},
                                                        {"w", "2*30deg", "where a length"},
                                                        {"w", "k*30°", "where a length"},
                                                        {"w", "a/2", "where a length"},
                                                        {"w", "d + 1rad", "is a length, but"},
                                                        {"w", "d*h", "is an area"},
                                                        {"w", "n", "where a length"},
                                                        {"w", "d*sin(2in)", "where an angle"},
                                                        {"a", "2in", "is a length, where an angle"},
                                                        {"a", "30° 15'", "joins a length and an angle"},
                                                        {"n", "3mm", "is a length"},
                                                        {"n", "2.5", "whole number"}};
    for (const auto& entry : cases) {
        EXPECT_TRUE(refuses([&] { typedInto(boxWithParameters(), entry[0], entry[1]); }, entry[2])) << entry[1];
    }
}

TEST(Typing, BareNumbersTakeTheKindThatFits) {
    for (const char* text : {"d-2*t+1/2", "n*20", "k*k", "d*h/10", "sqrt(d^2 + 100)", "d*a*pi/180", "d*tan(a)",
                             "if(d < 10, 1, t)", "round(d/5)*5"}) {
        EXPECT_EQ(typedInto(boxWithParameters(), "w", text), text);
    }
    EXPECT_EQ(typedInto(boxWithParameters(), "n", "floor(d/20)"), "floor(d/20)");
    EXPECT_EQ(typedInto(boxWithParameters(), "a", "360/n"), "360/n");
}

TEST(Kinds, FollowFromUseAndSayWhenTheyAreOnlyLikely) {
    Document box = dimensionedBox();
    box.parameters = {{"W", "600"}, {"t", "18"}, {"a", "30"}, {"n", "3"}, {"bore", "8"}, {"idle", "1"}, {"far", "6*W"}};
    setValue(box, "w", "W - 2*t");
    setValue(box, "d", "n*20");
    setValue(box, "h", "bore/2 + W*sin(a)");
    const Kinds kinds(box);
    const auto found = [&](const char* name) { return std::pair{kinds.of(name).quantity(), kinds.of(name).isCertain}; };
    EXPECT_EQ(found("W"), std::pair(Quantity::length, true));
    EXPECT_EQ(found("bore"), std::pair(Quantity::length, true));
    EXPECT_EQ(found("a"), std::pair(Quantity::angle, true));
    EXPECT_EQ(found("t"), std::pair(Quantity::length, false));
    EXPECT_EQ(found("far"), std::pair(Quantity::length, false));
    EXPECT_EQ(found("n"), std::pair(Quantity::none, false));
    EXPECT_EQ(found("idle"), std::pair(Quantity::none, false));
    EXPECT_TRUE(refuses([&] { typedInto(box, "t", "30deg"); }, "is an angle"));
    EXPECT_TRUE(refuses([&] { stateQuantity(box, "W", Quantity::count); }, "make it a length"));
}

TEST(Kinds, AParameterKeepsItsKindWhenItsLastUseGoes) {
    Document box = dimensionedBox();
    box.parameters = {{"t", "18"}};
    setValue(box, "w", "t");
    removeConstraints(box, std::array{findConstraint(box, "w")->id});
    EXPECT_EQ(box.parameters.at(0).quantity, Quantity::length);
}

TEST(ValueText, FractionsAreExactAndCanBeTypedBack) {
    const std::vector<std::tuple<Unit, double, const char*>> cases{
        {Unit::inch, 0.75, "3/4"},        {Unit::inch, -1.5, "-1 1/2"},
        {Unit::inch, 24, "24"},           {Unit::inch, 0, "0"},
        {Unit::inch, 2.015625, "2 1/64"}, {Unit::inch, 3.937, "3.937"},
        {Unit::foot, 2, "2'-0\""},        {Unit::foot, 66.5 / 12, "5'-6 1/2\""},
        {Unit::foot, -0.0625, "-3/4\""},  {Unit::foot, 1.0625, "1'-3/4\""},
        {Unit::millimetre, 0.75, "0.75"}};
    for (const auto& [unit, length, text] : cases) {
        EXPECT_EQ(lengthText({.units = unit, .fractions = true}, length), text);
        EXPECT_NEAR(Expression(text, unit).evaluate({}), length, 1e-12) << text;
    }
}

} // namespace knarr::model
