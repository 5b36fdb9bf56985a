#include "render/renderer.hpp"

#include "render/packing.hpp"
#include "render/text_atlas.hpp"

#include <QOpenGLExtraFunctions>
#include <QOpenGLShaderProgram>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <stdexcept>

namespace knarr::render {
namespace {

glm::dvec3 toGlm(const Vec3& vector) {
    return {vector.x, vector.y, vector.z};
}

/// From a packed scene's coordinates to clip space, with w equal to 1 at the camera's target.
glm::dmat4 modelToClip(const scene::Camera& camera, const Vec3& origin, double radius) {
    const Vec2 half = (camera.unitsPerPixel() / 2) * camera.paneSize();
    const double reach = 1.05 * radius + 20 * camera.unitsPerPixel();
    const double lead = dot(origin - camera.target(), camera.towardEye());
    const double distance = camera.perspective() > 0 ? camera.eyeDistance() : 0;
    const Vec3 eye = camera.target() + distance * camera.towardEye() - origin;
    const glm::dmat4 view =
        glm::translate(glm::lookAt({}, toGlm(-camera.towardEye()), toGlm(camera.up())), toGlm(-eye));
    if (distance == 0) {
        return glm::ortho(-half.x, half.x, -half.y, half.y, -lead - reach, -lead + reach) * view;
    }
    const double near = std::max(distance - lead - reach, 0.02 * distance);
    const double far = std::max(distance - lead + reach, 2 * near);
    const double k = near / distance;
    return glm::frustum(-k * half.x, k * half.x, -k * half.y, k * half.y, near, far) * view / distance;
}

QVector3D toQt(const Vec3& vector) {
    return {static_cast<float>(vector.x), static_cast<float>(vector.y), static_cast<float>(vector.z)};
}

QVector3D toQt(Colour colour) {
    return QVector3D(colour.red, colour.green, colour.blue) / 255;
}

const void* bufferOffset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr): OpenGL's convention
}

} // namespace

class Renderer::Pipeline : private QOpenGLExtraFunctions {
public:
    Pipeline() {
        initializeOpenGLFunctions();
        load(facets_, "facet");
        load(strokes_, "stroke");
        load(sprites_, "sprite");
        load(photos_, "photo");
        glGenBuffers(1, &quadIndices_);
        for (Layer* layer : {&model_, &overlay_}) {
            glGenVertexArrays(3, layer->arrays.data());
            glGenBuffers(3, layer->buffers.data());
            describe(*layer, 0, sizeof(FacetVertex), {3, 3, colour});
            describe(*layer, 1, sizeof(StrokeVertex), {3, 3, colour, 2, 3, 3});
            describe(*layer, 2, sizeof(SpriteVertex), {3, colour, 3, 2});
        }
        glGenTextures(1, &atlasTexture_);
        glGenTextures(1, &photoTexture_);
        glGenVertexArrays(1, &emptyArray_);
    }
    Pipeline(const Pipeline&) = delete;
    Pipeline& operator=(const Pipeline&) = delete;

    ~Pipeline() {
        for (Layer* layer : {&model_, &overlay_}) {
            glDeleteVertexArrays(3, layer->arrays.data());
            glDeleteBuffers(3, layer->buffers.data());
        }
        glDeleteBuffers(1, &quadIndices_);
        glDeleteTextures(1, &atlasTexture_);
        glDeleteTextures(1, &photoTexture_);
        glDeleteVertexArrays(1, &emptyArray_);
    }

    void setModel(const scene::Scene& scene, Theme theme) {
        TextAtlas unused;
        upload(model_, pack({scene.facets, scene.strokes, scene.markers, {}}, theme, unused, 1), GL_STATIC_DRAW);
        if (std::exchange(photo_, scene.photo) != scene.photo && photo_) {
            uploadPhoto();
        }
    }

    void draw(const scene::Camera& camera, const scene::Scene& overlay, Theme theme, double pixelRatio) {
        atlas_.prepare(pixelRatio);
        upload(overlay_, pack(overlay, theme, atlas_, pixelRatio), GL_STREAM_DRAW);
        uploadAtlas();

        const QVector3D background = toQt(colourOf(scene::Ink::background, theme));
        glClearColor(background.x(), background.y(), background.z(), 1);
        glDepthMask(GL_TRUE);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        glEnable(GL_DEPTH_TEST);
        // Faces stand back by more than half a line's width, so that their own edges show whole.
        glPolygonOffset(2.5F * static_cast<float>(pixelRatio), 16);

        setUniforms(camera, modelToClip(camera, model_.scene.origin, model_.scene.radius), theme, pixelRatio);
        drawPhoto();
        drawLayer(model_);
        const Vec2 size = camera.paneSize();
        setUniforms(camera,
                    glm::translate(glm::ortho(0.0, size.x, size.y, 0.0, -1e30, 1e30), toGlm(overlay_.scene.origin)),
                    theme, pixelRatio);
        glDisable(GL_DEPTH_TEST);
        drawLayer(overlay_);
        glBindVertexArray(0);
    }

private:
    /// Stands for four normalised bytes in a list of how many floats each attribute has.
    static constexpr GLint colour = 0;

    struct Layer {
        std::array<GLuint, 3> arrays{}, buffers{};
        PackedScene scene; ///< Without its vertices.
        std::size_t facetVertices = 0;
    };

    static void load(QOpenGLShaderProgram& program, const QString& name) {
        if (!program.addShaderFromSourceFile(QOpenGLShader::Vertex, ":/shaders/" + name + ".vert") ||
            !program.addShaderFromSourceFile(QOpenGLShader::Fragment, ":/shaders/" + name + ".frag") ||
            !program.link()) {
            throw std::runtime_error(program.log().toStdString());
        }
    }

    void describe(const Layer& layer, std::size_t part, std::size_t stride, std::initializer_list<GLint> attributes) {
        glBindVertexArray(layer.arrays.at(part));
        glBindBuffer(GL_ARRAY_BUFFER, layer.buffers.at(part));
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, quadIndices_);
        GLuint location = 0;
        std::size_t offset = 0;
        for (const GLint floats : attributes) {
            const bool isColour = floats == colour;
            glEnableVertexAttribArray(location);
            glVertexAttribPointer(location++, isColour ? 4 : floats, isColour ? GL_UNSIGNED_BYTE : GL_FLOAT,
                                  isColour ? GL_TRUE : GL_FALSE, static_cast<GLsizei>(stride), bufferOffset(offset));
            offset += isColour ? sizeof(Colour) : sizeof(float) * static_cast<std::size_t>(floats);
        }
    }

    template <class Value>
    void fill(GLuint buffer, std::vector<Value> values, GLenum usage) {
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(values.size() * sizeof(Value)), values.data(), usage);
    }

    void upload(Layer& layer, PackedScene scene, GLenum usage) {
        if (const std::size_t quads = std::max(scene.strokeRuns.back(), scene.spriteRuns.back());
            quads > indexedQuads_) {
            indexedQuads_ = 2 * quads;
            std::vector<GLuint> indices;
            indices.reserve(6 * indexedQuads_);
            for (GLuint first = 0; first < 4 * indexedQuads_; first += 4) {
                indices.insert(indices.end(), {first, first + 1, first + 2, first + 2, first + 1, first + 3});
            }
            fill(quadIndices_, std::move(indices), GL_STATIC_DRAW);
        }
        layer.facetVertices = scene.facets.size();
        fill(layer.buffers[0], std::move(scene.facets), usage);
        fill(layer.buffers[1], std::move(scene.strokes), usage);
        fill(layer.buffers[2], std::move(scene.sprites), usage);
        layer.scene = {{},           {},          {}, scene.opaqueVertices, scene.strokeRuns, scene.spriteRuns,
                       scene.origin, scene.radius};
    }

    void uploadAtlas() {
        const QImage& image = atlas_.image();
        glActiveTexture(GL_TEXTURE0);
        glBindTexture(GL_TEXTURE_2D, atlasTexture_);
        if (!std::exchange(atlasAllocated_, true)) {
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, image.width(), image.height(), 0, GL_RED, GL_UNSIGNED_BYTE,
                         image.constBits());
        }
        if (const QRect rows = atlas_.takeChanges(); !rows.isEmpty()) {
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, rows.y(), rows.width(), rows.height(), GL_RED, GL_UNSIGNED_BYTE,
                            image.constScanLine(rows.y()));
        }
    }

    void uploadPhoto() {
        glActiveTexture(GL_TEXTURE1);
        glBindTexture(GL_TEXTURE_2D, photoTexture_);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, photo_->width, photo_->height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     photo_->pixels.data());
        glGenerateMipmap(GL_TEXTURE_2D);
    }

    void drawPhoto() {
        if (!photo_) {
            return;
        }
        glActiveTexture(GL_TEXTURE1);
        glBindTexture(GL_TEXTURE_2D, photoTexture_);
        glActiveTexture(GL_TEXTURE0);
        photos_.bind();
        photos_.setUniformValue("picture", 1);
        photos_.setUniformValue("corner", toQt(photo_->corner - model_.scene.origin));
        photos_.setUniformValue("across", toQt(photo_->across));
        photos_.setUniformValue("down", toQt(photo_->down));
        glBindVertexArray(emptyArray_);
        glDepthMask(GL_FALSE);
        glDepthFunc(GL_ALWAYS);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }

    void setUniforms(const scene::Camera& camera, const glm::dmat4& toClip, Theme theme, double pixelRatio) {
        const glm::mat4 matrix(toClip);
        for (QOpenGLShaderProgram* program : {&facets_, &strokes_, &sprites_, &photos_}) {
            program->bind();
            glUniformMatrix4fv(program->uniformLocation("toClip"), 1, GL_FALSE, glm::value_ptr(matrix));
            program->setUniformValue("paneSize", QSizeF(camera.paneSize().x, camera.paneSize().y));
            program->setUniformValue("pixelRatio", static_cast<float>(pixelRatio));
        }
        const glm::vec4 eye(glm::normalize(glm::inverse(toClip) * glm::dvec4(0, 0, 1, 0)));
        strokes_.bind();
        strokes_.setUniformValue("eye", eye.x, eye.y, eye.z, eye.w);
        sprites_.bind();
        sprites_.setUniformValue("lift", toQt((12 * camera.unitsPerPixel()) * camera.towardEye()));
        sprites_.setUniformValue("plateColour", toQt(colourOf(scene::Ink::plate, theme)));
        facets_.bind();
        facets_.setUniformValue("toLight",
                                toQt(unit(0.55 * camera.towardEye() + 0.7 * camera.up() - 0.45 * camera.right())));
        facets_.setUniformValue("backColour", toQt(colourOf(scene::Ink::backFace, theme)));
    }

    void drawRun(QOpenGLShaderProgram& program, GLuint array, std::size_t from, std::size_t to, GLenum test) {
        if (to > from) {
            program.bind();
            program.setUniformValue("behind", static_cast<int>(test == GL_GREATER));
            glBindVertexArray(array);
            glDepthFunc(test);
            glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(6 * (to - from)), GL_UNSIGNED_INT,
                           bufferOffset(6 * from * sizeof(GLuint)));
        }
    }

    void drawQuads(QOpenGLShaderProgram& program, GLuint array, const Runs& runs) {
        drawRun(program, array, runs[0], runs[1], GL_LEQUAL);
        drawRun(program, array, 0, runs[0], GL_GREATER);
        drawRun(program, array, 0, runs[0], GL_LEQUAL);
        drawRun(program, array, runs[1], runs[2], GL_ALWAYS);
    }

    void drawLayer(const Layer& layer) {
        const auto opaque = static_cast<GLsizei>(layer.scene.opaqueVertices);
        glDepthMask(GL_FALSE);
        drawRun(strokes_, layer.arrays[1], layer.scene.strokeRuns[2], layer.scene.strokeRuns[3], GL_ALWAYS);
        glDepthMask(GL_TRUE);
        facets_.bind();
        glBindVertexArray(layer.arrays[0]);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glDepthFunc(GL_LEQUAL);
        glDrawArrays(GL_TRIANGLES, 0, opaque);
        glDepthMask(GL_FALSE);
        glDrawArrays(GL_TRIANGLES, opaque, static_cast<GLsizei>(layer.facetVertices) - opaque);
        glDisable(GL_POLYGON_OFFSET_FILL);
        drawQuads(strokes_, layer.arrays[1], layer.scene.strokeRuns);
        drawQuads(sprites_, layer.arrays[2], layer.scene.spriteRuns);
    }

    QOpenGLShaderProgram facets_, strokes_, sprites_, photos_;
    std::shared_ptr<const scene::Photo> photo_;
    Layer model_, overlay_;
    TextAtlas atlas_;
    GLuint quadIndices_ = 0, atlasTexture_ = 0, photoTexture_ = 0, emptyArray_ = 0;
    std::size_t indexedQuads_ = 0;
    bool atlasAllocated_ = false;
};

Renderer::Renderer() : pipeline_(std::make_unique<Pipeline>()) {}

Renderer::~Renderer() = default;

void Renderer::setModel(const scene::Scene& scene, Theme theme) {
    pipeline_->setModel(scene, theme);
}

void Renderer::draw(const scene::Camera& camera, const scene::Scene& overlay, Theme theme, double pixelRatio) {
    pipeline_->draw(camera, overlay, theme, pixelRatio);
}

} // namespace knarr::render
