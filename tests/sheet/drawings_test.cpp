#include "exports/true_solid.hpp"
#include "geometry/disjoint_sets.hpp"
#include "model/shaping/primitives.hpp"
#include "sheet/dimensions.hpp"
#include "sheet/sheet.hpp"
#include "support/checks.hpp"
#include "support/recipes.hpp"
#include "support/shapes.hpp"

namespace knarr::test {
namespace {

using io::Page;

std::vector<Page> sheetsOf(const Document& drawn, const sheet::Options& options = {}) {
    io::Warnings warnings;
    return drawSheets(exports::trueSolidOf(drawn, builtForExport(drawn), warnings), "model", options, warnings);
}

/// The texts above the title block that start with a figure or a name, and so give a size.
std::multiset<std::string> sizesOn(const Page& page) {
    std::multiset<std::string> texts;
    for (const Page::Text& text : page.texts) {
        if (text.centred && text.at.y > 30 && text.text != "A" && !text.text.starts_with("Section")) {
            texts.insert(text.text);
        }
    }
    return texts;
}

void expectLegible(const Page& page) {
    EXPECT_TRUE(geometry::boxAround({Vec2{5, 5}, page.size - Vec2{5, 5}}).holds(page.bounds()));
    for (const Page::Text& text : page.texts) {
        const geometry::Box box = text.bounds();
        const auto crosses = [&](const Page::Line& line) {
            return box.meetsSegment({line.from.x, line.from.y, 0}, {line.to.x, line.to.y, 0});
        };
        EXPECT_TRUE(std::ranges::none_of(page.lines, crosses)) << text.text;
        EXPECT_EQ(std::ranges::count_if(page.texts, [&](auto& other) { return other.bounds().overlaps(box); }), 1)
            << text.text;
    }
}

/// Two sides with a dado 12 up, a top, a bottom and a shelf.
Document caseOfBoards() {
    const auto board = [](double left, double right, double low) {
        return prism({{left, low}, {right, low}, {right, low + 0.75}, {left, low + 0.75}}, 10);
    };
    const Document side =
        prism({{0, 0}, {0.75, 0}, {0.75, 12}, {0.5, 12}, {0.5, 12.75}, {0.75, 12.75}, {0.75, 30}, {0, 30}}, 10);
    Document all = together(side, moved(side, {24, 0, 10}, geometry::Rotation::about({0, 1, 0}, geometry::pi)));
    all = together(together(together(all, board(0.75, 23.25, 0)), board(0.75, 23.25, 29.25)), board(0.5, 23.5, 12));
    all = moved(all, {}, geometry::Rotation::about({1, 0, 0}, geometry::pi / 2));
    all.units = model::Unit::inch;
    all.fractions = true;
    return all;
}

TEST(Drawings, AnAssemblyHasPositionsACutListAndEachDistinctBoardOnce) {
    const std::vector<Page> pages = sheetsOf(caseOfBoards());
    ASSERT_EQ(pages.size(), 5);
    using Texts = std::multiset<std::string>;
    EXPECT_EQ(sizesOn(pages[0]),
              (Texts{"(24)", "(10)", "(30)", "12", "1: Body 1", "1: Body 2", "3: Body 3", "3: Body 4", "2: Body 5"}));
    EXPECT_EQ(std::ranges::count(pages[1].texts, "22 1/2", &Page::Text::text), 1);
    EXPECT_EQ(sizesOn(pages[2]), (Texts{"30", "10", "3/4", "12", "3/4", "1/4"}));
    EXPECT_EQ(sizesOn(pages[4]), (Texts{"22 1/2", "10", "3/4"}));
    EXPECT_EQ(sizesOn(pages[3]), (Texts{"23", "10", "3/4"}));
    std::ranges::for_each(pages, expectLegible);
}

TEST(Drawings, TheEnclosureHasEverySizeThatItTakesToMakeIt) {
    const std::vector<Page> pages = sheetsOf(example("enclosure"), {io::Paper::a3});
    ASSERT_EQ(pages.size(), 1);
    std::multiset<std::string> values;
    for (const std::string& text : sizesOn(pages[0])) {
        values.insert(std::isdigit(text[0]) != 0 ? text : text.substr(text.rfind(' ') + 1));
    }
    EXPECT_EQ(values, (std::multiset<std::string>{"80",
                                                  "50",
                                                  "30",
                                                  "2",
                                                  "2",
                                                  "2",
                                                  "2",
                                                  "2",
                                                  "24",
                                                  "4",
                                                  "4",
                                                  "76",
                                                  "46",
                                                  "34",
                                                  "12",
                                                  "12",
                                                  "6",
                                                  "4× R2",
                                                  "4× R4",
                                                  "4× post = Ø6",
                                                  "4× screw = Ø2.5, 24 deep"}));
    EXPECT_EQ(std::ranges::count(pages[0].texts, "Section A–A", &Page::Text::text), 1);
    expectLegible(pages[0]);
}

TEST(Drawings, LengthsPlaceEveryCornerOnceAndNoLineCrossesAText) {
    for (unsigned seed = 1; seed <= 8; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        Document plate = model::makeBox({120, 80, 10});
        const geometry::Box box = boundsOf(plate);
        for (unsigned i = 0; i < seed; ++i) {
            const Vec2 at = box.low.xy() + Vec2{4 + 14 * i + random.between(0, 3), random.between(5, 60)};
            addFeature(plate, static_cast<Feature>(i % 3),
                       {at, at + Vec2{random.between(2, 9), 0}, at + Vec2{1, random.between(2, 9)}},
                       random.between(1, 8));
        }
        const sheet::Dimensions dimensions = dimensionsOfPart(sheet::subjectOf({plate}, workshop::Stock{}, {}), 32);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const auto placeOf = [&](double at) {
                return static_cast<std::size_t>(
                    std::ranges::find_if(plate.vertices,
                                         [&](auto& vertex) { return std::abs(vertex.at[axis] - at) < 2e-3; }) -
                    plate.vertices.begin());
            };
            geometry::DisjointSets known(plate.vertices.size() + 1);
            for (const sheet::Length& length : dimensions.lengths) {
                EXPECT_TRUE(length.axis != axis || known.join(placeOf(length.from.at), placeOf(length.to.at)));
            }
            EXPECT_TRUE(std::ranges::all_of(plate.vertices,
                                            [&](auto& vertex) { return known.find(placeOf(vertex.at[axis])) == 0; }));
        }
        const sheet::Options options{static_cast<io::Paper>(seed % 3), static_cast<sheet::Angle>(seed % 2)};
        expectLegible(sheetsOf(moved(plate, {}, random.rotation()), options).at(0));
    }
}

TEST(Drawings, TheTopViewIsAboveInTheThirdAngleAndBelowInTheFirst) {
    for (const sheet::Angle angle : {sheet::Angle::first, sheet::Angle::third}) {
        const Page page = sheetsOf(model::makeBox({80, 50, 30}), {io::Paper::letter, angle, 1.0}).at(0);
        const auto heightOf = [&](double length) {
            const auto line = std::ranges::find_if(page.lines, [&](const Page::Line& each) {
                return each.pen == Page::Pen::visible && std::abs(std::abs(each.to.y - each.from.y) - length) < 1e-6;
            });
            return page.lines.at(static_cast<std::size_t>(line - page.lines.begin())).from.y;
        };
        EXPECT_EQ(heightOf(50) > heightOf(30), angle == sheet::Angle::third);
        EXPECT_EQ(page.size, (Vec2{279.4, 215.9}));
    }
}

TEST(Drawings, AMirrorImageIsAnotherPartButATurnedCopyIsNot) {
    const auto bracket = [](bool isMirrored) {
        Document plate = model::makeBox({60, 40, 5});
        const Vec2 at = boundsOf(plate).low.xy() + Vec2{isMirrored ? 45.0 : 5.0, 5};
        addFeature(plate, Feature::pocket, {at, at + Vec2{10, 0}, at + Vec2{10, 10}, at + Vec2{0, 10}}, 2);
        return plate;
    };
    Random random(2);
    const std::vector<sheet::Part> parts =
        sheet::partsOf({together(together(bracket(false), moved(bracket(true), {0, 200, 0})),
                                 moved(bracket(false), {0, 400, 0}, random.rotation()))});
    ASSERT_EQ(parts.size(), 2);
    EXPECT_EQ(parts[0].names(), (std::vector<std::string>{"Body 1", "Body 3"}));
}

TEST(Drawings, HolesInAMeshAndGroovesGetTheirSizes) {
    EXPECT_TRUE(sizesOn(sheetsOf(construct::frozen(example("flange"))).at(0)).contains("6× Ø6 through"));
    Steps steps;
    steps.add("subtract", steps.box({0, 0, 0}, {60, 40, 20}), steps.rod({30, 20, -1}, {0, 0, 1}, 4, 8));
    EXPECT_TRUE(sizesOn(sheetsOf(steps.document()).at(0)).contains("Ø8, 7 deep from below"));
    const Page pulley = sheetsOf(example("pulley")).at(0);
    for (const char* words : {"cord = Ø8", "bore = Ø8 through", "diameter = Ø50", "Ø48", "14"}) {
        EXPECT_EQ(sizesOn(pulley).count(words), 1) << words;
    }
    expectLegible(pulley);
}

} // namespace
} // namespace knarr::test
