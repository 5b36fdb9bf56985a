#include "present/model_scene.hpp"

#include "actions/marks.hpp"
#include "actions/paper.hpp"
#include "drawing/segments.hpp"
#include "edit/quantities.hpp"
#include "model/body_looks.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "present/annotations.hpp"
#include "present/construction_scene.hpp"
#include "present/exploded.hpp"
#include "present/highlight.hpp"
#include "present/range_overlay.hpp"
#include "present/stage_scene.hpp"

namespace knarr::present {
namespace {

class ModelSceneBuilder {
public:
    explicit ModelSceneBuilder(const SceneSource& source)
        : source_(source), document_(source.built->solid), topology_(document_), selection_(source.selection),
          explosion_(document_, source.settings.spread) {
        model::makeSet(selection_);
    }

    scene::Scene build() {
        addStage(document_, source_.settings, source_.showsMarks && actions::isFlatSketch(document_), scene_);
        for (const model::Face& face : document_.faces) {
            addFace(face);
        }
        for (const model::Edge& edge : document_.edges) {
            if (!isOfHiddenBody(document_, edge.ends[0])) {
                isSmooth(edge.id) ? addOutline(edge) : addEdge(edge);
            }
        }
        if (source_.settings.spread > 0) {
            return std::move(scene_);
        }
        for (std::size_t rank = 0; rank < source_.drawnVertices; ++rank) {
            if (const model::Vertex& vertex = document_.vertices.atRank(rank); !isOfHiddenBody(document_, vertex.id)) {
                addVertex(vertex);
            }
        }
        addConstructions(*source_.built, actions::idsIn<model::StepId>(selection_), source_.settings.hiddenLines,
                         scene_);
        return std::move(scene_);
    }

private:
    [[nodiscard]] Vec3 placeOf(model::VertexId vertex) const {
        return document_.at(vertex) + explosion_.shiftOf(vertex);
    }

    [[nodiscard]] bool isSelected(const actions::Item& item) const {
        return std::ranges::binary_search(selection_, item);
    }

    [[nodiscard]] bool isSmooth(model::EdgeId edge) const {
        return std::ranges::binary_search(source_.built->smoothEdges, edge);
    }

    /// The mean of the facets of one curved surface that meet there.
    [[nodiscard]] Vec3 normalAt(const model::Face& face, const Vec3& own, model::VertexId vertex) const {
        std::vector<model::FaceId> fan{face.id};
        Vec3 sum = own;
        for (std::size_t i = 0; i < fan.size() && !source_.built->smoothEdges.empty(); ++i) {
            for (const model::Topology::Spoke& spoke : topology_.spokesAt(vertex)) {
                const std::span<const model::Topology::Use> uses = topology_.usesOf(spoke.edge);
                if (uses.size() == 2 && (uses[0].face == fan[i] || uses[1].face == fan[i]) && isSmooth(spoke.edge)) {
                    if (const model::FaceId next = uses[uses[0].face == fan[i] ? 1 : 0].face;
                        !model::includes(fan, next)) {
                        sum += planeOf(document_, document_.faces[fan.emplace_back(next)]).normal;
                    }
                }
            }
        }
        return unit(sum);
    }

    void addFace(const model::Face& face) {
        const auto maker = source_.built->makers.find(face.id);
        const bool selected = isSelected(face.id) ||
                              (!selection_.empty() && isSelected(source_.built->surfaceOf(face.id).drawnFace)) ||
                              (maker != source_.built->makers.end() && isSelected(maker->second));
        // Faces that are switched off still hide lines, so they are drawn with no colour.
        const float opacity = source_.settings.faces || selected ? 1 : 0;
        const geometry::Plane plane = planeOf(document_, face);
        normals_.push_back(plane.normal);
        const model::BodyLook* look = lookAt(document_, face.loops[0][0]);
        if (look != nullptr && look->isHidden) {
            return;
        }
        const auto known = source_.built->surfaceOfFace.find(face.id);
        const solid::Surface* surface = known == source_.built->surfaceOfFace.end()
                                            ? nullptr
                                            : &source_.built->surfaces[model::number(known->second)];
        const auto normalOf = [&](model::VertexId vertex) {
            if (surface == nullptr || surface->isFlat()) {
                return surface != nullptr && source_.built->hasBooleans ? plane.normal
                                                                        : normalAt(face, plane.normal, vertex);
            }
            if (surface->isFree) {
                return normalAt(face, plane.normal, vertex);
            }
            // A little way into the facet, since a cone has no normal at its tip.
            const Vec3 normal = surface->normalAt(mix(document_.at(vertex), plane.origin, 1e-3));
            return dot(normal, plane.normal) < 0 ? -normal : normal;
        };
        const auto shrunk = [&](model::VertexId vertex) {
            return mix(document_.at(vertex), plane.origin, source_.settings.faceShrink) + explosion_.shiftOf(vertex);
        };
        for (const auto& [a, b, c] : trianglesOf(document_, face)) {
            scene_.facets.push_back({{shrunk(a), shrunk(b), shrunk(c)},
                                     {normalOf(a), normalOf(b), normalOf(c)},
                                     selected ? scene::Ink::selected : scene::Ink::face,
                                     opacity,
                                     selected || look == nullptr ? std::nullopt : look->colour});
        }
    }

    void addOutline(const model::Edge& edge) {
        const std::span<const model::Topology::Use> uses = topology_.usesOf(edge.id);
        scene::Pen pen = penForEdge(2);
        pen.behind = source_.settings.hiddenLines ? scene::Behind::dashed : scene::Behind::gone;
        if (uses.size() == 2) {
            const std::array flanks{normals_[document_.faces.rank(uses[0].face)],
                                    normals_[document_.faces.rank(uses[1].face)]};
            scene_.strokes.push_back({placeOf(edge.ends[0]), placeOf(edge.ends[1]), pen, flanks});
        }
    }

    void addEdge(const model::Edge& edge) {
        const bool selected = isSelected(edge.id);
        scene::Pen pen = selected ? scene::Pen{scene::Ink::selected, 4} : penForEdge(topology_.usesOf(edge.id).size());
        if (!selected && std::ranges::binary_search(source_.built->sketchEdges, edge.id)) {
            pen = {scene::Ink::guide, 1.6F};
        }
        const bool showsHidden = source_.settings.hiddenLines || selected;
        const Vec3 a = placeOf(edge.ends[0]);
        const Vec3 b = placeOf(edge.ends[1]);
        pen.behind = source_.showsMarks ? scene::Behind::same
                     : showsHidden      ? scene::Behind::dashed
                                        : scene::Behind::gone;
        double from = 0;
        for (const model::Stretch& mark : source_.showsMarks ? drawing::marksOn(document_.drawing->hidden, edge.id)
                                                             : std::span<const model::Stretch>{}) {
            if (mark.from > from) {
                scene_.strokes.push_back({mix(a, b, from), mix(a, b, mark.from), pen});
            }
            if (showsHidden) {
                scene_.strokes.push_back({mix(a, b, mark.from), mix(a, b, mark.to), {pen.ink, 0.7F * pen.width, true}});
            }
            from = mark.to;
        }
        if (from < 1) {
            scene_.strokes.push_back({mix(a, b, from), b, pen});
        }
    }

    void addVertex(const model::Vertex& vertex) {
        // On a dense mesh the dots would cover the faces.
        constexpr std::size_t mostDots = 600;
        const scene::Behind behind = source_.showsMarks             ? scene::Behind::same
                                     : source_.settings.hiddenLines ? scene::Behind::dashed
                                                                    : scene::Behind::gone;
        if (isSelected(vertex.id)) {
            scene_.markers.push_back(
                {vertex.at, vertex.locked ? scene::Shape::triangle : scene::Shape::disc, scene::Ink::selected, 12});
        } else if (vertex.locked) {
            scene_.markers.push_back({vertex.at, scene::Shape::triangle, scene::Ink::fixedVertex, 12, behind});
        } else if (source_.drawnVertices <= mostDots || topology_.spokesAt(vertex.id).size() < 2) {
            const bool fixed = source_.analysis && source_.analysis->isFixed(vertex.id);
            scene_.markers.push_back({vertex.at, fixed ? scene::Shape::square : scene::Shape::disc,
                                      fixed ? scene::Ink::fixedVertex : scene::Ink::freeVertex, 6.5F, behind});
        }
    }

    const SceneSource& source_;
    const model::Document& document_;
    model::Topology topology_;
    actions::Items selection_;
    Explosion explosion_;
    std::vector<Vec3> normals_; ///< Of the faces so far.
    scene::Scene scene_;
};

} // namespace

SceneSource::SceneSource(const edit::Editor& editor, std::size_t pane)
    : built(editor.built()), drawnVertices(editor.shown()->vertices.size()), settings(editor.settings),
      selection(editor.selection()), analysis(editor.analysis()),
      showsMarks(actions::showsMarks(*editor.shown(), editor.panes.camera(pane))) {}

scene::Pen penForEdge(std::size_t faceCount) {
    constexpr std::array<scene::Pen, 4> pens{{{scene::Ink::wireEdge, 3.6F},
                                              {scene::Ink::sheetEdge, 2.5F},
                                              {scene::Ink::solidEdge, 1.4F},
                                              {scene::Ink::crowdedEdge, 4.8F}}};
    return pens[std::min<std::size_t>(faceCount, 3)];
}

scene::Scene buildModelScene(const SceneSource& source) {
    return ModelSceneBuilder(source).build();
}

void drawBox(const geometry::Box& box, const scene::Pen& pen, scene::Overlay& overlay) {
    for (std::size_t edge = 0; edge < 12; ++edge) {
        const std::size_t axis = edge / 4;
        Vec3 from = box.low;
        from[(axis + 1) % 3] = (edge % 2 == 0 ? box.low : box.high)[(axis + 1) % 3];
        from[(axis + 2) % 3] = (edge % 4 < 2 ? box.low : box.high)[(axis + 2) % 3];
        Vec3 to = from;
        to[axis] = box.high[axis];
        overlay.line(from, to, pen);
    }
}

void drawOverlay(const edit::Editor& editor, std::size_t pane, scene::Overlay& overlay) {
    const model::Document& document = editor.built()->solid;
    if (editor.settings.spread > 0) {
        editor.tool().draw(overlay);
        return;
    }
    if (const std::shared_ptr<const edit::Notice>& notice = editor.messages.notice()) {
        const scene::Ink ink = notice->tone == edit::Notice::Tone::problem ? scene::Ink::fault : scene::Ink::hover;
        for (const actions::Item& item : notice->items) {
            highlight(document, item, ink, overlay);
        }
        std::ranges::for_each(notice->spots,
                              [&](const Vec3& spot) { overlay.marker(spot, scene::Shape::ring, ink, 22); });
        std::ranges::for_each(notice->lines, [&](const auto& line) { overlay.line(line[0], line[1], {ink, 5}); });
        for (const auto& [edge, from, to] : notice->stretches) {
            if (document.edges.contains(edge)) {
                const bool dashed = actions::showsMarks(document, editor.panes.camera(pane)) &&
                                    drawing::isHiddenAt(document.drawing->hidden, edge, (from + to) / 2);
                overlay.line(pointOn(document, edge, from), pointOn(document, edge, to), {ink, 5, dashed});
            }
        }
    }
    for (const actions::Item& item : editor.spotlight) {
        highlightItem(editor, item, scene::Ink::hover, overlay);
    }
    if (const std::shared_ptr<const edit::Analysis>& analysis = editor.analysis();
        analysis && analysis->of == editor.shown()) {
        for (const auto& [box, text] : analysis->overlaps) {
            drawBox(box, {scene::Ink::fault, 3}, overlay);
            overlay.labelNear(overlay.camera().toScreen(box.centre()), text, scene::Ink::fault);
        }
        // The facets of curves are not those that were analysed.
        for (const model::Defect& defect :
             editor.built()->surfaces.empty() ? std::span(analysis->defects) : std::span<const model::Defect>{}) {
            if (defect.kind != model::DefectKind::overlap) {
                highlight(document,
                          defect.edges.empty() ? actions::Item(defect.faces[0]) : actions::Item(defect.edges[0]),
                          scene::Ink::fault, overlay);
            }
        }
    }
    if (const std::shared_ptr<const edit::Analysis>& analysis = editor.analysis();
        analysis && analysis->of == editor.shown()) {
        constexpr std::size_t mostShown = 12;
        for (const auto& [from, to] :
             std::span(analysis->thinPlaces).first(std::min(analysis->thinPlaces.size(), mostShown))) {
            overlay.line(from, to, {scene::Ink::limit, 4});
            overlay.marker(mix(from, to, 0.5), scene::Shape::ring, scene::Ink::limit, 18);
            overlay.labelNear(overlay.camera().toScreen(mix(from, to, 0.5)),
                              "only " + edit::lengthText(editor, distance(from, to)), scene::Ink::limit);
        }
    }
    for (const construct::Problem& problem : editor.built()->problems) {
        if (problem.place) {
            overlay.marker(*problem.place, scene::Shape::ring, scene::Ink::fault, 22);
            overlay.labelNear(overlay.camera().toScreen(*problem.place), problem.text, scene::Ink::fault);
        }
    }
    for (const construct::Problem& remark : editor.built()->remarks) {
        overlay.marker(remark.place.value_or(Vec3{}), scene::Shape::ring, scene::Ink::limit, 22);
        overlay.labelNear(overlay.camera().toScreen(remark.place.value_or(Vec3{})), remark.text, scene::Ink::limit);
    }
    const std::vector<Annotation> annotations = drawAnnotations(editor, overlay);
    if (const edit::RangeDetail* detail = editor.ranges().focused();
        detail != nullptr && detail->of == editor.shown()) {
        const auto own = std::ranges::find(annotations, detail->range.name, [&](const Annotation& each) {
            return document.constraints[each.constraint].name;
        });
        drawRange(editor, *detail,
                  own != annotations.end() && own->shape ? *own->shape : trackOf(editor, *detail, overlay.camera()),
                  nullptr, overlay);
    }
    editor.tool().draw(overlay);
    if (editor.settings.constraints) {
        labelConstructions(editor, overlay);
    }
    for (std::size_t rank = 0; editor.settings.ids && rank < document.vertices.size(); ++rank) {
        const model::Vertex& vertex = document.vertices.atRank(rank);
        overlay.label(overlay.camera().toScreen(vertex.at) + Vec2{15, -13}, std::to_string(model::number(vertex.id)),
                      scene::Ink::reference);
    }
}

} // namespace knarr::present
