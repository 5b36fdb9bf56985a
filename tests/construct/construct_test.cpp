#include "construct/authoring.hpp"
#include "construct/builder.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "construct/recipe_text.hpp"
#include "construct/tangency.hpp"
#include "io/formats.hpp"
#include "model/names.hpp"
#include "model/shaping/primitives.hpp"
#include "solve/values.hpp"
#include "support/checks.hpp"
#include "support/recipes.hpp"
#include "support/scratch_folder.hpp"
#include "support/shapes.hpp"

#include <random>

namespace knarr::test {
namespace {

using namespace construct;

Document withRecipe(Document document, const std::vector<std::string>& texts,
                    std::vector<model::Parameter> parameters = {}) {
    std::vector<RecipeLine> lines;
    std::ranges::transform(texts, std::back_inserter(lines), [](const std::string& text) { return RecipeLine{text}; });
    document.recipe = recipeFrom(lines);
    // These tests are of faceted curves, as version 1 has them.
    spellOutFacets(document.recipe);
    document.parameters = std::move(parameters);
    checkRecipe(document);
    return document;
}

Document onBlock(const std::vector<std::string>& texts) {
    return withRecipe(model::makeBox({40, 40, 10}), texts);
}

template <class Type>
Type objectIn(const Document& document, const std::string& name) {
    const Ref object = Evaluator().resolve(document, name);
    if (object->as<Type>() == nullptr) {
        throw std::runtime_error(
            name + (object->as<Missing>() != nullptr ? ": " + object->as<Missing>()->reason : " is of another kind"));
    }
    return *object->as<Type>();
}

Document shipped(const std::string& name, const std::vector<std::pair<std::string, std::string>>& settings = {}) {
    const Document before = drawnPartOf(io::load(KNARR_SOURCE_DIR "/resources/examples/" + name + ".knarr").document);
    Document document = before;
    for (const auto& [variable, value] : settings) {
        setValue(document, variable, value);
    }
    EXPECT_TRUE(solveAll(document, before).isSolved());
    return document;
}

double polygonArea(double radius, int sides = 24) {
    return sides * radius * radius * std::sin(2 * geometry::pi / sides) / 2;
}

std::string problemOf(const Document& document) {
    Evaluator evaluator;
    const Built built = build(document, evaluator);
    return built.problems.empty() ? "" : built.problems[0].text;
}

} // namespace

TEST(Tangency, EverySolutionTouchesAllThreeAndKeepsItsNumberUnderSmallMoves) {
    std::size_t found = 0;
    for (unsigned seed = 1; seed <= 200; ++seed) {
        std::mt19937 random(seed);
        const auto any = [&] { return std::uniform_real_distribution(-10.0, 10.0)(random); };
        std::vector<Site> sites;
        for (int i = 0; i < 3; ++i) {
            const double angle = any();
            sites.push_back(random() % 3 == 0 ? Site{{any(), any()}, 0, Vec2{std::cos(angle), std::sin(angle)}}
                                              : Site{{any(), any()}, std::abs(any()) / 4});
        }
        for (std::size_t pick = 0; pick < 16; ++pick) {
            const std::optional<Site> circle = circleTouching(sites, std::nullopt, pick);
            if (!circle || circle->radius > 100) {
                continue;
            }
            ++found;
            for (const Site& site : sites) {
                const Vec2 at = touchingPoint(*circle, site);
                EXPECT_NEAR(distance(at, circle->centre), circle->radius, 1e-6) << "seed " << seed;
                EXPECT_NEAR(site.normal ? dot(at - site.centre, *site.normal) : distance(at, site.centre) - site.radius,
                            0, 1e-6)
                    << "seed " << seed;
            }
            std::vector<Site> moved = sites;
            moved[1].centre.x += 1e-7;
            EXPECT_LT(distance(circleTouching(moved, std::nullopt, pick).value().centre, circle->centre), 1e-2)
                << "seed " << seed;
        }
    }
    EXPECT_GT(found, 800);
}

TEST(Constructions, MatchTheirClosedForms) {
    const Document document = withRecipe({}, {"a = point(0, 0, 0)",
                                              "b = relative(a, 4, 0, 0)",
                                              "c = on_plane(xy, 0, 3)",
                                              "ab = line(a, b)",
                                              "bc = line(b, c)",
                                              "ca = line(c, a)",
                                              "inner = circle_on_three(ab, bc, ca)",
                                              "outer = circle_on_three(a, b, c)",
                                              "height = perpendicular(a, bc)",
                                              "h = length(height)",
                                              "far = point(11, 1, 0)",
                                              "touch = tangent(far, inner)",
                                              "t = length(touch)",
                                              "blend = arc_on_two(ab, ca, 0.5)",
                                              "bow = arc_on_three(b, a, c)",
                                              "half = length(bow)",
                                              "beam = parallel(a, bc)",
                                              "level = along_x(c, 2)",
                                              "meet = intersection(beam, level)",
                                              "other = intersection(outer, level) [2]",
                                              "first = intersection(outer, level)",
                                              "corner = angle(ab, ca)",
                                              "up = along_z(b, 1)",
                                              "lid = offset_plane(xy, 7)",
                                              "top = pierce(up, lid)",
                                              "sum = value(h + 2*t)"});
    EXPECT_TRUE(isNear(objectIn<Circle>(document, "inner").frame.origin, {1, 1, 0}));
    EXPECT_NEAR(objectIn<Circle>(document, "outer").radius, 2.5, 1e-12);
    EXPECT_NEAR(objectIn<double>(document, "sum"), 2.4 + 2 * std::sqrt(99), 1e-9);
    EXPECT_TRUE(isNear(objectIn<Circle>(document, "blend").at(0), {0.5, 0, 0}));
    EXPECT_TRUE(isNear(objectIn<Circle>(document, "blend").at(1), {0, 0.5, 0}));
    EXPECT_NEAR(objectIn<double>(document, "half"), 2.5 * geometry::pi, 1e-9);
    EXPECT_TRUE(isNear(objectIn<Point>(document, "meet").frame.origin, {-4, 3, 0}));
    EXPECT_TRUE(isNear(
        objectIn<Point>(document, "first").frame.origin + objectIn<Point>(document, "other").frame.origin, {4, 6, 0}));
    EXPECT_NEAR(objectIn<double>(document, "corner"), 90, 1e-9);
    EXPECT_TRUE(isNear(objectIn<Point>(document, "top").frame.origin, {4, 0, 7}));
    EXPECT_EQ(recipeFrom(linesOf(document.recipe)), document.recipe);
}

TEST(Constructions, OnlyWhatDependsOnAChangeIsRecomputed) {
    Document document = withRecipe(
        {}, {"a = circle(origin, r)", "p = point(x, 0, 0)", "b = circle(p, 2)", "t = tangent(a, b)", "c = centre(a)"},
        {{"r", "5"}, {"x", "20"}});
    Evaluator evaluator;
    EXPECT_EQ(evaluator.evaluate(document).recomputed, 5);
    EXPECT_EQ(evaluator.evaluate(document).recomputed, 0);
    setValue(document, "x", "30");
    const Evaluation moved = evaluator.evaluate(document);
    EXPECT_EQ(moved.recomputed, 3);
    EXPECT_NEAR(moved.objects.at("t")->as<Line>()->end.x, 30.2, 1e-9);
}

TEST(Constructions, OneThatCeasesToExistIsALimitWithAReason) {
    const Document document = withRecipe(
        {}, {"a = circle(origin, 5)", "p = point(x, 0, 0)", "b = circle(p, 2)", "t = tangent(a, b)"}, {{"x", "20"}});
    const ranges::Limit limit = rangeOf(document, "x").low.limit.value();
    EXPECT_NEAR(limit.value, 3, 1e-4);
    EXPECT_TRUE(says(limit.obstacle.text, "\"t\" does not exist: the one lies inside the other"));
}

TEST(Features, AddCutAndRoundHaveExactVolumes) {
    const std::string circle = "c = circle(p, 8)";
    const std::string point = "p = on_plane(#5:#6:#8, 20, 20)";
    EXPECT_TRUE(isSolid(realised(onBlock({point, circle, "f = add(c, 5)"})), 31, 16000 + 5 * polygonArea(8)));
    EXPECT_TRUE(isSolid(realised(onBlock({point, circle, "f = cut(c, 4)", "e = end_face(f)", "q = on_plane(e, 0, 0)",
                                          "d = circle(q, 3, 6)", "g = hole(d)"})),
                        37, 16000 - 4 * polygonArea(8) - 6 * polygonArea(3, 6)));
    EXPECT_TRUE(isSolid(realised(onBlock({"r = round(#2:#6, 10, 6)"})), 12, 16000 - 10 * (100 - polygonArea(10) / 4)));
    Document sheet = model::makePolyhedron(std::array<Vec3, 4>{{{0, 0, 0}, {40, 0, 0}, {40, 40, 0}, {0, 40, 0}}},
                                           {{v(1), v(2), v(3), v(4)}});
    EXPECT_NEAR(massPropertiesOf(realised(withRecipe(sheet, {"r = round(#3, 10, 6)"}))).area,
                1500 + polygonArea(10) / 4, 1e-9);
    EXPECT_TRUE(says(problemOf(onBlock({point, circle, "f = cut(c, 10)"})), "deeper than the body"));
    EXPECT_TRUE(says(problemOf(onBlock({point, "c = circle(p, 21)", "f = hole(c)"})), "rim of a face"));
    EXPECT_TRUE(says(problemOf(onBlock({point, circle, "f = hole(c)", "g = row(f, 2, 1, 0, 0)"})), "another feature"));
    EXPECT_TRUE(says(problemOf(onBlock({"r = round(#2:#6, 41)"})), "too large"));
}

TEST(Features, CannotLeaveThePlaneOfTheirFace) {
    EXPECT_NEAR(rangeOf(withRecipe(model::makeBox({40, 40, 10}),
                                   {"p = point(9, 9, z)", "c = circle(p, 2)", "h = hole(c)"}, {{"z", "10"}}),
                        "z")
                    .valid()
                    .high,
                10, 1e-3);
}

TEST(Parts, BadRecipesAreRefusedByName) {
    EXPECT_TRUE(refuses(
        [] {
            onBlock({"part a(point p)", " x = b(p)", "part b(point p)", " y = a(p)"});
        },
        "contains itself"));
    EXPECT_TRUE(refuses([] { onBlock({"a = centre(b)", "b = circle(a, 1)"}); }, "constructed from itself"));
    EXPECT_TRUE(refuses([] { onBlock({"a = circle(origin, size)"}); }, "unknown name \"size\""));
    EXPECT_TRUE(refuses([] { onBlock({"a = circle(origin)"}); }, "circle(centre, radius, facets)"));
    EXPECT_TRUE(says(problemOf(onBlock({"a = circle(xy, 1)"})), "where point is needed"));
    EXPECT_TRUE(says(problemOf(onBlock({"a = row(nothing, 1e9, 1, 0, 0)"})), "from 0 to 1000"));
    std::vector<std::string> doubling{"part p0()", " v = value(1)"};
    for (int i = 1; i < 40; ++i) {
        const std::string inner = "p" + std::to_string(i - 1) + "()";
        doubling.insert(doubling.end(), {"part p" + std::to_string(i) + "()", " a = " + inner, " b = " + inner});
    }
    doubling.emplace_back("all = p39()");
    EXPECT_TRUE(says(problemOf(onBlock(doubling)), "expand to more than"));
}

TEST(Parts, TakeInstancesAsParametersAndShowTheirMembers) {
    const Document document =
        withRecipe({},
                   {"part wheel(point at, value r)", " rim = circle(at, r*scale)", " size = diameter(rim)",
                    "part drive(wheel a, wheel b)", " strap = tangent(a.rim, b.rim)", " ratio = value(a.size/b.size)",
                    "far = point(50, 0, 0)", "big = wheel(origin, 10)", "small = wheel(far, 4)",
                    "gear = drive(big, small)", "wrong = drive(big, far)"},
                   {{"scale", "2"}});
    EXPECT_EQ(objectIn<double>(document, "gear.ratio"), 2.5);
    EXPECT_EQ(objectIn<double>(document, "gear.b.size"), 16);
    EXPECT_TRUE(says(objectIn<Missing>(document, "wrong").reason, "where wheel is needed"));
    Document other;
    EXPECT_EQ(importParts(other, document), 2);
    EXPECT_EQ(solve::evaluate(other, "scale"), 2);
}

TEST(Parts, MadeFromASelectionLeaveTheSolidAsItWas) {
    Document document = onBlock({"p = on_plane(#5:#6:#8, 10, 10)", "q = on_plane(#5:#6:#8, 18, 10)", "a = circle(p, 2)",
                                 "b = circle(q, 3)", "f = hole(a)", "g = add(b, 4)"});
    makePart(document, std::array{model::StepId{3}, model::StepId{6}}, "pair");
    EXPECT_EQ(document.recipe.schemes.at(0).formals.size(), 1);
    EXPECT_EQ(document.recipe.steps.size(), 2);
    EXPECT_TRUE(isSolid(realised(document), 55, 16000 - 10 * polygonArea(2) + 4 * polygonArea(3)));
    removeSteps(document, std::array{model::StepId{1}});
    EXPECT_TRUE(document.recipe.empty());
}

TEST(LateConstraints, RelatedOnesAreSolvedTogether) {
    Document document = withRecipe({},
                                   {"p = point(px, py, 0)", "q = point(25, 0, 0)", "a = distance(p, origin)",
                                    "b = distance(p, q)", "hold a = 15 by px", "hold b = 20 by py"},
                                   {{"px", "10"}, {"py", "-5"}});
    ASSERT_TRUE(solveAll(document, document).isSolved());
    EXPECT_TRUE(isNear(objectIn<Point>(document, "p").frame.origin, {9, -12, 0}, 1e-7));
    Document apart = document;
    apart.recipe.late[1].target = "41";
    EXPECT_FALSE(solveAll(apart, document).isSolved());
    EXPECT_EQ(apart.parameters, document.parameters);
}

TEST(Parts, TheSampleOfVersionOneIsBuiltAgainAsItWasSaved) {
    const Document saved = io::load(KNARR_SOURCE_DIR "/tests/samples/version-1-parts.knarr").document;
    const Document again = realised(drawnPartOf(saved));
    EXPECT_EQ(again.faces, saved.faces);
    EXPECT_TRUE(isSolid(again, 171, massPropertiesOf(saved).volume));
}

TEST(ConstructedExamples, Flange) {
    EXPECT_TRUE(isSolid(realised(shipped("flange")), 6 + 6 * 24, 5 * (6400 - 6 * polygonArea(3))));
    const Document eight = realised(shipped("flange", {{"holes", "8"}}));
    EXPECT_TRUE(isSolid(eight, 6 + 8 * 24, 5 * (6400 - 8 * polygonArea(3))));
    const ranges::Range diameter = rangeOf(shipped("flange"), "diameter");
    EXPECT_NEAR(diameter.valid().high, 20, 1e-4);
    EXPECT_EQ(diameter.valid().low, 0);
    EXPECT_EQ(diameter.high.limit.value().obstacle.text, "the hole reaches the side face");
    EXPECT_EQ(rangeOf(shipped("flange"), "holes").valid().high, 31);
    const ScratchFolder folder;
    io::save(eight, folder / "flange.knarr");
    EXPECT_EQ(io::load(folder / "flange.knarr").document, eight);
}

TEST(ConstructedExamples, Belt) {
    EXPECT_NEAR(objectIn<Circle>(shipped("belt"), "small").frame.origin.x, std::hypot(60, 10), 1e-7);
    EXPECT_NEAR(solve::evaluate(shipped("belt", {{"span", "35"}}), "x2"), std::hypot(35, 10), 1e-7);
    const Document grown = shipped("belt", {{"r1", "200"}});
    EXPECT_NEAR(solve::evaluate(grown, "x2"), std::hypot(60, 190), 1e-6);
    EXPECT_GT(objectIn<Line>(grown, "upper").end.y, 0);
    EXPECT_TRUE(findDefects(realised(grown)).empty());
    EXPECT_NEAR(rangeOf(shipped("belt"), "r2").valid().low, 0, 1e-3);
}

TEST(ConstructedExamples, Shelf) {
    EXPECT_EQ(rangeOf(shipped("shelf"), "shelves").valid().high, 3);
    const double panel = 400 * 18 * 600;
    const double board = 360 * 18 * 150;
    EXPECT_TRUE(
        isSolid(realised(shipped("shelf")), 6 + 3 * (5 + 2 * 25), panel + 3 * (board + 2 * 100 * polygonArea(8))));
    EXPECT_TRUE(isSolid(realised(shipped("shelf", {{"shelves", "2"}, {"dowels", "0"}})), 6 + 2 * (5 + 2 * 24),
                        panel + 2 * (board - 2 * 18 * polygonArea(3))));
}

} // namespace knarr::test
