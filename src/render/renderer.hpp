#pragma once

#include "render/palette.hpp"

#include <memory>

namespace knarr::render {

/// Draws the scenes it is given. All of it, its end included, needs its OpenGL 3.3 context to be current.
class Renderer {
public:
    /// Throws std::runtime_error if the context cannot run the shaders.
    Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    ~Renderer();

    /// Stays on the graphics card until the next call. Its labels are left out: those belong to the overlay.
    void setModel(const scene::Scene& scene, Theme theme);

    void draw(const scene::Camera& camera, const scene::Scene& overlay, Theme theme, double pixelRatio);

private:
    class Pipeline;
    std::unique_ptr<Pipeline> pipeline_;
};

} // namespace knarr::render
