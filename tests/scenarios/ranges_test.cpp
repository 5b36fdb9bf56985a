#include "gui/region_map.hpp"
#include "model/names.hpp"
#include "present/range_overlay.hpp"
#include "scenarios/part_making.hpp"

namespace knarr::test {
namespace {

class LiveRanges : public Making {
protected:
    void openExample(const std::string& name) {
        restart(KNARR_SOURCE_DIR "/resources/examples/" + name + ".knarr");
        press(Qt::Key_Space);
    }

    double valueOf(const std::string& name) {
        return model::plainNumber(findConstraint(*editor().shown(), name)->value).value();
    }

    std::ptrdiff_t strokesIn(scene::Ink ink, bool dashed) {
        return std::ranges::count_if(overlay().strokes, [&](const scene::Scene::Stroke& stroke) {
            return stroke.pen.ink == ink && stroke.pen.dashed == dashed;
        });
    }
};

} // namespace

TEST_F(LiveRanges, ADraggedDimensionStopsJustShortOfItsLimitAndSaysWhy) {
    openExample("slotted-block");
    const Vec2 inside = handleOf("slot_width", 50);
    const Vec2 beyond = handleOf("slot_width", 95);
    hover(handleOf("slot_width"));
    EXPECT_TRUE(labelWith("max 70: the groove reaches the side face"));
    EXPECT_TRUE(labelWith("min 0"));
    EXPECT_EQ(strokesIn(scene::Ink::valid, false), 1) << "the track";
    EXPECT_EQ(strokesIn(scene::Ink::limit, true), 4) << "the ghost of the nearer limit, where only four edges are new";
    EXPECT_NEAR(editor().ranges().rangeOf("shoulder")->valid().high, 70, 1e-9);

    hold(handleOf("slot_width"));
    hover(inside);
    EXPECT_NEAR(valueOf("slot_width"), 50, 0.5);
    EXPECT_NEAR(editor().ranges().rangeOf("shoulder")->valid().high, 100 - valueOf("slot_width"), 1e-9)
        << "the other ranges follow";
    picture("range");
    hover(beyond);
    EXPECT_TRUE(says(textOf("status"), "At the limit: the groove reaches the side face"));
    EXPECT_TRUE(std::ranges::any_of(overlay().facets, [](const auto& facet) { return facet.ink == scene::Ink::limit; }))
        << "the blocking faces";
    letGo(beyond);
    EXPECT_EQ(valueOf("slot_width"), 69.5);
    EXPECT_TRUE(isSolid(document(), 10, 60 * (100 * 50 - 69.5 * 25)));
    EXPECT_EQ(editor().history().undoName(), "Change slot_width");
}

TEST_F(LiveRanges, AnAngleHasAnArcAndTheLinkageASecondInterval) {
    openExample("dovetail");
    hover(handleOf("flank"));
    EXPECT_GT(strokesIn(scene::Ink::valid, false), 20);
    picture("dovetail");
    drag(handleOf("flank"), handleOf("flank", 10));
    EXPECT_EQ(valueOf("flank"), 30);
    openExample("two-interval-linkage");
    hover(handleOf("AB"));
    EXPECT_TRUE(labelWith("also solvable"));
    picture("linkage");
}

TEST_F(LiveRanges, ATypedValueBeyondTheLimitGetsTheReasonAndAnOffer) {
    openExample("slotted-block");
    const auto typeDepth = [&] {
        doubleClick(labelWith("slot_depth").value());
        enter("80");
    };
    typeDepth();
    EXPECT_TRUE(says(textOf("noticeText"), "80 is beyond the limit of 50, where the groove reaches the bottom face"));
    EXPECT_EQ(valueOf("slot_depth"), 25);
    clickButton("Use 49.5");
    EXPECT_EQ(valueOf("slot_depth"), 49.5);
    typeDepth();
    clickButton("Use 80 anyway");
    EXPECT_EQ(valueOf("slot_depth"), 80);
    hover(handleOf("slot_width"));
    EXPECT_TRUE(labelWith("no range while the model is not valid"));
    EXPECT_TRUE(says(textOf("verdict"), "Not valid"));
}

TEST_F(LiveRanges, ControlDragsPastALimitOnPurposeAndEscapeCancels) {
    openExample("slotted-block");
    const Document before = document();
    const Vec2 beyond = handleOf("slot_width", 85);
    hold(handleOf("slot_width"));
    hover(beyond);
    press(Qt::Key_Escape);
    letGo(beyond);
    EXPECT_EQ(*editor().shown(), before);
    drag(handleOf("slot_width"), beyond, Qt::ControlModifier);
    EXPECT_NEAR(valueOf("slot_width"), 85, 0.5);
    EXPECT_TRUE(says(textOf("noticeText"), "past its limit of 70"));
    EXPECT_TRUE(says(textOf("verdict"), "Not valid"));
}

TEST_F(LiveRanges, WhereTheSolidOnlyChangesADragPausesAndATypedValueGetsANote) {
    openExample("bracket");
    const Vec2 near = handleOf("width", 29);
    const Vec2 far = handleOf("width", 21);
    hover(handleOf("width"));
    EXPECT_TRUE(labelWith("min 30.4: hole1 breaks into hole2"));
    hold(handleOf("width"));
    hover(near);
    EXPECT_NEAR(valueOf("width"), 30.5, 0.11);
    EXPECT_TRUE(says(textOf("status"), "Drag on to go past it"));
    picture("range-through-booleans");
    hover(far);
    letGo(far);
    EXPECT_NEAR(valueOf("width"), 21, 0.3);
    EXPECT_TRUE(says(textOf("noticeText"), "The solid has changed"));
    clickButton("Undo");
    setValue("width", "28");
    EXPECT_EQ(valueOf("width"), 28);
    EXPECT_TRUE(says(textOf("noticeText"), "width has passed 30.4, where hole1 breaks into hole2"));
}

TEST_F(LiveRanges, AParameterHasATrackToDrag) {
    openExample("enclosure");
    clickCell("post_height", 0);
    hover(Vec2{30, 200});
    EXPECT_TRUE(labelWith("max 28"));
    const present::DimensionShape track = present::trackOf(editor(), *editor().ranges().focused(), editor().camera());
    EXPECT_TRUE(isNear(track.along, {0, 0, 1}));
    picture("parameter-track");
    drag(track.at(24), track.at(15));
    EXPECT_NEAR(model::plainNumber(findParameter(document(), "post_height")->value).value(), 15, 0.3);
}

TEST_F(LiveRanges, ALeastWallStopsADragAndShowsWhatIsThinner) {
    openExample("slotted-block");
    choose("least-wall");
    enter("4");
    drag(handleOf("slot_width"), handleOf("slot_width", 95));
    EXPECT_NEAR(valueOf("slot_width"), 66, 1e-4);
    EXPECT_FALSE(labelWith("only"));
    choose("least-wall");
    enter("6");
    EXPECT_TRUE(labelWith("only 4"));
    EXPECT_TRUE(says(textOf("verdict"), "Below the least wall in 1 place"));
    picture("least-wall");
}

TEST_F(LiveRanges, TwoDimensionsHaveAMapWithAPointToDrag) {
    openExample("slotted-block");
    click(labelWith("shoulder").value());
    click(labelWith("slot_width").value(), Qt::ShiftModifier);
    clickButton("Map both");
    auto& map = widget<gui::RegionMap>("regionMap");
    clickOn(map, map.placeOf({20, 60}).toPoint());
    EXPECT_NEAR(valueOf("shoulder"), 20, 1);
    EXPECT_NEAR(valueOf("slot_width"), 60, 1);
    picture("joint-map");
    clickOn(map, map.placeOf({80, 80}).toPoint());
    EXPECT_NEAR(valueOf("shoulder") + valueOf("slot_width"), 99, 0.9) << "it stops at the border";
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_FALSE(map.isVisible());
}

TEST_F(LiveRanges, TolerancesAreTypedAfterValuesAndCheckedTogether) {
    openExample("enclosure");
    setValue("wall", "2 +- 0.4");
    setValue("screw", "2.5 +/- 0.5");
    choose("tolerances");
    EXPECT_TRUE(says(textOf("noticeText"), "valid out to every corner"));
    setValue("screw", "2.5 +- 1");
    choose("tolerances");
    EXPECT_TRUE(says(textOf("noticeText"), "too wide: 83% of the way to wall = 2.4, screw = 3.5"));
    picture("tolerances");
}

TEST_F(LiveRanges, ADraggedFaceStopsAtContact) {
    press(Qt::Key_Space);
    hold(pixelOf({70, 40, 100}));
    hover(Vec3{70, 40, 60});
    hover(Vec3{70, 40, -30});

    EXPECT_TRUE(labelWith("stopped: the body shrinks to nothing"));
    letGo(pixelOf({70, 40, -30}));
    const double height = document().at(v(7)).z - document().at(v(3)).z;
    EXPECT_GT(height, 0);
    EXPECT_LT(height, 1);
    EXPECT_TRUE(isSolid(document(), 6, 1e4 * height));
}

} // namespace knarr::test
