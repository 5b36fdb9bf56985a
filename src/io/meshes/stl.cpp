#include "io/meshes/stl.hpp"

#include "io/repair/soup.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

#include <bit>
#include <cstring>
#include <unordered_map>
#include <utility>

namespace knarr::io {
namespace {

static_assert(std::endian::native == std::endian::little, "STL is little-endian");

constexpr std::size_t headerBytes = 84;
constexpr std::size_t facetBytes = 50;

using Floats = std::array<float, 3>;

template <class Value>
Value valueAt(std::string_view bytes, std::size_t offset) {
    Value value{};
    std::memcpy(&value, bytes.data() + offset, sizeof value);
    return value;
}

/// Facets repeat their corners; sharing them at once keeps a large file to a sixth of the points.
class FacetCollector {
public:
    explicit FacetCollector(Soup& soup) : soup_(soup) {}

    Soup::Index pointAt(const Vec3& point) {
        const auto [entry, isNew] = known_.try_emplace(point, 0);
        return isNew ? entry->second = soup_.addPoint(point) : entry->second;
    }

    /// The next solid has points of its own.
    void startSolid(std::string name) {
        soup_.parts.push_back({std::move(name)});
        known_.clear();
    }

private:
    struct Hash {
        std::size_t operator()(const Vec3& point) const {
            const std::hash<double> hash;
            return hash(point.x) ^ (hash(point.y) * 31) ^ (hash(point.z) * 961);
        }
    };

    Soup& soup_;
    std::unordered_map<Vec3, Soup::Index, Hash> known_;
};

void readBinaryFacets(std::string_view bytes, Soup& soup, const ImportOptions& options) {
    const std::size_t stated = valueAt<std::uint32_t>(bytes, headerBytes - 4);
    const std::size_t present = (bytes.size() - headerBytes) / facetBytes;
    if (stated > present) {
        throw model::InputError(
            fmt::format("it is cut short: its header promises {} triangles, and it holds {}", stated, present));
    }
    // Some exporters leave the count at zero.
    const std::size_t count = stated == 0 ? present : stated;
    soup.skipped("byte after the last triangle", bytes.size() - headerBytes - count * facetBytes);
    FacetCollector collector(soup);
    std::size_t coloured = 0;
    for (std::size_t facet = 0; facet < count; ++facet) {
        Soup::Ring ring;
        for (std::size_t corner = 1; corner <= 3; ++corner) {
            const auto [x, y, z] = valueAt<Floats>(bytes, headerBytes + facet * facetBytes + corner * sizeof(Floats));
            if (!geometry::isFinite({x, y, z})) {
                throw model::InputError(
                    fmt::format("triangle {} has a coordinate that is not a finite number", facet + 1));
            }
            ring.push_back(collector.pointAt({x, y, z}));
        }
        soup.addPolygon(std::move(ring));
        coloured += valueAt<std::uint16_t>(bytes, headerBytes + (facet + 1) * facetBytes - 2) != 0 ? 1U : 0U;
        if (facet % 65536 == 0) {
            options.reached(static_cast<double>(facet) / static_cast<double>(2 * count));
        }
    }
    soup.skipped("colour of a triangle", coloured);
}

void readTextFacets(std::string_view text, Soup& soup, const ImportOptions& options) {
    LineReader reader(text);
    FacetCollector collector(soup);
    Soup::Ring ring;
    while (const std::vector<std::string_view>* words = reader.nextWords()) {
        for (std::size_t i = 0; i < words->size(); ++i) {
            const std::string word = lowerCase((*words)[i]);
            if (word == "vertex" && i + 3 < words->size()) {
                ring.push_back(collector.pointAt(
                    {reader.number((*words)[i + 1]), reader.number((*words)[i + 2]), reader.number((*words)[i + 3])}));
                i += 3;
            } else if (word == "vertex" || (word == "endloop" && ring.size() < 3)) {
                reader.fail("a facet needs three vertices of three coordinates each");
            } else if (word == "endloop") {
                soup.addPolygon(std::exchange(ring, {}));
                if (soup.triangles.size() % 65536 == 0) {
                    options.reached(reader.shareRead() / 2);
                }
            } else if ((word == "solid" || word == "endsolid") && !model::includes(*words, "endloop")) {
                if (word == "solid") {
                    collector.startSolid(joinedWords(std::span(*words).subspan(i + 1)));
                }
                break;
            }
        }
    }
    if (!ring.empty()) {
        reader.fail("the file ends inside a facet");
    }
    // A single solid is the whole file, and is called after the program that wrote it.
    if (soup.parts.size() == 1) {
        soup.parts[0] = {.isBody = false};
    }
}

} // namespace

Import readStl(std::string bytes, const ImportOptions& options) {
    Soup soup{.millimetresPerUnit = millimetresIn(options.units)};
    // Many binary files start with "solid" too, so the size decides first.
    const bool sizeFits = bytes.size() >= headerBytes &&
                          headerBytes + facetBytes * valueAt<std::uint32_t>(bytes, headerBytes - 4) == bytes.size();
    const std::string start = lowerCase(decodeText(bytes.substr(0, 2048)));
    const bool saysText = trimmed(start).starts_with("solid") && start.find('\0') == std::string::npos;
    if (!sizeFits && (saysText || start.find("facet normal") != std::string::npos)) {
        readTextFacets(decodeText(std::move(bytes)), soup, options);
    } else if (bytes.size() >= headerBytes) {
        readBinaryFacets(bytes, soup, options);
    } else {
        throw model::InputError("it is neither text STL, which starts with \"solid\", nor long enough for binary STL");
    }
    if (soup.points.empty()) {
        throw model::InputError("it is empty: it has no triangles");
    }
    return assemble(std::move(soup), options);
}

} // namespace knarr::io
