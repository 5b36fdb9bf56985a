#include "io/meshes/off.hpp"

#include "io/meshes/mesh.hpp"
#include "io/support/limits.hpp"
#include "io/support/text.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

std::span<const std::string_view> wordsOfNext(LineReader& reader, std::size_t least, std::string_view what) {
    const std::vector<std::string_view>* words = reader.nextWords();
    if (words == nullptr || words->size() < least) {
        reader.fail(fmt::format("{} is {}", what, words == nullptr ? "missing: the file is cut short" : "incomplete"));
    }
    return *words;
}

std::size_t countIn(const LineReader& reader, std::string_view word) {
    const long long count = reader.integer(word);
    if (count < 0 || static_cast<std::size_t>(count) > limits::entities) {
        reader.fail(fmt::format("{} is not a count within the limit of {}", count, limits::entities));
    }
    return static_cast<std::size_t>(count);
}

/// The keyword is optional, and some programs write the counts straight after it.
std::pair<std::size_t, std::size_t> readOffHeader(LineReader& reader) {
    const std::span<const std::string_view> first = wordsOfNext(reader, 1, "the header");
    std::vector<std::string_view> words(first.begin(), first.end());
    const std::string keyword = lowerCase(words[0]);
    if (const std::size_t at = keyword.find("off"); at != std::string::npos) {
        // A capital N announces normals, and a small one a dimension of its own.
        if (keyword.find_first_not_of("stcn") < at || words[0].find("nOFF") != std::string_view::npos ||
            (words.size() > 1 && lowerCase(words[1]) == "binary")) {
            reader.fail("only OFF in text and in three dimensions is read");
        }
        words[0].remove_prefix(at + 3);
        std::erase(words, "");
    }
    const std::span<const std::string_view> counts =
        words.empty() ? wordsOfNext(reader, 2, "the line of counts") : words;
    if (counts.size() < 2) {
        reader.fail("the numbers of vertices and faces are missing");
    }
    return {countIn(reader, counts[0]), countIn(reader, counts[1])};
}

} // namespace

Import readOff(std::string bytes, const ImportOptions& options) {
    const std::string text = decodeText(std::move(bytes));
    LineReader reader(text);
    Soup soup{.millimetresPerUnit = millimetresIn(options.units)};
    const auto [vertexCount, faceCount] = readOffHeader(reader);
    for (std::size_t i = 0; i < vertexCount; ++i) {
        const std::span<const std::string_view> words = wordsOfNext(reader, 3, "a vertex");
        soup.addPoint({reader.number(words[0]), reader.number(words[1]), reader.number(words[2])});
        soup.skipped("colour or normal", words.size() > 3 ? 1 : 0);
    }
    for (std::size_t i = 0; i < faceCount; ++i) {
        const std::span<const std::string_view> words = wordsOfNext(reader, 1, "a face");
        Soup::Ring ring(std::min(countIn(reader, words[0]), words.size()));
        if (ring.size() == words.size()) {
            reader.fail("a face has fewer vertices than it says");
        }
        for (std::size_t k = 0; k < ring.size(); ++k) {
            ring[k] = static_cast<Soup::Index>(countIn(reader, words[k + 1]));
            if (ring[k] >= vertexCount) {
                reader.fail(fmt::format("there is no vertex {}; they run from 0 to below {}", ring[k], vertexCount));
            }
        }
        soup.skipped("colour or normal", words.size() > ring.size() + 1 ? 1 : 0);
        ring.size() > 2    ? soup.addPolygon(std::move(ring))
        : ring.size() == 2 ? soup.addLine(ring[0], ring[1])
                           : soup.skipped("face without area");
        if (i % 65536 == 0) {
            options.reached(reader.shareRead() / 2);
        }
    }
    while (reader.nextWords() != nullptr) {
        soup.skipped("line after the last face");
    }
    return assemble(std::move(soup), options);
}

std::string writeOff(const model::Document& document) {
    const Mesh mesh(document, Facets::polygons);
    std::string text = fmt::format("OFF\n{} {} {}\n", mesh.points.size(), mesh.polygonCount() + mesh.wires.size(), 0);
    for (const Vec3& point : mesh.points) {
        text += coordinatesOf(point) + '\n';
    }
    for (const Mesh::Object& object : mesh.objects) {
        for (const Soup::Ring& polygon : object.polygons) {
            text += std::to_string(polygon.size());
            std::ranges::for_each(polygon, [&](Soup::Index corner) { text += ' ' + std::to_string(corner); });
            text += '\n';
        }
    }
    for (const Soup::Line& wire : mesh.wires) {
        text += fmt::format("2 {} {}\n", wire.from, wire.to);
    }
    return text;
}

} // namespace knarr::io
