#include "exports/for_workshop.hpp"

#include "exports/true_solid.hpp"
#include "io/drawings/dxf_writer.hpp"
#include "io/formats.hpp"
#include "model/error.hpp"
#include "workshop/net_pages.hpp"

#include <fmt/format.h>

namespace knarr::exports {

CutList::CutList(const model::Document& drawn, const construct::Built& built) {
    solid = construct::realised(drawn, built, &warnings);
    cuts = workshop::cutList(solid);
    if (cuts.empty()) {
        throw model::InputError("the model has no closed body to list");
    }
    for (const model::Body& body : bodiesOf(solid)) {
        if (!body.isClosed()) {
            warnings.push_back(body.name + " is left out, as it is not closed.");
        } else if (body.pieces.size() > 1) {
            warnings.push_back(
                fmt::format("{} is in {} pieces, which are measured as one.", body.name, body.pieces.size()));
        }
    }
}

void CutList::save(const std::filesystem::path& path, io::Paper paper) const {
    if (io::extensionAmong({"csv", "pdf"}, "a cut list", path) == "csv") {
        io::saveBytes(writeCsv(cuts, solid.units), path);
    } else {
        io::save([&] { return sheet::drawCutList(solid, titleOf(path), paper); }, path);
    }
}

Flats::Flats(const model::Document& drawn, const construct::Built& built) {
    sheet::TrueSolid whole = trueSolidOf(drawn, built, warnings);
    found = workshop::flatPartsOf(whole.solid, whole.shape);
    solid = std::move(whole.solid);
    std::vector<std::string> reasons;
    for (const auto& [name, reason] : found.notFlat) {
        reasons.push_back(fmt::format("{}: {}", name, reason));
        warnings.push_back(fmt::format("{} is left out, as {}.", name, reason));
    }
    if (found.parts.empty()) {
        throw model::InputError(reasons.empty() ? "the model has no body to cut"
                                                : fmt::format("no body is flat. {}", fmt::join(reasons, "; ")));
    }
}

void Flats::save(const std::filesystem::path& path) const {
    const bool isDxf = io::extensionAmong({"dxf", "svg"}, "flat parts", path) == "dxf";
    const io::Cutting cutting = layOut(found.parts, solid);
    io::saveBytes(isDxf ? writeCuttingDxf(cutting) : writeCuttingSvg(cutting), path);
}

Net::Net(const model::Document& drawn, const construct::Built& built) : units(drawn.units) {
    pieces = workshop::unfold(construct::realised(drawn, built, &warnings));
}

void Net::save(const std::filesystem::path& path, io::Paper paper, std::optional<double> scale) {
    const bool isPdf = io::extensionAmong({"pdf", "svg"}, "a net", path) == "pdf";
    io::save([&] { return drawNet(pieces, units, {titleOf(path), paper, scale, isPdf}, warnings); }, path);
}

} // namespace knarr::exports
