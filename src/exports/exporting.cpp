#include "exports/exporting.hpp"

#include "exports/exact_bodies.hpp"
#include "exports/true_solid.hpp"
#include "io/formats.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

namespace knarr::exports {

std::string titleOf(const std::filesystem::path& path) {
    return io::decodeText(path.stem().string());
}

io::Warnings save(const model::Document& drawn, const construct::Built& built, const std::filesystem::path& path,
                  const std::optional<model::View>& view, const sheet::Options& options) {
    const io::Format& format = io::formatToWrite(path);
    if (built.solid.faces.empty() && !built.problems.empty() && !io::isNative(path)) {
        throw model::InputError(path.string() + ": there is nothing to export, as " + built.problems[0].text);
    }
    io::Warnings warnings;
    sheet::TrueSolid whole = format.print != nullptr ? trueSolidOf(drawn, built, warnings)
                                                     : sheet::TrueSolid{construct::realised(drawn, built, &warnings)};
    if (format.extensions[0] == "step") {
        whole.shape.breps = exactBodiesOf(drawn, built, warnings);
    }
    if (format.write == nullptr && !view) {
        io::save([&] { return drawSheets(whole, titleOf(path), options, warnings); }, path);
    } else if (format.write == nullptr) {
        io::save([&] { return std::vector{drawView(whole, *view, titleOf(path), options)}; }, path);
    } else if (format.print != nullptr && view) {
        io::save([&] { return std::vector{drawFullSize(whole, *view)}; }, path);
    } else {
        std::ranges::move(io::save(whole.solid, path, whole.shape), std::back_inserter(warnings));
    }
    return warnings;
}

io::Warnings save(const model::Document& drawn, const std::filesystem::path& path,
                  const std::optional<model::View>& view, const sheet::Options& options) {
    construct::Evaluator evaluator;
    return save(drawn, build(drawn, evaluator, construct::finenessForExport(drawn)), path, view, options);
}

} // namespace knarr::exports
