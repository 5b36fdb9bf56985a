#pragma once

#include "edit/editor.hpp"

namespace knarr::present {

/// All that a pane's picture of the model depends on. While it stays equal, as it does through an orbit, the scene
/// need not be built again.
struct SceneSource {
    std::shared_ptr<const construct::Built> built;
    std::size_t drawnVertices = 0; ///< They come first; the rest are constructed.
    actions::Settings settings;
    actions::Items selection;
    std::shared_ptr<const edit::Analysis> analysis;
    bool showsMarks = false;

    SceneSource() = default;
    SceneSource(const edit::Editor& editor, std::size_t pane);

    friend bool operator==(const SceneSource&, const SceneSource&) = default;
};

[[nodiscard]] scene::Scene buildModelScene(const SceneSource& source);

/// What changes with the pointer or the view: highlights, labels, and the tool's preview.
void drawOverlay(const edit::Editor& editor, std::size_t pane, scene::Overlay& overlay);

void drawBox(const geometry::Box& box, const scene::Pen& pen, scene::Overlay& overlay);

[[nodiscard]] scene::Pen penForEdge(std::size_t faceCount);

} // namespace knarr::present
