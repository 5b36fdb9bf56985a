#include "actions/snap.hpp"

namespace knarr::actions {

std::string Snap::cue() const {
    if (isOnCentreLine) {
        return "On the centre line";
    }
    constexpr std::array<std::string_view, 13> cues{
        "",         "On ground", "On plane",         "On face",      "On edge", "Midpoint", "Intersection",
        "Endpoint", "Origin",    "Edge meets plane", "Shadow point", "Centre",  "On curve"};
    std::string text(cues.at(static_cast<std::size_t>(kind)));
    if (guide) {
        text += (text.empty() ? "" : ", ") + std::string(guide->cue);
    }
    return levelWith ? text + ", level with point" : text;
}

void Snap::draw(scene::Overlay& overlay, const std::string& extra) const {
    const scene::Shape shape = kind == Kind::endpoint || kind == Kind::origin    ? scene::Shape::ring
                               : kind == Kind::midpoint                          ? scene::Shape::diamond
                               : kind == Kind::intersection || kind >= Kind::cut ? scene::Shape::cross
                               : kind == Kind::edge                              ? scene::Shape::square
                                                                                 : scene::Shape::disc;
    overlay.marker(point, shape, kind >= Kind::face || !guide ? scene::Ink::hover : guide->ink(),
                   shape == scene::Shape::disc     ? 7.0F
                   : shape == scene::Shape::square ? 9.0F
                                                   : 14.0F);
    if (levelWith) {
        overlay.line(*levelWith, point, {scene::Ink::guide, 1, true});
    }
    if (const std::string text = cue() + (cue().empty() || extra.empty() ? "" : "   ") + extra; !text.empty()) {
        overlay.labelNear(overlay.camera().toScreen(point), text, scene::Ink::text);
    }
}

} // namespace knarr::actions
