#include "model/expression.hpp"

#include "model/names.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::model {

using namespace test;

TEST(Expression, ReadsNumbersAsPeopleTypeThem) {
    const std::vector<std::pair<const char*, double>> cases{
        {"2,5", 2.5},           {"2.5cm", 25},        {".5 in", 12.7},     {"3/4in", 19.05},
        {"1 1/2\"", 38.1},      {"5' 6\"", 1676.4},   {"1e3mm", 1000},     {"30°", 30},
        {"(pi/2)rad", 90},      {"-2^2", -4},         {"2^3^2", 512},      {"12/3/2", 2},
        {"max(2,5)", 5},        {"max(2,5; 1)", 2.5}, {"sqrt(2,25)", 1.5}, {"2*sin(30) + 1m", 1001},
        {"if(1 < 2, 7, 8)", 7}, {"10 - 2 - 3", 5},    {"2in - 1", 49.8}};
    for (const auto& [text, value] : cases) {
        EXPECT_NEAR(Expression(text, Unit::millimetre).evaluate({}), value, 1e-9) << text;
    }
    EXPECT_NEAR(Expression("2 + 25.4mm", Unit::inch).evaluate({}), 3, 1e-12);
}

TEST(Expression, GradientsMatchFiniteDifferences) {
    const Expression formula("a*sin(b) / sqrt(a) + atan2(a, b)^2 - abs(b - 9) * min(a, b) + tan(a) + acos(1/a) + "
                             "asin(1/b) + cos(a) * atan(b)",
                             Unit::millimetre);
    forSeeds(20, [&](Random& random) {
        const std::array at{random.between(2, 40), random.between(2, 40)};
        std::array<double, 2> gradient{};
        const double value = formula.evaluate(at, gradient);
        EXPECT_NEAR((formula.evaluate(std::array{at[0] + 1e-7, at[1]}) - value) / 1e-7, gradient[0], 1e-2);
        EXPECT_NEAR((formula.evaluate(std::array{at[0], at[1] + 1e-7}) - value) / 1e-7, gradient[1], 1e-2);
    });
}

TEST(Expression, ErrorsSayWhere) {
    const std::vector<std::pair<std::string, const char*>> cases{
        {"2 +", "at the end"},     {"3 yards", "\"yards\""}, {"(1", "closing bracket"},
        {"foo(1)", "no function"}, {"1,000.5", "\".5\""},    {std::string(500, '('), "nested"}};
    for (const auto& entry : cases) {
        EXPECT_TRUE(refuses([&] { Expression(entry.first, Unit::millimetre); }, entry.second));
    }
}

TEST(Names, CyclesAndUnknownNamesAreRefusedAndChangeNothing) {
    Document box = dimensionedBox();
    setValue(box, "d", "2 * w");
    setValue(box, "h", "d");
    const Document before = box;
    EXPECT_TRUE(refuses([&] { setValue(box, "w", "h + 1"); }, "w -> h -> d -> w"));
    EXPECT_TRUE(refuses([&] { setValue(box, "w", "widht"); }, "unknown name \"widht\""));
    EXPECT_TRUE(refuses([&] { setValue(box, "nothing", "1"); }, "\"nothing\""));
    EXPECT_TRUE(refuses([&] { rename(box, "w", "d"); }, "already"));
    EXPECT_EQ(box, before);
}

TEST(Names, RenamingReachesFormulasButNotUnits) {
    Document box = dimensionedBox();
    rename(box, "w", "m");
    setValue(box, "d", "2*m + 1m");
    rename(box, "m", "width");
    EXPECT_EQ(findConstraint(box, "d")->value, "2*width + 1m");
}

} // namespace knarr::model
