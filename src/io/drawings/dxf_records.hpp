#pragma once

#include "geometry/vec.hpp"

#include <string>
#include <vector>

namespace knarr::io {

/// The tags from one group code 0 to the next. It refers to the file's text.
struct DxfRecord {
    struct Tag {
        int code = 0;
        std::string_view value;
    };

    std::string type; ///< In lower case.
    std::size_t line = 0;
    std::vector<Tag> tags;

    /// In lower case, since names in DXF ignore case.
    [[nodiscard]] std::string name(int code, std::string_view otherwise = {}) const;
    [[nodiscard]] double numberOf(const Tag& tag) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] std::vector<double> numbers(int code) const;
    [[nodiscard]] long whole(int code, long otherwise = 0) const;
    [[nodiscard]] bool hasFlag(unsigned bit) const { return (static_cast<unsigned long>(whole(70)) & bit) != 0; }
    /// From the codes `code`, `code + 10` and `code + 20`.
    [[nodiscard]] Vec3 point(int code, const Vec3& otherwise = {}) const;
    [[nodiscard]] std::vector<Vec3> points(int code) const;
    /// Throws InputError with the line.
    [[noreturn]] void fail(const std::string& cause) const;
};

/// Up to the EOF record. Throws InputError.
[[nodiscard]] std::vector<DxfRecord> readDxfRecords(std::string_view text);

} // namespace knarr::io
