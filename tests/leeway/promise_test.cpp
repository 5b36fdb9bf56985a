// Whatever is inside a range is valid when it is typed, and what is just outside is not the same solid.
#include "leeway/anatomy.hpp"
#include "model/shaping/primitives.hpp"
#include "solid/solids.hpp"
#include "support/constrained.hpp"

namespace knarr::test {
namespace {

using Kind = ranges::Obstacle::Kind;

/// Nothing if it cannot be solved or built there, or is not valid.
std::optional<leeway::Anatomy> anatomyAt(const Document& document, const std::string& name, double value) {
    try {
        const Document changed = withValue(document, name, value);
        construct::Evaluator evaluator;
        // Not the facets that the range was found on.
        const construct::Built built = build(changed, evaluator, {.leastToATurn = 36});
        return built.problems.empty() && built.remarks.empty() &&
                       findDefects(construct::realised(changed, built), 1).empty()
                   ? std::optional(leeway::Anatomy(built))
                   : std::nullopt;
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
}

void expectPromiseKept(const Document& document, const std::string& name, Random& random) {
    const ranges::Range range = rangeOf(document, name);
    SCOPED_TRACE(fmt::format("{} from {} to {}", name, range.valid().low, range.valid().high));
    const leeway::Anatomy start = anatomyAt(document, name, range.value).value();
    const bool isCount = range.method == ranges::Method::count;
    for (const auto& [end, sense] : {std::pair{&range.low, -1}, {&range.high, 1}}) {
        const double reach =
            std::min(end->limit ? std::abs(end->limit->value - range.value) : geometry::infinity, 300.0);
        // These facets are themselves up to 0.02 from their surfaces.
        const double nearest = reach > 0 ? std::max(std::min(0.995, 1 - 0.03 / reach), 0.0) : 0;
        for (const double share : {random.between(0, nearest), nearest}) {
            const double inside =
                range.value + sense * (isCount ? std::floor(share * std::min(reach, 9.0)) : share * reach);
            const std::optional<leeway::Anatomy> there = anatomyAt(document, name, inside);
            EXPECT_TRUE(there && (isCount || there->isLike(start))) << "at " << inside;
        }
        // A drawn model that has passed through a collapse may be valid again, turned the other way.
        const Kind kind = end->limit ? end->limit->obstacle.kind : Kind::held;
        if (kind != Kind::held && kind != Kind::edgeCollapses && kind != Kind::faceCollapses &&
            kind != Kind::runsAway && kind != Kind::unsolvable && reach < 300) {
            const double outside = end->limit->value + sense * (isCount ? 1 : 0.05);
            const std::optional<leeway::Anatomy> there = anatomyAt(document, name, outside);
            EXPECT_FALSE(there && (isCount || there->isLike(start)))
                << "at " << outside << ", where " << end->limit->obstacle.text;
        }
    }
}

class ExampleRanges : public ::testing::TestWithParam<std::string> {};

std::vector<std::string> allExamples() {
    std::vector<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(KNARR_SOURCE_DIR "/resources/examples")) {
        names.push_back(file.path().stem());
    }
    std::ranges::sort(names);
    return names;
}

} // namespace

TEST_P(ExampleRanges, AreKept) {
    const Document document = example(GetParam());
    Random random(1);
    for (const std::string& name : leeway::rangedNames(document)) {
        expectPromiseKept(document, name, random);
    }
}

INSTANTIATE_TEST_SUITE_P(Every, ExampleRanges, ::testing::ValuesIn(allExamples()), [](const auto& each) {
    std::string name = each.param;
    std::ranges::replace(name, '-', '_');
    return name;
});

TEST(Promises, HoldOnSkewPrismsWithFreedomLeft) {
    forSeeds(20, [](Random& random) {
        std::vector<Vec2> outline = model::regularPolygon(4 + random.below(4), 1);
        std::ranges::for_each(outline, [&](Vec2& corner) { corner = random.between(25, 50) * corner; });
        Document solid = prism(outline, 30);
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const auto [a, b] = solid.edges.atRank(3 * i + random.below(3)).ends;
            dimension(solid, Type::distance, {model::number(a), model::number(b)}, fmt::format("d{}", i));
        }
        expectPromiseKept(solid, "d0", random);
    });
}

TEST(Promises, HoldOnBlocksWithPocketsBossesAndSlantingHoles) {
    forSeeds(12, [](Random& random) {
        Steps steps;
        const auto place = [&] { return Vec3{random.between(12, 48), random.between(10, 30), 20}; };
        const Vec3 pocket = place();
        const Vec3 lean = random.chance(0.5) ? Vec3{0, 0, 1} : unit(Vec3{random.between(-0.3, 0.3), 0.2, 1});
        const std::string bossed = steps.add("unite", steps.box({}, {60, 40, 20}), steps.rod(place(), {0, 0, 1}, 5, 6));
        const std::string plane = steps.add("plane_at", "x", random.between(15, 25), 10, lean.x, lean.y, lean.z);
        steps.add("subtract", bossed, steps.box(pocket - Vec3{5, 4, 7}, pocket + Vec3{5, 4, 9}),
                  steps.add("extrude", steps.add("circle", steps.add("on_plane", plane, 0, 0), "r"), 80, -40));
        const Document part = steps.document({{"x", model::exactText(random.between(15, 45))}, {"r", "3"}});
        expectPromiseKept(part, random.chance(0.7) ? "x" : "r", random);
    });
}

TEST(Promise, ALooseSolidStopsWhereACornerCrossesTheFarEdgeOfItsOwnFace) {
    const std::vector<Vec2> outline{{35.86491395155696, 11.07400448751098},
                                    {-3.209168430228755, 24.353928161084305},
                                    {-33.38514249314873, -12.471242475280748},
                                    {11.825298455888673, -44.50938418836751}};
    Document prism = model::makePrism(outline, 30);
    for (const auto& [from, to] : {std::pair{1U, 2U}, {1U, 5U}, {4U, 8U}, {1U, 4U}}) {
        const std::vector ends{model::VertexId{from}, model::VertexId{to}};
        addConstraint(prism, {.name = fmt::format("to{}", to),
                              .vertices = ends,
                              .value = model::exactText(distance(prism.at(ends[0]), prism.at(ends[1])))});
    }
    const double limit = rangeOf(prism, "to2").high.limit.value().value;
    EXPECT_TRUE(anatomyAt(prism, "to2", limit - 1));
    EXPECT_FALSE(anatomyAt(prism, "to2", limit + 1));
}

} // namespace knarr::test
