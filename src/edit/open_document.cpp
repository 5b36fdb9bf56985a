#include "edit/open_document.hpp"

namespace knarr::edit {

const std::shared_ptr<const construct::Built>& OpenDocument::built(const Snapshot& drawn, double unitsPerPixel) const {
    // In steps, so that most zooming rebuilds nothing, and never finer than an export.
    const double chord = std::pow(4, std::floor(std::log2(unitsPerPixel / 2) / 2));
    const solid::Fineness fineness{std::max(chord, construct::finenessForExport(*drawn).chord),
                                   solid::leastToATurnInView};
    Result& result = built_.at(drawn == history.current() ? 0 : 1);
    if (result.source != drawn || (result.hasCurves && result.fineness != fineness)) {
        auto built = std::make_shared<const construct::Built>(build(*drawn, evaluator_, fineness));
        result = {drawn, !std::ranges::all_of(built->surfaces, &solid::Surface::isFlat), fineness, built};
    }
    return result.built;
}

const model::Kinds& OpenDocument::kinds() const {
    if (kinds_.first != history.current()) {
        kinds_ = {history.current(), model::Kinds(*history.current())};
    }
    return *kinds_.second;
}

} // namespace knarr::edit
