#include "helper/serving.hpp"
#include "helper/trace_requests.hpp"
#include "trace/image.hpp"

namespace knarr::trace {
namespace {

std::string asBase64Jpeg(const Image& image) {
    l_uint8* bytes = nullptr;
    std::size_t size = 0;
    pixWriteMemJpeg(&bytes, &size, image.get(), 70, 0);
    const std::unique_ptr<l_uint8, decltype(&lept_free)> file(bytes, lept_free);
    l_int32 length = 0;
    const std::unique_ptr<char, decltype(&lept_free)> encoded(
        encodeBase64(file.get(), static_cast<l_int32>(size), &length), lept_free);
    std::string text = encoded ? std::string(encoded.get(), static_cast<std::size_t>(length)) : "";
    std::erase(text, '\n');
    return text;
}

helper::Tracing answer(const helper::TracePicture& request) {
    try {
        const Image sheet = squaredSheetIn(decoded(request.file));
        Image ink = inkOn(sheet);
        const std::size_t leftOut = keepDrawing(ink);
        return {{}, asBase64Jpeg(sheet), {1.0 * sheet.width(), 1.0 * sheet.height()}, strokesIn(ink), leftOut};
    } catch (const Refusal& refusal) {
        return {refusal.what()};
    }
}

} // namespace
} // namespace knarr::trace

int main() {
    using namespace knarr;
    setMsgSeverity(L_SEVERITY_NONE);
    helper::serve("knarr-trace", [](std::string_view message) {
        return helper::answerOneOf<helper::TracePicture>(message, trace::answer);
    });
}
