#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

struct zip;

namespace knarr::io {

/// An archive in memory. Throws InputError if it is damaged, or unpacks to more than the limit on a file's size.
class ZipReader {
public:
    explicit ZipReader(std::string bytes);

    /// In any letter case; nothing if there is no such entry.
    [[nodiscard]] std::optional<std::string> read(const std::string& name);

private:
    std::string bytes_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
};

/// From names and contents. The same entries give the same bytes.
[[nodiscard]] std::string zipped(const std::vector<std::pair<std::string, std::string>>& entries);

} // namespace knarr::io
