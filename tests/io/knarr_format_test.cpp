#include "io/reading.hpp"
#include "model/names.hpp"

namespace knarr::io {

using namespace test;

namespace {

std::string documentWith(const std::string& fields) {
    return R"({"format": "knarr", "version": 1, "vertices": [{"id": 1, "at": [0, 0, 0]}, {"id": 2, "at": [1, 0, 0]},
              {"id": 7, "at": [0, 1, 0]}], )" +
           fields + "}";
}

} // namespace

TEST(KnarrFormat, EverythingSurvivesARoundTripExactly) {
    forSeeds(10, [](Random& random) {
        Document document = randomSolid(random);
        document.units = model::Unit::inch;
        document.vertices[v(2)].locked = true;
        document.parameters = {{"größe", "2 * 3/4in"}, {"slack", "0.1", true}};
        addConstraint(document, {.name = "a \"b\"\n",
                                 .vertices = {v(1), v(2)},
                                 .value = "größe",
                                 .relation = model::Relation::atMost,
                                 .label = random.point(1)});
        addConstraint(document, {.type = model::ConstraintType::offset,
                                 .vertices = {v(1), v(3)},
                                 .relation = model::Relation::reference,
                                 .axis = random.direction()});
        addConstraint(document, {.type = model::ConstraintType::tack, .vertices = {v(3)}, .at = random.point(1)});
        addConstraint(document, {.type = model::ConstraintType::equation, .value = "1", .left = "slack + größe"});
        document.components.add({.name = "leg",
                                 .vertices = {v(1), v(4)},
                                 .locks = {false, true, true, false},
                                 .scale = 1.5,
                                 .rotation = random.rotation()});
        document.drawing =
            model::Drawing{{random.direction(), random.direction(), random.point(900)}, {{e(2), 0.1, 1.0 / 3}}, true};
        const Import read = readAs("a.knarr", writtenAs("a.knarr", document));
        EXPECT_EQ(read.document, document);
        EXPECT_TRUE(read.notes.lines().empty());
    });
}

TEST(KnarrFormat, PutsOneEntityOnALine) {
    EXPECT_EQ(writtenAs("a.knarr", wires({{0, 0, 0}, {0.1, 2, 3}}, {{1, 2}})), R"({
  "format": "knarr", "version": 1, "units": "mm",
  "vertices": [
    {"id": 1, "at": [0, 0, 0]},
    {"id": 2, "at": [0.1, 2, 3]}
  ],
  "edges": [
    {"id": 1, "ends": [1, 2]}
  ]
}
)");
}

TEST(KnarrFormat, TheSampleOfVersionOneOpensWhole) {
    const Import sample = load(KNARR_SOURCE_DIR "/tests/samples/version-1.knarr");
    EXPECT_TRUE(sample.notes.lines().empty());
    EXPECT_TRUE(isSolid(sample.document, 4, 1000));
    EXPECT_EQ(sample.document.constraints.size(), 5);
    EXPECT_EQ(sample.document.parameters.size(), 2);
    EXPECT_EQ(sample.document.components.size(), 1);
    EXPECT_EQ(sample.document.drawing.value().hidden.size(), 1);
}

TEST(KnarrFormat, FillsInEdgesAndNamesAndReportsUnknownFields) {
    const Import read = readAs("a.knarr", documentWith(R"("faces": [{"id": 4, "loops": [[1, 2, 7]], "colour": 1}],
        "constraints": [{"type": "distance", "vertices": [1, 2], "value": 3}])"));
    EXPECT_EQ(read.document.edges.size(), 3);
    EXPECT_EQ(read.document.constraints.atRank(0).name, "distance1");
    EXPECT_TRUE(says(read.notes.lines().at(0), "\"colour\" of face"));
}

TEST(KnarrFormat, RefusalsNameTheEntityAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"{\n\"format\": \"knarr\",\n", "line 2"},
        {R"({"format": "knarr", "version": 3, "vertices": 5})", "version 3"},
        {"[1]", "JSON object"},
        {std::string(1000, '['), "nested deeper"},
        {documentWith(R"("units": "yards")"), "mm, cm, m, in or ft"},
        {documentWith(R"("edges": [{"id": 3, "ends": [1, 9]}])"), "edge 3 uses vertex 9"},
        {documentWith(R"("edges": [{"id": 3, "ends": [1, 2]}, {"id": 3, "ends": [1, 7]}])"), "edge id 3 is used twice"},
        {documentWith(R"("edges": [{"id": 3, "ends": [1, 2]}, {"id": 4, "ends": [2, 1]}])"), "edges 3 and 4"},
        {documentWith(R"("edges": [{"id": -1, "ends": [1, 2]}])"), "whole numbers"},
        {documentWith(R"("faces": [{"id": 1, "loops": [[1, 2]]}])"), "at least three"},
        {documentWith(R"("constraints": [{"name": "w", "type": "distance", "vertices": [1], "value": 1}])"),
         "\"w\": distance needs 2"},
        {documentWith(R"("constraints": [{"name": "w", "type": "distance", "vertices": [1, 2]}])"),
         "\"w\" lacks \"value\""},
        {documentWith(R"("drawing": {"toward_eye": [0, 0, 1], "up": [0, 0, 2]})"), "different directions"},
        {documentWith(R"("drawing": {"hidden": [{"edge": 5}]})"), "edge 5"},
    };
    for (const auto& [text, words] : cases) {
        EXPECT_TRUE(isRefused("bad.knarr", text, words));
    }
}

} // namespace knarr::io
