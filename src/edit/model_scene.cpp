#include "edit/model_scene.hpp"

#include "drawing/segments.hpp"
#include "edit/annotations.hpp"
#include "edit/marks.hpp"
#include "edit/range_overlay.hpp"
#include "edit/stage_scene.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::edit {
namespace {

class ModelSceneBuilder {
public:
    explicit ModelSceneBuilder(const SceneSource& source)
        : source_(source), document_(*source.document), topology_(document_), selection_(source.selection) {
        model::makeSet(selection_);
    }

    Scene build() {
        addStage(document_, source_.settings, scene_);
        for (const model::Face& face : document_.faces) {
            addFace(face);
        }
        for (const model::Edge& edge : document_.edges) {
            addEdge(edge);
        }
        for (const model::Vertex& vertex : document_.vertices) {
            addVertex(vertex);
        }
        return std::move(scene_);
    }

private:
    [[nodiscard]] bool isSelected(const Item& item) const { return std::ranges::binary_search(selection_, item); }

    void addFace(const model::Face& face) {
        // Faces that are switched off still hide lines, so they are drawn with no colour.
        const float opacity = source_.settings.faces || isSelected(face.id) ? 1 : 0;
        const geometry::Plane plane = planeOf(document_, face);
        const auto shrunk = [&](model::VertexId vertex) {
            return mix(document_.at(vertex), plane.origin, source_.settings.faceShrink);
        };
        for (const auto& [a, b, c] : trianglesOf(document_, face)) {
            scene_.facets.push_back({{shrunk(a), shrunk(b), shrunk(c)},
                                     {plane.normal, plane.normal, plane.normal},
                                     isSelected(face.id) ? Ink::selected : Ink::face,
                                     opacity});
        }
    }

    void addEdge(const model::Edge& edge) {
        const bool selected = isSelected(edge.id);
        Pen pen = selected ? Pen{Ink::selected, 4} : penForEdge(topology_.usesOf(edge.id).size());
        const bool showsHidden = source_.settings.hiddenLines || selected;
        const Vec3& a = document_.at(edge.ends[0]);
        const Vec3& b = document_.at(edge.ends[1]);
        pen.behind = source_.showsMarks ? Behind::same : showsHidden ? Behind::dashed : Behind::gone;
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
        const Behind behind = source_.showsMarks             ? Behind::same
                              : source_.settings.hiddenLines ? Behind::dashed
                                                             : Behind::gone;
        if (isSelected(vertex.id)) {
            scene_.markers.push_back({vertex.at, vertex.locked ? Shape::triangle : Shape::disc, Ink::selected, 12});
        } else if (vertex.locked) {
            scene_.markers.push_back({vertex.at, Shape::triangle, Ink::fixedVertex, 12, behind});
        } else if (document_.vertices.size() <= mostDots || topology_.spokesAt(vertex.id).size() < 2) {
            const bool fixed = source_.analysis && source_.analysis->isFixed(vertex.id);
            scene_.markers.push_back({vertex.at, fixed ? Shape::square : Shape::disc,
                                      fixed ? Ink::fixedVertex : Ink::freeVertex, 6.5F, behind});
        }
    }

    const SceneSource& source_;
    const model::Document& document_;
    model::Topology topology_;
    Items selection_;
    Scene scene_;
};

} // namespace

SceneSource::SceneSource(const Editor& editor, std::size_t pane)
    : document(editor.shown()), settings(editor.settings), selection(editor.selection()), analysis(editor.analysis()),
      showsMarks(edit::showsMarks(*document, editor.camera(pane))) {}

Pen penForEdge(std::size_t faceCount) {
    constexpr std::array<Pen, 4> pens{
        {{Ink::wireEdge, 3.6F}, {Ink::sheetEdge, 2.5F}, {Ink::solidEdge, 1.4F}, {Ink::crowdedEdge, 4.8F}}};
    return pens[std::min<std::size_t>(faceCount, 3)];
}

Scene buildModelScene(const SceneSource& source) {
    return ModelSceneBuilder(source).build();
}

void drawOverlay(const Editor& editor, std::size_t pane, Overlay& overlay) {
    const model::Document& document = *editor.shown();
    if (const std::shared_ptr<const Notice>& notice = editor.notice()) {
        const Ink ink = notice->tone == Notice::Tone::problem ? Ink::fault : Ink::hover;
        for (const Item& item : notice->items) {
            overlay.highlight(document, item, ink);
        }
        for (const auto& [edge, from, to] : notice->stretches) {
            if (document.edges.contains(edge)) {
                const bool dashed = showsMarks(document, editor.camera(pane)) &&
                                    drawing::isHiddenAt(document.drawing->hidden, edge, (from + to) / 2);
                overlay.line(pointOn(document, edge, from), pointOn(document, edge, to), {ink, 5, dashed});
            }
        }
    }
    for (const Item& item : editor.spotlight) {
        overlay.highlight(document, item, Ink::hover);
    }
    if (const std::shared_ptr<const Analysis>& analysis = editor.analysis();
        analysis && analysis->of == editor.shown()) {
        for (const model::Defect& defect : analysis->defects) {
            overlay.highlight(document, defect.edges.empty() ? Item(defect.faces[0]) : Item(defect.edges[0]),
                              Ink::fault);
        }
    }
    const std::vector<Annotation> annotations = drawAnnotations(editor, overlay);
    if (const RangeDetail* detail = editor.ranges().focused(); detail != nullptr && detail->of == editor.shown()) {
        const auto own = std::ranges::find(annotations, detail->range.name, [&](const Annotation& each) {
            return document.constraints[each.constraint].name;
        });
        drawRange(editor, *detail, own != annotations.end() ? own->shape : std::nullopt, nullptr, overlay);
    }
    editor.tool().draw(overlay);
    for (std::size_t rank = 0; editor.settings.ids && rank < document.vertices.size(); ++rank) {
        const model::Vertex& vertex = document.vertices.atRank(rank);
        overlay.label(overlay.camera().toScreen(vertex.at) + Vec2{15, -13}, std::to_string(model::number(vertex.id)),
                      Ink::reference);
    }
}

} // namespace knarr::edit
