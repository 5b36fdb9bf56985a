#include "trace/image.hpp"

#include <optional>

namespace knarr::trace {
namespace {

/// Clockwise in the picture, from the top left.
using Quad = std::array<Vec2, 4>;

double areaOf(const Quad& quad) {
    return cross(quad[2] - quad[0], quad[3] - quad[1]) / 2;
}

/// The largest with its corners among the points.
Quad quadAround(const Path& rim) {
    Quad quad;
    constexpr std::array<Vec2, 4> outward{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};
    std::ranges::transform(outward, quad.begin(), [&](Vec2 way) {
        return std::ranges::max(rim, {}, [&](Vec2 point) { return dot(point, way); });
    });
    for (std::size_t round = 0; round < 12; ++round) {
        const Vec2 diagonal = quad.at((round + 1) % 4) - quad.at((round + 3) % 4);
        quad.at(round % 4) = std::ranges::max(rim, {}, [&](Vec2 point) { return cross(point, diagonal); });
    }
    return quad;
}

/// The largest patch that is lighter than the rest, if it has four sides and lies inside the picture.
std::optional<Quad> findSheet(const Image& picture) {
    const float scale = std::min(500 / static_cast<float>(picture.longSide()), 1.0F);
    const Image grey(
        pixConvertRGBToGrayMinMax(Image(pixScaleGeneral(picture.get(), scale, scale, 0, 0)).get(), L_CHOOSE_MIN));
    const Image blank(pixCloseGray(grey.get(), 5, 5));
    l_int32 threshold = 0;
    pixSplitDistributionFgBg(blank.get(), 0.1F, 1, &threshold, nullptr, nullptr, nullptr);
    const Image light(pixOpenBrick(
        nullptr,
        Image(pixInvert(nullptr, Image(pixThresholdToBinary(blank.get(), std::clamp(threshold, 0, 255))).get())).get(),
        3, 3));
    l_int32 isEmpty = 0;
    if (pixZero(light.get(), &isEmpty) != 0 || isEmpty != 0) {
        return std::nullopt;
    }
    BOX* place = nullptr;
    const Image largest(pixSelectComponentBySize(light.get(), 0, L_SELECT_BY_AREA, 8, &place));
    const Image patch(pixFillClosedBorders(largest.get(), 4));
    const Vec2 corner{1.0 * place->x, 1.0 * place->y};
    boxDestroy(&place);
    Path rim;
    double area = 0;
    for (int y = 0; y < patch.height(); ++y) {
        for (int x = 0; x < patch.width(); ++x) {
            area += patch.at(x, y);
            if (patch.at(x, y) > patch.at(x - 1, y) * patch.at(x + 1, y) * patch.at(x, y - 1) * patch.at(x, y + 1)) {
                rim.push_back(corner + Vec2{x + 0.5, y + 0.5});
            }
        }
    }
    Quad quad = quadAround(rim);
    const auto inside = std::ranges::count_if(quad, [&](Vec2 at) {
        return std::min({at.x, at.y, grey.width() - at.x, grey.height() - at.y}) > 3;
    });
    if (inside < 3 || area < 0.1 * grey.width() * grey.height() || std::abs(area / areaOf(quad) - 1) > 0.06) {
        return std::nullopt;
    }
    std::ranges::for_each(quad, [&](Vec2& at) { at = (1.0 * picture.width() / grey.width()) * at; });
    return quad;
}

/// Its true width over its height. The corners are square, which tells the focal length unless two sides are parallel
/// (Zhang and He, 2007); a phone's is assumed then.
double shapeOf(const Quad& quad, const Image& picture) {
    std::array<Vec3, 4> rays;
    std::ranges::transform(quad, rays.begin(), [&](Vec2 at) {
        return Vec3{at.x - picture.width() / 2.0, at.y - picture.height() / 2.0, 1};
    });
    const auto sideTo = [&](std::size_t own, std::size_t other) {
        return dot(cross(rays[0], rays[2]), rays.at(other)) / dot(cross(rays.at(own), rays[2]), rays.at(other)) *
                   rays.at(own) -
               rays[0];
    };
    const Vec3 across = sideTo(1, 3);
    const Vec3 down = sideTo(3, 1);
    const bool isTold = std::min(std::abs(across.z), std::abs(down.z)) > 0.03;
    const double told =
        isTold ? std::sqrt(std::max(-dot(across.xy(), down.xy()) / (across.z * down.z), 0.0)) / picture.longSide() : 0;
    const double focal = (told > 0.5 && told < 3 ? told : 0.8) * picture.longSide();
    return std::clamp(std::hypot(across.x, across.y, focal * across.z) / std::hypot(down.x, down.y, focal * down.z),
                      0.2, 5.0);
}

} // namespace

Image squaredSheetIn(const Image& picture) {
    const std::optional<Quad> quad = findSheet(picture);
    if (!quad) {
        return picture;
    }
    const double shape = shapeOf(*quad, picture);
    const double width = std::sqrt(areaOf(*quad) * shape);
    const double height = width / shape;
    const double margin = 0.012 * width;
    const Quad square{
        {{-margin, -margin}, {width + margin, -margin}, {width + margin, height + margin}, {-margin, height + margin}}};
    const auto asPoints = [](const Quad& corners) {
        std::shared_ptr<PTA> points(ptaCreate(4), [](PTA* own) { ptaDestroy(&own); });
        std::ranges::for_each(
            corners, [&](Vec2 at) { ptaAddPt(points.get(), static_cast<float>(at.x), static_cast<float>(at.y)); });
        return points;
    };
    const Image roomy(pixAddBorderGeneral(picture.get(), 0, std::max(static_cast<int>(width) - picture.width(), 0), 0,
                                          std::max(static_cast<int>(height) - picture.height(), 0), 0));
    const Image squared(pixProjectivePta(roomy.get(), asPoints(square).get(), asPoints(*quad).get(), L_BRING_IN_WHITE));
    return Image(pixRemoveBorderGeneral(squared.get(), 0, squared.width() - static_cast<int>(width), 0,
                                        squared.height() - static_cast<int>(height)));
}

} // namespace knarr::trace
