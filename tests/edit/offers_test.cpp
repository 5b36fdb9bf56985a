#include "actions/offers.hpp"

#include "model/editing.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::edit {

using namespace test;

namespace {

std::set<std::string_view> offeredFor(const Document& document, const actions::Items& selection) {
    std::set<std::string_view> ids;
    for (const actions::Offer& offer : actions::offersFor(document, selection, {})) {
        ids.insert(offer.id);
    }
    return ids;
}

} // namespace

TEST(Offers, FitTheSelection) {
    using Ids = std::set<std::string_view>;
    const Document box = model::makeBox({10, 20, 30});
    const auto edge = [&](std::size_t a, std::size_t b) { return *findEdge(box, v(a), v(b)); };
    EXPECT_EQ(offeredFor(box, {}), Ids{});
    EXPECT_EQ(offeredFor(box, {edge(1, 2)}), (Ids{"along", "edge-tack", "length"}));
    EXPECT_EQ(offeredFor(box, {edge(1, 2), edge(2, 3)}),
              (Ids{"along", "angle", "equal", "parallel", "perpendicular", "ratio"}));
    EXPECT_EQ(offeredFor(box, {v(7), edge(1, 2)}), (Ids{"line-distance", "midpoint", "on-edge"}));
    EXPECT_TRUE(offeredFor(box, {model::FaceId{1}, model::FaceId{2}}).contains("face-distance"));
    EXPECT_FALSE(offeredFor(box, {model::FaceId{1}, model::FaceId{3}}).contains("face-distance"));
}

TEST(Offers, EveryKindCanBeHadAndEveryOfferIsWellFormed) {
    const Document scene = together(model::makeBox({10, 20, 30}),
                                    moved(model::makePyramid(model::regularPolygon(3, 5), {0, 0, 7}), {30, 0, 0}));
    const actions::Items all =
        actions::itemsSpannedBy(scene, {v(1), v(2), v(3), v(4), v(5), v(6), v(7), v(8), v(9), v(10), v(11), v(12)});
    std::set<std::string_view> seen;
    forSeeds(8000, [&](Random& random) {
        actions::Items selection;
        for (std::size_t count = 1 + random.below(4); count > 0; --count) {
            if (const actions::Item& item = all[random.below(all.size())]; !model::includes(selection, item)) {
                selection.push_back(item);
            }
        }
        for (const actions::Offer& offer : actions::offersFor(scene, selection, {})) {
            seen.insert(offer.id);
            EXPECT_TRUE(std::ranges::none_of(offer.constraints,
                                             [](const auto& constraint) { return flawOf(constraint).has_value(); }));
        }
    });
    EXPECT_EQ(seen.size(), actions::offerKinds().size());
}

} // namespace knarr::edit
