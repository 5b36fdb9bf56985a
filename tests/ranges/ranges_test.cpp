#include "ranges/ranges.hpp"

#include "io/formats.hpp"
#include "model/names.hpp"
#include "ranges/constraint_tree.hpp"
#include "ranges/contact.hpp"
#include "solve/solve.hpp"
#include "solve/system_builder.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::ranges {

using namespace test;
using Kind = Obstacle::Kind;
using geometry::infinity;

namespace {

Range rangeIn(const Document& document, const std::string& name, Method method = Method::automatic) {
    return RangeFinder(std::make_shared<Document>(document)).rangeOf(name, {method, true});
}

Document example(const std::string& name) {
    return io::load(KNARR_SOURCE_DIR "/resources/examples/" + name + ".knarr").document;
}

::testing::AssertionResult spans(const Interval& found, const Interval& wanted) {
    const auto isSame = [](double a, double b) { return a == b || std::abs(a - b) < 2e-4; };
    return ::testing::AssertionResult(isSame(found.low, wanted.low) && isSame(found.high, wanted.high))
           << found.low << " to " << found.high << ", not " << wanted.low << " to " << wanted.high;
}

/// Nothing if it cannot be solved there.
std::optional<bool> isValidAt(Document document, const std::string& name, double value) {
    setValue(document, name, model::exactText(value));
    return solve::solve(document, {.explain = false}).status == solve::Status::solved
               ? std::optional(findDefects(document).empty())
               : std::nullopt;
}

void expectLimitsAgreeWithValidity(const Document& document, const Range& range) {
    for (const auto& [end, outward] : {std::pair{&range.low, -1e-3}, std::pair{&range.high, 1e-3}}) {
        if (!end->limit) {
            EXPECT_EQ(isValidAt(document, range.name, range.value + 3e5 * outward), true) << range.name;
        } else if (const double limit = end->limit->value;
                   limit != 0 || findConstraint(document, range.name)->type == Type::offset) {
            EXPECT_EQ(isValidAt(document, range.name, limit - outward), true) << range.name;
            // Past a collapse the model can be valid again, turned the other way; at the limit it never is.
            const bool collapses =
                end->limit->obstacle.kind == Kind::edgeCollapses || end->limit->obstacle.kind == Kind::faceCollapses;
            EXPECT_NE(isValidAt(document, range.name,
                                collapses && range.method == Method::rectilinear ? limit : limit + outward),
                      true)
                << range.name << ": " << end->limit->obstacle.text;
        }
    }
}

Document randomRectilinear(Random& random) {
    if (random.chance(0.5)) {
        return fullyDimensioned(prism(skyline(2 + random.below(4), random), 10), random);
    }
    Document plate = model::makeBox({90, 40, 20});
    for (const double x : {0, 30, 60}) {
        const Vec2 low{x + random.between(2, 12), random.between(2, 18)};
        const Vec2 high{x + random.between(15, 28), random.between(20, 38)};
        addFeature(plate, static_cast<Feature>(random.below(3)), {low, {high.x, low.y}, high, {low.x, high.y}},
                   random.between(3, 17));
    }
    return fullyDimensioned(plate, random);
}

/// Each joint hangs on the two before it, in the plane, or on three in space.
Document randomTruss(Random& random, bool flat) {
    Document truss;
    std::vector<std::size_t> all;
    for (std::size_t joint = 1; joint <= 6; ++joint) {
        const Vec3 at = random.point(30);
        truss.vertices.add({.at = {at.x, at.y, flat ? 0 : at.z}});
        all.push_back(joint);
        for (std::size_t back = 1; back < std::min<std::size_t>(joint, flat ? 3 : 4); ++back) {
            dimension(truss, Type::distance, {joint - back, joint});
        }
    }
    if (flat) {
        constrain(truss, Type::planar, all);
    }
    return truss;
}

Document triangle() {
    return model::makePolyhedron(std::vector<Vec3>{{0, 0, 0}, {40, 0, 0}, {40, 30, 0}}, {{v(1), v(2), v(3)}});
}

} // namespace

TEST(Ranges, TheStepOfAnLStopsAtTheTop) {
    const Range step = rangeIn(example("l-shape"), "step");
    EXPECT_EQ(step.method, Method::rectilinear);
    EXPECT_TRUE(spans(step.valid(), {0, 70}));
    EXPECT_EQ(step.high.limit.value().obstacle.kind, Kind::faceCollapses);
    EXPECT_TRUE(spans(rangeIn(example("l-shape"), "height").valid(), {25, infinity}));
}

TEST(Ranges, SlotStopsAtTheFarWallByEveryMethodThatApplies) {
    for (const Method method : {Method::rectilinear, Method::linear, Method::trace}) {
        const Range width = rangeIn(example("slotted-block"), "slot_width", method);
        EXPECT_EQ(width.method, method);
        EXPECT_TRUE(spans(width.valid(), {0, 70}));
        EXPECT_EQ(width.high.limit.value().obstacle.text, "the groove reaches the side face");
        EXPECT_EQ(rangeIn(example("slotted-block"), "slot_depth", method).high.limit.value().obstacle.text,
                  "the groove reaches the bottom face");
    }
}

TEST(Ranges, ADovetailsCornerMeetsASideThatItSharesNothingWith) {
    const Range flank = rangeIn(example("dovetail"), "flank");
    EXPECT_TRUE(spans(flank.valid(), {std::atan2(16, 28) / geometry::radiansPerDegree,
                                      std::atan2(16, -17) / geometry::radiansPerDegree}));
    EXPECT_EQ(flank.low.limit.value().obstacle.kind, Kind::contact);
    EXPECT_EQ(flank.low.limit.value().obstacle.text, "the groove reaches the side face");
    EXPECT_EQ(flank.method, Method::trace);
}

TEST(Ranges, RectilinearExamplesAgreeWithTheValidityCheck) {
    for (const char* name : {"l-shape", "slotted-block", "hip-roof"}) {
        const Document document = example(name);
        for (const std::string& dimension : drivingNames(document)) {
            if (const Range range = rangeIn(document, dimension);
                range.quantity == model::Quantity::length && range.method == Method::rectilinear) {
                expectLimitsAgreeWithValidity(document, range);
            }
        }
    }
    EXPECT_NEAR(rangeIn(example("hip-roof"), "hip").valid().high, 70, 1e-4);
}

TEST(Ranges, TheLinkageHasASecondIntervalThatCannotBeReached) {
    const Range range = rangeIn(example("two-interval-linkage"), "AB");
    const double atD = std::acos((50.0 * 50 + 48 * 48 - 70 * 70) / (2 * 50 * 48));
    const double widest = std::acos((36.0 * 36 + 48 * 48 - 74 * 74) / (2 * 36 * 48));
    const auto length = [](double atC) { return std::sqrt(50 * 50 + 36 * 36 - 2 * 50 * 36 * std::cos(atC)); };
    EXPECT_EQ(range.method, Method::critical);
    ASSERT_EQ(range.solvable.size(), 2);
    EXPECT_TRUE(spans(range.solvable[0], {14, length(widest - atD)}));
    EXPECT_TRUE(spans(range.solvable[1], {length(2 * geometry::pi - widest - atD), 86}));
    EXPECT_TRUE(spans(range.valid(), range.solvable[0]));
    EXPECT_EQ(range.high.limit.value().obstacle.text, "beyond it, BE and DE cannot be met");
}

TEST(Ranges, ASinkingRidgeStopsInTheMiddleOfTheFloor) {
    EXPECT_TRUE(spans(rangeIn(example("hip-roof"), "rise").valid(), {-45, infinity}));
}

TEST(Ranges, TrianglesMatchTheirClosedFormsByBothMethods) {
    const double atFirst = std::atan2(30, 40) / geometry::radiansPerDegree;
    Document angles = triangle();
    dimension(angles, Type::distance, {1, 2}, "base");
    dimension(angles, Type::angle, {2, 1, 3}, "left");
    Document apex = angles;
    Document side = angles;
    dimension(angles, Type::angle, {1, 2, 3}, "right");
    dimension(apex, Type::angle, {1, 3, 2}, "top");
    dimension(side, Type::distance, {2, 3}, "opposite");
    for (const Method method : {Method::critical, Method::trace}) {
        SCOPED_TRACE(keywordOf(method));
        EXPECT_TRUE(spans(rangeIn(angles, "left", method).valid(), {0, 90}));
        EXPECT_EQ(rangeIn(angles, "left", method).high.limit.value().obstacle.kind, Kind::runsAway);
        EXPECT_TRUE(spans(rangeIn(apex, "top", method).valid(), {0, 180 - atFirst}));
        EXPECT_TRUE(spans(rangeIn(side, "opposite", method).valid(), {24, infinity}));
        EXPECT_TRUE(rangeIn(side, "opposite", method).high.searchedTo) << "only a search says so";
    }
}

TEST(Ranges, RectilinearAndTraceAgreeWithEachOtherAndWithValidity) {
    forSeeds(12, [](Random& random) {
        const Document solid = randomRectilinear(random);
        RangeFinder finder(std::make_shared<Document>(solid));
        for (const std::string& name : drivingNames(solid)) {
            const Range exact = finder.rangeOf(name, {Method::rectilinear});
            const Range swept = finder.rangeOf(name, {Method::linear});
            EXPECT_TRUE(spans(finder.rangeOf(name, {Method::trace}).valid(), exact.valid())) << name;
            EXPECT_TRUE(spans(swept.valid(), exact.valid())) << name;
            EXPECT_FALSE(swept.low.searchedTo || swept.high.searchedTo) << name;
            expectLimitsAgreeWithValidity(solid, exact);
        }
    });
}

TEST(Ranges, CriticalAndTraceAgreeOnTrussesInThePlaneAndInSpace) {
    forSeeds(10, [](Random& random) {
        const Document truss = randomTruss(random, random.chance(0.5));
        const std::string name = drivingNames(truss).at(random.below(9));
        const Range critical = rangeIn(truss, name, Method::critical);
        EXPECT_TRUE(spans(rangeIn(truss, name, Method::trace).valid(), critical.valid()));
        EXPECT_EQ(isValidAt(truss, name, critical.valid().high - 1e-3), true);
    });
}

TEST(Ranges, AnUpdateGivesWhatAFreshStartGives) {
    forSeeds(8, [](Random& random) {
        auto solid = std::make_shared<Document>(randomRectilinear(random));
        const std::vector<std::string> names = drivingNames(*solid);
        RangeFinder finder(solid);
        for (int change = 0; change < 6; ++change) {
            const Range moved = finder.rangeOf(names[random.below(names.size())]);
            solid = std::make_shared<Document>(*solid);
            setValue(*solid, moved.name,
                     model::exactText(random.between(std::max(moved.valid().low, moved.value - 30),
                                                     std::min(moved.valid().high, moved.value + 30))));
            solve::solve(*solid);
            finder.follow(solid, moved.name);
            RangeFinder fresh(solid);
            for (const std::string& name : names) {
                EXPECT_TRUE(spans(finder.rangeOf(name).valid(), fresh.rangeOf(name).valid()));
            }
        }
    });
}

TEST(Ranges, TheConstraintTreeGivesItsVerdict) {
    const auto verdictOf = [](const Document& document) {
        return ConstraintTree(document, solve::buildSystem(document, {}), 0).verdict();
    };
    Document box = dimensionedBox();
    EXPECT_EQ(verdictOf(box), ConstraintTree::Verdict::wellConstrained);
    EXPECT_EQ(verdictOf(squared(lBlock())), ConstraintTree::Verdict::underConstrained);
    dimension(box, Type::distance, {7, 8}, "top");
    EXPECT_EQ(verdictOf(box), ConstraintTree::Verdict::overConstrained);
    for (const Method method : {Method::rectilinear, Method::trace}) {
        EXPECT_TRUE(spans(rangeIn(box, "w", method).valid(), {10, 10}));
        EXPECT_EQ(rangeIn(box, "w", method).high.limit.value().obstacle.text, "it is also fixed by top");
    }
}

TEST(Ranges, AUsersBoundStopsIt) {
    Document box = dimensionedBox();
    constrain(box, Type::distance, {7, 8}, "18", "shelf").relation = model::Relation::atMost;
    for (const Method method : {Method::rectilinear, Method::trace}) {
        EXPECT_TRUE(spans(rangeIn(box, "w", method).valid(), {0, 18}));
        EXPECT_EQ(rangeIn(box, "w", method).high.limit.value().obstacle.text, "shelf reaches its bound, <= 18");
    }
}

TEST(Ranges, WhatIsDefinedFromAParameterFollowsIt) {
    Document box = dimensionedBox();
    box.parameters = {{"a", "5"}};
    setValue(box, "w", "2 * a");
    setValue(box, "d", "45 - a^2");
    EXPECT_TRUE(spans(rangeIn(box, "a").valid(), {0, std::sqrt(45)}));
    EXPECT_TRUE(refuses([&] { rangeIn(box, "a", Method::rectilinear); }, "is a parameter"));
    EXPECT_TRUE(refuses([&] { rangeIn(box, "along1"); }, "has no range"));
}

TEST(Ranges, ARatioHasARangeAndFreedomMovesLeast) {
    Document part = squared(lBlock());
    dimension(part, Type::distance, {1, 2});
    dimension(part, Type::ratio, {5, 6, 1, 2}, "share");
    EXPECT_TRUE(spans(rangeIn(part, "share").valid(), {0, 1}));
    Document loose = squared(lBlock());
    dimension(loose, Type::distance, {2, 3}, "step");
    EXPECT_EQ(rangeIn(loose, "step").method, Method::linear);
    EXPECT_TRUE(spans(rangeIn(loose, "step").valid(), {0, 50}));
}

TEST(Contact, AThinWallIsNotSteppedOver) {
    const Document scene = together(moved(model::makeBox({0.001, 50, 50}), {500, -20, -20}), model::makeBox({1, 1, 1}));
    const Positions from = positionsOf(scene);
    Positions to = from;
    std::for_each(to.begin() + 8, to.end(), [](Vec3& point) { point.x += 1000; });
    EXPECT_NEAR(ContactWatch(scene).firstContact({from, to, {}}).value().fraction, 0.499, 1e-6);
    // The same ends, but by a way that arcs over the wall.
    Positions over = from;
    std::for_each(over.begin() + 8, over.end(), [](Vec3& point) { point += {500, 0, 90}; });
    EXPECT_FALSE(ContactWatch(scene).firstContact({from, to, over}));
}

} // namespace knarr::ranges
