#include "io/drawings/dxf_records.hpp"

#include "io/support/limits.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/units.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace knarr::io {

std::string DxfRecord::name(int code, std::string_view otherwise) const {
    const auto found = std::ranges::find(tags, code, &Tag::code);
    return lowerCase(found == tags.end() ? otherwise : found->value);
}

double DxfRecord::numberOf(const Tag& tag) const {
    std::string text(tag.value);
    std::ranges::replace(text, ',', '.');
    const std::optional<double> value = model::plainNumber(text);
    if (!value) {
        fail(fmt::format("group {} has \"{}\" where a finite number is needed", tag.code, excerpt(tag.value)));
    }
    return *value;
}

double DxfRecord::number(int code, double otherwise) const {
    const auto found = std::ranges::find(tags, code, &Tag::code);
    return found == tags.end() ? otherwise : numberOf(*found);
}

std::vector<double> DxfRecord::numbers(int code) const {
    std::vector<double> values;
    for (const Tag& tag : tags) {
        if (tag.code == code) {
            values.push_back(numberOf(tag));
        }
    }
    return values;
}

long DxfRecord::whole(int code, long otherwise) const {
    return std::lround(std::clamp(number(code, static_cast<double>(otherwise)), -2e9, 2e9));
}

Vec3 DxfRecord::point(int code, const Vec3& otherwise) const {
    return {number(code, otherwise.x), number(code + 10, otherwise.y), number(code + 20, otherwise.z)};
}

std::vector<Vec3> DxfRecord::points(int code) const {
    std::vector<Vec3> all;
    for (const Tag& tag : tags) {
        if (tag.code == code) {
            all.push_back({numberOf(tag), 0, 0});
        } else if (!all.empty() && (tag.code == code + 10 || tag.code == code + 20)) {
            all.back()[tag.code == code + 10 ? 1 : 2] = numberOf(tag);
        }
    }
    return all;
}

void DxfRecord::fail(const std::string& cause) const {
    throw model::InputError(fmt::format("line {}, in \"{}\": {}", line, excerpt(type), cause));
}

std::vector<DxfRecord> readDxfRecords(std::string_view text) {
    LineReader reader(text);
    std::vector<DxfRecord> records;
    for (std::size_t line = 1; const std::optional<std::string_view> first = reader.nextLine(); ++line) {
        if (trimmed(*first).empty()) {
            continue;
        }
        const long long code = reader.integer(trimmed(*first));
        const std::optional<std::string_view> value = reader.nextLine();
        ++line;
        if (!value || code < -5 || code > 1071 || records.size() > limits::entities) {
            reader.fail(!value ? "the file is cut short"
                        : records.size() > limits::entities
                            ? fmt::format("it has more than the limit of {} entities", limits::entities)
                            : fmt::format("{} is not a group code", code));
        }
        if (code == 0 && lowerCase(trimmed(*value)) == "eof") {
            break;
        }
        if (code == 0) {
            records.push_back({lowerCase(trimmed(*value)), line});
        } else if (!records.empty()) {
            records.back().tags.push_back({static_cast<int>(code), trimmed(*value)});
        }
    }
    return records;
}

} // namespace knarr::io
