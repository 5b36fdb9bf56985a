#include "io/drawings/picture_reader.hpp"

#include "helper/process_pool.hpp"
#include "helper/trace_requests.hpp"
#include "model/error.hpp"

namespace knarr::io {

Import readPicture(std::string bytes, const ImportOptions& options) {
    std::optional<helper::Tracing> tracing =
        helper::tracer().ask(helper::TracePicture{std::move(bytes)}, [&] { options.reached(0.5); });
    if (!tracing || !tracing->refusal.empty()) {
        throw model::InputError(tracing ? tracing->refusal : "the picture is damaged");
    }
    constexpr double longSide = 297;
    const double scale = longSide / std::max(tracing->size.x, tracing->size.y);
    const Vec2 size = scale * tracing->size;
    Import import;
    model::Document& document = import.document;
    for (const std::vector<Vec2>& stroke : tracing->strokes) {
        model::VertexId previous{};
        for (const Vec2 point : stroke) {
            const model::VertexId vertex =
                document.vertices.add({.at = {scale * point.x, size.y - scale * point.y, 0}});
            if (previous != model::VertexId{}) {
                document.edges.add({.ends = {previous, vertex}});
            }
            previous = vertex;
        }
    }
    document.picture = {{std::make_shared<const std::string>(std::move(tracing->sheet))},
                        {0, size.y, 0},
                        {size.x, 0, 0},
                        {0, -size.y, 0}};
    if (tracing->marksLeftOut > 0) {
        import.notes.skipped["letter or speck"] = tracing->marksLeftOut;
    }
    return import;
}

} // namespace knarr::io
