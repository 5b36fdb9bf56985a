#include "commands/commands.hpp"
#include "io/support/text.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

/// The one body that the selection is on.
model::Body selectedBody(const edit::Editor& editor) {
    const model::Document& document = editor.document();
    std::vector<model::VertexId> selected = actions::verticesOf(document, editor.selection());
    std::ranges::sort(selected);
    std::vector<model::Body> bodies = bodiesOf(document);
    std::erase_if(bodies, [&](const model::Body& body) {
        return std::ranges::none_of(
            actions::verticesOf(document, actions::itemsOf(body.faces())),
            [&](model::VertexId vertex) { return std::ranges::binary_search(selected, vertex); });
    });
    if (bodies.size() != 1) {
        throw model::InputError("select a face, an edge or a corner of just one body");
    }
    return bodies.front();
}

void renameBody(edit::Editor& editor, const model::Body& body, const std::string& name) {
    model::Document document = editor.document();
    if (name.empty()) {
        throw model::InputError("type a name, such as lid or left side");
    }
    if (name != body.name && std::ranges::count(bodiesOf(document), name, &model::Body::name) > 0) {
        throw model::InputError(fmt::format("another body is called \"{}\"", name));
    }
    nameBody(document, body.faces(), name);
    dropUnusedBodyNames(document);
    editor.commit(std::move(document), "Name body");
    editor.tell({edit::Notice::Tone::success, fmt::format("The body is now \"{}\", in exports too.", name)});
}

void askBodyName(edit::Editor& editor) {
    const model::Body body = selectedBody(editor);
    editor.ask({"Name of the body", body.name, {}, [&editor, body](const std::string& text) {
                    renameBody(editor, body, std::string(io::trimmed(text)));
                }});
}

} // namespace

void addBodyCommands(Commands& commands) {
    commands.push_back({"name-body", "Edit", "Name body…", "",
                        "Name the body that the selection is on. Reports and exported files use the name.", askBodyName,
                        hasGeometrySelected});
}

} // namespace knarr::commands
