#include "io/meshes/obj.hpp"

#include "io/meshes/mesh.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

/// Turns a file's vertex numbers into places. They count from 1, or back from the latest vertex.
class ObjNumbering {
public:
    explicit ObjNumbering(std::string_view text) : text_(text) {}

    /// What follows a slash is a texture or a normal.
    Soup::Ring read(const LineReader& reader, std::span<const std::string_view> words, std::size_t soFar) {
        Soup::Ring ring;
        for (const std::string_view word : words) {
            const long long index = reader.integer(word.substr(0, word.find('/')));
            const long long place = index < 0 ? static_cast<long long>(soFar) + index : index - 1;
            if (place < 0 || (place >= static_cast<long long>(soFar) && place >= static_cast<long long>(total()))) {
                reader.fail(fmt::format("there is no vertex {}; the file has {}", index,
                                        index < 0 ? fmt::format("{} so far", soFar) : std::to_string(total())));
            }
            ring.push_back(static_cast<Soup::Index>(place));
        }
        return ring;
    }

private:
    /// A face may name a vertex that comes later. Few do, so only then is the file read a second time.
    std::size_t total() {
        if (!total_) {
            total_ = 0;
            for (LineReader reader(text_); const std::vector<std::string_view>* words = reader.nextWords();) {
                *total_ += lowerCase(words->front()) == "v" ? 1U : 0U;
            }
        }
        return *total_;
    }

    std::string_view text_;
    std::optional<std::size_t> total_;
};

/// Vertices may all come before the first object, so it is the faces that say where they belong.
class ObjGrouping {
public:
    void start(std::string name, bool isObject) {
        hasObjects_ = hasObjects_ || isObject;
        if (isObject || !hasObjects_) {
            const auto [entry, isNew] = places_.try_emplace(name, static_cast<Soup::Index>(parts_.size() + 1));
            // A group can be taken up again; objects of one name are copies.
            current_ = isNew || isObject ? static_cast<Soup::Index>(parts_.size() + 1) : entry->second;
            if (current_ > parts_.size()) {
                parts_.push_back({name == "default" ? "" : std::move(name), isObject});
            }
        }
    }

    void claim(const Soup::Ring& ring) {
        for (const Soup::Index point : ring) {
            partOf_.resize(std::max<std::size_t>(partOf_.size(), point + 1));
            partOf_[point] = partOf_[point] == 0 ? current_ : partOf_[point];
        }
    }

    void finish(Soup& soup) {
        partOf_.resize(soup.points.size());
        soup.partOf = std::move(partOf_);
        soup.parts = std::move(parts_);
    }

private:
    std::vector<Soup::Part> parts_;
    std::map<std::string, Soup::Index> places_;
    std::vector<Soup::Index> partOf_;
    Soup::Index current_ = 0;
    bool hasObjects_ = false;
};

bool isAppearance(std::string_view keyword) {
    constexpr std::array<std::string_view, 6> keywords{"vn", "vt", "s", "usemtl", "mtllib", "p"};
    return model::includes(keywords, keyword);
}

} // namespace

Import readObj(std::string bytes, const ImportOptions& options) {
    const std::string text = decodeText(std::move(bytes));
    LineReader reader(text);
    Soup soup{.millimetresPerUnit = millimetresIn(options.units)};
    ObjNumbering numbering(text);
    ObjGrouping grouping;
    for (std::size_t count = 1; const std::vector<std::string_view>* words = reader.nextWords(); ++count) {
        // "fo" is the older name of "f".
        const std::string keyword = words->front() == "fo" ? "f" : lowerCase(words->front());
        const std::span<const std::string_view> rest = std::span(*words).subspan(1);
        if (keyword == "v") {
            if (rest.size() < 3) {
                reader.fail("a vertex needs three coordinates");
            }
            soup.addPoint({reader.number(rest[0]), reader.number(rest[1]), reader.number(rest[2])});
            soup.skipped("colour of a vertex", rest.size() >= 6 ? 1 : 0);
        } else if (keyword == "f" || keyword == "l") {
            Soup::Ring ring = numbering.read(reader, rest, soup.points.size());
            if (ring.size() < (keyword == "f" ? 3U : 2U)) {
                reader.fail(keyword == "f" ? "a face needs at least three vertices"
                                           : "a line needs at least two vertices");
            }
            for (std::size_t i = 1; keyword == "l" && i < ring.size(); ++i) {
                soup.addLine(ring[i - 1], ring[i]);
            }
            if (keyword == "f") {
                grouping.claim(ring);
                soup.addPolygon(std::move(ring));
            }
        } else if (keyword == "o" || keyword == "g") {
            grouping.start(joinedWords(rest), keyword == "o");
        } else {
            soup.skipped(isAppearance(keyword) || soup.notes.skipped.size() < 20
                             ? fmt::format("\"{}\" statement", excerpt(keyword))
                             : "other statement");
        }
        if (count % 65536 == 0) {
            options.reached(reader.shareRead() / 2);
        }
    }
    if (soup.points.empty()) {
        throw model::InputError("it has no vertices: no line starts with \"v\"");
    }
    grouping.finish(soup);
    return assemble(std::move(soup), options);
}

std::string writeObj(const model::Document& document) {
    const Mesh mesh(document, Facets::polygons);
    std::string text = "# Knarr model, in millimetres, z up\n";
    for (const Vec3& point : mesh.points) {
        text += "v " + coordinatesOf(point) + '\n';
    }
    for (const Mesh::Object& object : mesh.objects) {
        if (object.isNamed || mesh.objects.size() > 1) {
            std::string name = object.name;
            // These would end the line or carry it on.
            std::ranges::replace_if(
                name, [](char c) { return c == '#' || c == '\\' || static_cast<unsigned char>(c) < ' '; }, '_');
            text += "o " + name + '\n';
        }
        for (const Soup::Ring& polygon : object.polygons) {
            text += 'f';
            for (const Soup::Index corner : polygon) {
                text += ' ' + std::to_string(corner + 1);
            }
            text += '\n';
        }
    }
    for (const Soup::Line& wire : mesh.wires) {
        text += fmt::format("l {} {}\n", wire.from + 1, wire.to + 1);
    }
    return text;
}

} // namespace knarr::io
