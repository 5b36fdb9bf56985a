#include "workshop/rows.hpp"

#include <numeric>

namespace knarr::workshop {

Rows packInRows(std::span<const Vec2> sizes, double gap, Vec2 sheet) {
    std::vector<std::size_t> order(sizes.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return sizes[i].y; });
    const auto rowsWithin = [&](double width) {
        Rows rows{std::vector<Vec2>(sizes.size()), {}};
        Vec2 next;
        for (const std::size_t i : order) {
            next = next.x > 0 && next.x + sizes[i].x > width ? Vec2{0, rows.size.y + gap} : next;
            rows.corners[i] = next;
            rows.size = {std::max(rows.size.x, next.x + sizes[i].x), std::max(rows.size.y, next.y + sizes[i].y)};
            next.x += sizes[i].x + gap;
        }
        return rows;
    };
    double area = 0;
    std::ranges::for_each(sizes, [&](Vec2 size) { area += (size.x + gap) * (size.y + gap); });
    std::vector<Rows> choices;
    for (int i = 0; i < 16; ++i) {
        choices.push_back(rowsWithin(std::sqrt(area * sheet.x / sheet.y) * (0.8 + 0.06 * i)));
    }
    return std::ranges::min(choices, {},
                            [&](const Rows& rows) { return std::max(rows.size.x / sheet.x, rows.size.y / sheet.y); });
}

} // namespace knarr::workshop
