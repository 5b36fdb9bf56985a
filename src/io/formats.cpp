#include "io/formats.hpp"

#include "io/drawings/dxf.hpp"
#include "io/drawings/dxf_writer.hpp"
#include "io/drawings/picture_reader.hpp"
#include "io/drawings/svg_reader.hpp"
#include "io/export_check.hpp"
#include "io/meshes/obj.hpp"
#include "io/meshes/off.hpp"
#include "io/meshes/stl.hpp"
#include "io/meshes/three_mf.hpp"
#include "io/native/knarr_format.hpp"
#include "io/step/step.hpp"
#include "io/support/files.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/validity.hpp"

#include <fmt/format.h>

namespace knarr::io {
namespace {

std::string extensionOf(const std::filesystem::path& path) {
    const std::string name = path.filename().string();
    const std::size_t dot = name.rfind('.');
    return dot == std::string::npos ? "" : lowerCase(name.substr(dot + 1));
}

const Format& formatOf(const std::filesystem::path& path, bool toWrite) {
    const std::string extension = extensionOf(path);
    std::string choices;
    for (const Format& format : allFormats()) {
        if (toWrite ? format.write == nullptr && format.print == nullptr : format.read == nullptr) {
            continue;
        }
        if (model::includes(format.extensions, extension)) {
            return format;
        }
        choices += fmt::format("{}.{}", choices.empty() ? "" : ", ", format.extensions.front());
    }
    throw model::InputError(fmt::format("{}; Knarr {} {}",
                                        extension.empty()
                                            ? "the name has no extension"
                                            : fmt::format("\".{}\" is not a supported format", excerpt(extension)),
                                        toWrite ? "writes" : "reads", choices));
}

/// For a format that holds only facets.
template <auto write>
std::string asFacets(const model::Document& document, const TrueShape& /*shape*/, Warnings& warnings) {
    if constexpr (requires { write(document); }) {
        return write(document);
    } else {
        return write(document, warnings);
    }
}

template <class Work>
auto namingFile(const std::filesystem::path& path, Work work) {
    try {
        return work();
    } catch (const model::InputError& error) {
        throw model::InputError(fmt::format("{}: {}", path.string(), error.what()));
    } catch (const std::bad_alloc&) {
        throw model::InputError(fmt::format("{}: there is not enough memory for it", path.string()));
    }
}

} // namespace

const std::vector<Format>& allFormats() {
    static const std::vector<Format> formats{
        {"Knarr document", {"knarr"}, readKnarr, asFacets<writeKnarr>},
        {"STL mesh", {"stl"}, readStl, asFacets<writeStl>, nullptr, false},
        {"Wavefront OBJ", {"obj"}, readObj, asFacets<writeObj>},
        {"3MF package", {"3mf"}, readThreeMf, asFacets<writeThreeMf>, nullptr, false},
        {"STEP solid", {"step", "stp"}, readStepFile, writeStepFile},
        {"OFF mesh", {"off"}, readOff, asFacets<writeOff>},
        {"DXF", {"dxf"}, readDxf, writeDxf, writeFlatDxf},
        {"SVG drawing", {"svg"}, readSvg, nullptr, writeSvg},
        {"Photograph of a drawing", {"png", "jpg", "jpeg"}, readPicture},
        {"PDF drawing", {"pdf"}, nullptr, nullptr, writePdf},
    };
    return formats;
}

bool isNative(const std::filesystem::path& path) {
    return extensionOf(path) == "knarr";
}

const Format& formatToWrite(const std::filesystem::path& path) {
    return *namingFile(path, [&] { return &formatOf(path, true); });
}

Import load(const std::filesystem::path& path, const ImportOptions& options) {
    return namingFile(path, [&] {
        std::string bytes = readBytes(path);
        const Format& format = formatOf(path, false);
        if (trimmed(bytes).empty()) {
            throw model::InputError("the file is empty");
        }
        Import result = format.read(std::move(bytes), options);
        checkStructure(result.document);
        options.reached(1);
        return result;
    });
}

Warnings save(const model::Document& document, const std::filesystem::path& path, const TrueShape& shape) {
    return namingFile(path, [&] {
        const Format& format = formatOf(path, true);
        if (format.write == nullptr) {
            throw model::InputError("that format holds a drawing, not a model");
        }
        Warnings warnings = isNative(path) ? Warnings{} : checkExport(document, format.holdsLines);
        writeAtomically(path, format.write(document, shape, warnings));
        return warnings;
    });
}

void save(const std::function<std::vector<Page>()>& draw, const std::filesystem::path& path) {
    namingFile(path, [&] { writeAtomically(path, formatOf(path, true).print(draw())); });
}

std::string extensionAmong(const std::vector<std::string_view>& extensions, std::string_view what,
                           const std::filesystem::path& path) {
    std::string extension = extensionOf(path);
    if (!model::includes(extensions, extension)) {
        throw model::InputError(
            fmt::format("{}: Knarr writes {} as .{}", path.string(), what, fmt::join(extensions, " or .")));
    }
    return extension;
}

void saveBytes(std::string_view bytes, const std::filesystem::path& path) {
    namingFile(path, [&] { writeAtomically(path, bytes); });
}

} // namespace knarr::io
