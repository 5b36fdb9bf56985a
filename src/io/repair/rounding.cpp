#include "io/repair/rounding.hpp"

#include "model/document.hpp"

#include <charconv>

namespace knarr::io {
namespace {

/// The powers of ten of the first and the last digit in a number's shortest form.
struct DigitSpan {
    int first = 0, last = 0;

    [[nodiscard]] int count() const { return first - last + 1; }
};

template <class Number>
DigitSpan digitsOf(Number value) {
    std::array<char, 40> text{};
    char* end = std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific).ptr;
    char* mark = std::find(text.data(), end, 'e');
    int exponent = 0;
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, exponent);
    return {exponent, exponent - std::max(static_cast<int>(mark - text.data()) - 2, 0)};
}

std::vector<double> sampleOfMagnitudes(std::span<const Vec3> points) {
    constexpr std::size_t enough = 2000;
    std::vector<double> values;
    for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / enough) {
        values.insert(values.end(), {std::abs(points[i].x), std::abs(points[i].y), std::abs(points[i].z)});
    }
    std::erase(values, 0.0);
    model::makeSet(values);
    return values;
}

} // namespace

double roundingOf(std::span<const Vec3> points) {
    const std::vector<double> values = sampleOfMagnitudes(points);
    const bool isSingle = std::ranges::all_of(
        values, [](double value) { return static_cast<double>(static_cast<float>(value)) == value; });
    // A binary file is often made from a text one, whose digits then show in the shortest form of each float.
    std::vector<DigitSpan> digits;
    int most = 0;
    int finest = std::numeric_limits<int>::max();
    for (const double value : values) {
        digits.push_back(isSingle ? digitsOf(static_cast<float>(value)) : digitsOf(value));
        most = std::max(most, digits.back().count());
        finest = std::min(finest, digits.back().last);
    }
    const auto usesAll = [&](const DigitSpan& span) { return span.count() == most || span.last == finest; };
    constexpr std::ptrdiff_t fewestWitnesses = 4;
    if (most < 4 || std::ranges::count_if(digits, usesAll) < fewestWitnesses) {
        return 0;
    }
    const double step = std::pow(10.0, std::max(finest, digitsOf(values.back()).first - most + 1));
    // Up to nine digits, or six places, is how programs print single precision.
    const double single = isSingle || most <= 9 || finest >= -6 ? values.back() * 0x1p-23 : 0;
    return std::sqrt(3.0) * (step / 2 + single);
}

} // namespace knarr::io
