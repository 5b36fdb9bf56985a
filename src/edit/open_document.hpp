#pragma once

#include "construct/builder.hpp"
#include "edit/history.hpp"
#include "model/kinds.hpp"

namespace knarr::edit {

/// The document with its undo steps, the preview that may stand in for it, and what is worked out from either.
class OpenDocument {
public:
    History history;
    Snapshot preview; ///< Null if there is none.

    [[nodiscard]] const Snapshot& shown() const { return preview ? preview : history.current(); }
    /// With its constructions carried out, in facets that look smooth at that scale. The result lasts while the
    /// snapshot is shown or is the document, and the scale stays.
    [[nodiscard]] const std::shared_ptr<const construct::Built>& built(const Snapshot& drawn,
                                                                       double unitsPerPixel) const;
    /// What the document's names measure. It lasts until the document changes.
    [[nodiscard]] const model::Kinds& kinds() const;

private:
    struct Result {
        Snapshot source;
        bool hasCurves = false;
        solid::Fineness fineness;
        std::shared_ptr<const construct::Built> built;
    };

    mutable construct::Evaluator evaluator_;
    /// For the document, and for the preview.
    mutable std::array<Result, 2> built_;
    mutable std::pair<Snapshot, std::optional<model::Kinds>> kinds_;
};

} // namespace knarr::edit
