#pragma once

#include "geometry/rotation.hpp"

#include <random>

namespace knarr::test {

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    std::size_t below(std::size_t count) { return std::uniform_int_distribution<std::size_t>(0, count - 1)(engine_); }
    bool chance(double probability) { return between(0, 1) < probability; }
    Vec3 point(double reach) { return {between(-reach, reach), between(-reach, reach), between(-reach, reach)}; }
    Vec3 direction() { return unit(point(1)); }
    geometry::Rotation rotation() { return geometry::Rotation::about(direction(), between(0.3, 6)); }

private:
    std::mt19937 engine_;
};

} // namespace knarr::test
