#include "construct/builder.hpp"
#include "io/formats.hpp"
#include "io/support/zip.hpp"
#include "model/error.hpp"
#include "model/validity.hpp"

#include <cstdint>

/// The entry point for libFuzzer. It gives the input to every reader that Knarr has of its own.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    for (const knarr::io::Format& format : knarr::io::allFormats()) {
        const bool isPackage = format.extensions[0] == "3mf";
        if (format.read == nullptr || format.extensions[0] == "step" || (isPackage && !bytes.starts_with("<model"))) {
            continue;
        }
        try {
            // Mutations of the archive would only fail its checksum, so the model is packed here.
            const knarr::model::Document document =
                format.read(isPackage ? knarr::io::zipped({{"3D/3dmodel.model", bytes}}) : bytes, {}).document;
            checkStructure(document);
            checkStructure(knarr::construct::realised(knarr::construct::drawnPartOf(document)));
        } catch (const knarr::model::InputError&) {
            continue;
        }
    }
    return 0;
}
