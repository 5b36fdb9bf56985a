#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/mass.hpp"
#include "model/shaping/primitives.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"
#include "workshop/net_pages.hpp"
#include "workshop/tabs.hpp"

namespace knarr::test {
namespace {

using Pen = io::Page::Pen;

double lengthDrawn(std::span<const io::Page> pages, Pen pen) {
    double sum = 0;
    for (const io::Page& page : pages) {
        std::ranges::for_each(page.lines,
                              [&](auto& line) { sum += line.pen == pen ? distance(line.from, line.to) : 0; });
    }
    return sum;
}

TEST(Net, KeepsEveryFaceAsItIsAndNeitherFacesNorTabsOverlap) {
    for (unsigned seed = 1; seed <= 8; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Document solid = randomSolid(random);
        const std::vector<workshop::NetPiece> pieces = workshop::unfold(solid);
        const std::vector<workshop::Seam> seams = workshop::seamsOf(pieces, sizeOf(solid) / 15);
        std::vector<std::vector<geometry::Region>> regions(pieces.size());
        std::size_t folds = 0;
        double area = 0;
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            folds += pieces[i].folds.size();
            for (const auto& [face, loops] : pieces[i].faces) {
                const std::vector<Vec3> corners = positionsOf(solid, solid.faces[face].loops[0]);
                for (std::size_t k = 1; k < corners.size(); ++k) {
                    EXPECT_NEAR(distance(loops[0][0], loops[0][k]), distance(corners[0], corners[k]), 1e-6);
                }
                std::ranges::for_each(loops, [&](auto& loop) { area += geometry::signedArea(loop); });
                regions[i].emplace_back(loops);
            }
        }
        EXPECT_NEAR(area, massPropertiesOf(solid).area, 1e-6 * area);
        EXPECT_EQ(folds + seams.size(), solid.edges.size());
        for (const workshop::Seam& seam : seams) {
            if (!seam.tab.empty()) {
                regions[seam.lips[0].piece].emplace_back(seam.tab);
            }
        }
        for (const std::vector<geometry::Region>& piece : regions) {
            for (std::size_t i = 0; i < 20 * piece.size(); ++i) {
                const geometry::Box& box = piece[i / 20].bounds();
                const Vec2 at{random.between(box.low.x, box.high.x), random.between(box.low.y, box.high.y)};
                ASSERT_LE(std::ranges::count_if(piece, [&](auto& region) { return region.contains(at); }), 1);
            }
        }
    }
}

TEST(Net, OfACubeIsOnePieceWithSevenTabsNumberedTwice) {
    const std::vector<workshop::NetPiece> pieces = workshop::unfold(model::makeBox({40, 40, 40}));
    ASSERT_EQ(pieces.size(), 1);
    io::Warnings warnings;
    const std::vector<io::Page> pages =
        drawNet(pieces, model::Unit::millimetre, {.title = "cube", .scale = 1}, warnings);
    ASSERT_EQ(pages.size(), 1);
    EXPECT_TRUE(warnings.empty());
    constexpr double key = 12;
    EXPECT_NEAR(lengthDrawn(pages, Pen::mountain), key + 12 * 40, 1e-6);
    EXPECT_NEAR(lengthDrawn(pages, Pen::valley), key, 1e-6);
    for (const char* number : {"1", "2", "3", "4", "5", "6.", "7"}) {
        EXPECT_EQ(std::ranges::count(pages[0].texts, number, &io::Page::Text::text), 2) << number;
    }
}

TEST(Net, TilesLoseNothingAndAnInnerCornerIsAValley) {
    const std::vector<workshop::NetPiece> pieces = workshop::unfold(lBlock());
    EXPECT_EQ(pieces.size(), 1);
    io::Warnings warnings;
    const auto drawn = [&](bool isTiled, double scale) {
        return drawNet(pieces, model::Unit::millimetre, {"L", io::Paper::letter, scale, isTiled}, warnings);
    };
    const std::vector<io::Page> tiles = drawn(true, 5);
    EXPECT_GT(tiles.size(), 3);
    const double keys = 12 * static_cast<double>(tiles.size());
    EXPECT_NEAR(lengthDrawn(tiles, Pen::valley) - keys, 5 * 10, 1e-3);
    EXPECT_NEAR(lengthDrawn(tiles, Pen::visible) - keys, lengthDrawn(drawn(false, 5), Pen::visible) - 12, 1e-3);
    EXPECT_THROW(drawn(true, 1000), model::InputError);
}

} // namespace
} // namespace knarr::test
