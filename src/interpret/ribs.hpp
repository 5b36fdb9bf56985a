#pragma once

#include "model/document.hpp"

namespace knarr::interpret {

/// Loose faces that stand on a solid. Their edges run across its faces, which no reading allows, so they sit it out.
class Ribs {
public:
    [[nodiscard]] model::Document takeFrom(model::Document document);
    void giveBackTo(model::Document& document) const;

private:
    std::vector<model::Edge> edges_;
    std::vector<model::Face> faces_;
};

} // namespace knarr::interpret
