#include "helper/trace_requests.hpp"
#include "trace/image.hpp"

#include <libexif/exif-data.h>

namespace knarr::trace {
namespace {

constexpr int workingSize = 1600;

Image turnedByTag(Image image, const l_uint8* bytes, std::size_t size) {
    const std::unique_ptr<ExifData, decltype(&exif_data_unref)> tags(
        exif_data_new_from_data(bytes, static_cast<unsigned>(size)), exif_data_unref);
    const ExifEntry* entry = tags ? exif_content_get_entry(tags->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
    const std::size_t orientation =
        entry != nullptr && entry->size >= 2 ? exif_get_short(entry->data, exif_data_get_byte_order(tags.get())) : 1U;
    if (orientation < 2 || orientation > 8) {
        return image;
    }
    constexpr std::array quarterTurns{0, 0, 0, 2, 2, 1, 1, 3, 3};
    constexpr std::array isMirrored{false, false, true, false, true, true, false, true, false};
    image = Image(pixRotateOrth(image.get(), quarterTurns.at(orientation)));
    return isMirrored.at(orientation) ? Image(pixFlipLR(nullptr, image.get())) : image;
}

} // namespace

Image decoded(const std::string& file) {
    const std::vector<l_uint8> bytes(file.begin(), file.end());
    l_int32 format = 0;
    l_int32 width = 0;
    l_int32 height = 0;
    if (bytes.size() < 12 || findFileFormatBuffer(bytes.data(), &format) != 0 ||
        (format != IFF_PNG && format != IFF_JFIF_JPEG)) {
        throw Refusal("it is neither a PNG nor a JPEG picture");
    }
    if (pixReadHeaderMem(bytes.data(), bytes.size(), nullptr, &width, &height, nullptr, nullptr, nullptr) != 0) {
        throw Refusal("the picture is damaged or cut short");
    }
    if (std::int64_t{width} * height > helper::mostPixels) {
        throw Refusal("the picture has " + std::to_string(width) + " x " + std::to_string(height) +
                      " pixels, more than the limit of " + std::to_string(helper::mostPixels / 1'000'000) + " million");
    }
    if (std::min(width, height) < 32 || std::max(width, height) > 20 * std::min(width, height)) {
        throw Refusal("the picture is too small or too narrow to hold a drawing");
    }
    int reduction = 1;
    while (reduction < 8 && std::max(width, height) / (2 * reduction) >= workingSize) {
        reduction *= 2;
    }
    Image image(format == IFF_PNG ? pixReadMemPng(bytes.data(), bytes.size())
                                  : pixReadMemJpeg(bytes.data(), bytes.size(), 0, reduction, nullptr, 0));
    image = Image(pixRemoveAlpha(Image(pixConvertTo32(image.get())).get()));
    if (const float scale = static_cast<float>(workingSize) / static_cast<float>(image.longSide()); scale < 1) {
        image = Image(pixScaleGeneral(image.get(), scale, scale, 0, 0));
    }
    return format == IFF_PNG ? image : turnedByTag(image, bytes.data(), bytes.size());
}

} // namespace knarr::trace
