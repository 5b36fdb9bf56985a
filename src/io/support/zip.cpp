#include "io/support/zip.hpp"

#include "io/support/limits.hpp"
#include "model/error.hpp"

#include <fmt/core.h>
#include <zip.h>

namespace knarr::io {

ZipReader::ZipReader(std::string bytes) : bytes_(std::move(bytes)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
    archive_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!archive_) {
        zip_source_free(source);
        throw model::InputError("it is not a zip archive, or it is cut short");
    }
}

std::optional<std::string> ZipReader::read(const std::string& name) {
    zip_stat_t about;
    if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &about) != 0) {
        return std::nullopt;
    }
    if (about.size > limits::fileBytes - unpacked_) {
        throw model::InputError(fmt::format("it unpacks to more than the limit of {} bytes", limits::fileBytes));
    }
    unpacked_ += about.size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), about.index, 0),
                                                                 zip_fclose);
    // In pieces, since the stated size may be a lie.
    std::string content;
    std::string piece(std::size_t{1} << 16U, '\0');
    zip_int64_t got = -1;
    while (file && content.size() <= about.size && (got = zip_fread(file.get(), piece.data(), piece.size())) > 0) {
        content.append(piece, 0, static_cast<std::size_t>(got));
    }
    if (got != 0 || content.size() != about.size) {
        throw model::InputError(fmt::format("its part \"{}\" is damaged or encrypted", name));
    }
    return content;
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& entries) {
    constexpr time_t fixedDate = 946'728'000;
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> source(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_t* archive = source ? zip_open_from_source(source.get(), ZIP_TRUNCATE, nullptr) : nullptr;
    if (archive == nullptr) {
        throw std::bad_alloc();
    }
    zip_source_keep(source.get());
    bool isWhole = true;
    for (const auto& [name, content] : entries) {
        const zip_int64_t index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        isWhole = isWhole && index >= 0 &&
                  zip_file_set_mtime(archive, static_cast<zip_uint64_t>(index), fixedDate, 0) == 0 &&
                  zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, 4) == 0;
    }
    if (!isWhole || zip_close(archive) != 0) {
        zip_discard(archive);
        throw std::bad_alloc();
    }
    zip_stat_t about;
    zip_source_stat(source.get(), &about);
    std::string bytes(about.size, '\0');
    if (zip_source_open(source.get()) != 0 ||
        zip_source_read(source.get(), bytes.data(), bytes.size()) != std::ssize(bytes)) {
        throw std::bad_alloc();
    }
    zip_source_close(source.get());
    return bytes;
}

} // namespace knarr::io
