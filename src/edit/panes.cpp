#include "edit/panes.hpp"

namespace knarr::edit {

void Panes::close() {
    if (cameras_.size() > 1) {
        cameras_.erase(cameras_.begin() + static_cast<std::ptrdiff_t>(active_));
        active_ = 0;
    }
}

void Panes::frame(const model::Document& solid) {
    swing_.stop();
    for (scene::Camera& camera : cameras_) {
        if (solid.drawing) {
            camera.lookFrom(solid.drawing->view.towardEye, solid.drawing->view.up);
        }
        camera.fit(solid);
        if (solid.drawing) {
            camera.adopt(solid.drawing->view);
        }
    }
}

void Panes::rescale(double factor) {
    swing_.stop();
    std::ranges::for_each(cameras_, [&](scene::Camera& camera) { camera.rescale(factor); });
}

} // namespace knarr::edit
