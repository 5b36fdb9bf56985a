#include "model/editing.hpp"

#include "model/names.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"

namespace knarr::model {

using namespace test;

TEST(Editing, SplittingAnEdgeKeepsFacesAndMarksAndDissolvingUndoesIt) {
    Document box = makeBox({10, 10, 10});
    box.drawing = Drawing{{}, {{e(1), 0.25, 0.75}}};
    const Document before = box;
    const VertexId middle = splitEdge(box, e(1), 0.5);
    EXPECT_TRUE(isSolid(box, 6, 1000));
    EXPECT_EQ(box.drawing->hidden, (std::vector<Stretch>{{e(1), 0.5, 1}, {e(13), 0, 0.5}}));
    EXPECT_TRUE(dissolveVertex(box, middle));
    EXPECT_EQ(box, before);
    EXPECT_FALSE(dissolveVertex(box, v(1)));
}

TEST(Editing, RemovingAVertexTakesItsEdgesFacesAndConstraints) {
    Document box = makeBox({10, 10, 10});
    addConstraint(box, {.name = "width", .vertices = {v(1), v(2)}, .value = "10"});
    addConstraint(box, {.name = "depth", .vertices = {v(2), v(3)}, .value = "width"});
    removeVertices(box, std::array{v(1)});
    checkStructure(box);
    EXPECT_EQ(box.edges.size(), 9);
    EXPECT_EQ(box.faces.size(), 3);
    EXPECT_EQ(box.constraints.size(), 1);
    EXPECT_EQ(box.parameters, (std::vector<Parameter>{{"width", "10"}}));
}

TEST(Editing, MergingTwoBodiesFaceToFaceRemovesTheWall) {
    Document stack = together(makeBox({1, 1, 1}), moved(makeBox({1, 1, 1}), {0, 0, 1}));
    mergeVertices(stack, std::vector<Merge>{{v(9), v(5)}, {v(10), v(6)}, {v(11), v(7)}, {v(12), v(8)}});
    EXPECT_TRUE(isSolid(stack, 10, 2));
}

TEST(Editing, MergingAlongEdgesTurnsABoxIntoAWedge) {
    Document box = makeBox({2, 2, 2});
    mergeVertices(box, std::vector<Merge>{{v(5), v(1)}, {v(6), v(2)}});
    EXPECT_TRUE(isSolid(box, 5, 4));
}

} // namespace knarr::model
