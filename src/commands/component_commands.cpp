#include "commands/commands.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

/// The first that the selection touches.
const model::Component* selectedComponent(const edit::Editor& editor) {
    const model::Document& document = editor.document();
    for (const model::VertexId vertex : document.components.empty()
                                            ? std::vector<model::VertexId>{}
                                            : actions::verticesOf(document, editor.selection())) {
        const auto found = std::ranges::find_if(
            document.components, [&](const auto& component) { return model::includes(component.vertices, vertex); });
        if (found != document.components.end()) {
            return &*found;
        }
    }
    return nullptr;
}

bool touchesComponent(const edit::Editor& editor) {
    return selectedComponent(editor) != nullptr;
}

void takeOutOfComponents(model::Document& document, std::vector<model::VertexId> vertices) {
    std::ranges::sort(vertices);
    for (model::Component& component : document.components) {
        std::erase_if(component.vertices, [&](auto vertex) { return std::ranges::binary_search(vertices, vertex); });
    }
}

void changeComponents(edit::Editor& editor, const std::string& name,
                      const std::function<void(model::Document&, std::vector<model::VertexId>)>& change) {
    model::Document document = editor.document();
    change(document, actions::verticesOf(document, editor.selection()));
    document.components.removeIf([](const model::Component& component) { return component.vertices.empty(); });
    editor.commit(std::move(document), name);
}

void makeComponent(edit::Editor& editor) {
    changeComponents(editor, "Make component", [](model::Document& document, std::vector<model::VertexId> vertices) {
        takeOutOfComponents(document, vertices);
        document.components.add({.name = fmt::format("component {}", model::number(document.components.nextId())),
                                 .vertices = std::move(vertices)});
    });
}

void addToComponent(edit::Editor& editor) {
    const model::ComponentId id = selectedComponent(editor)->id;
    changeComponents(editor, "Add to component",
                     [id](model::Document& document, const std::vector<model::VertexId>& vertices) {
                         takeOutOfComponents(document, vertices);
                         std::ranges::copy(vertices, std::back_inserter(document.components[id].vertices));
                     });
}

bool reachesOutOfComponent(const edit::Editor& editor) {
    const model::Component* component = selectedComponent(editor);
    return component != nullptr &&
           !std::ranges::all_of(actions::verticesOf(editor.document(), editor.selection()),
                                [&](auto vertex) { return model::includes(component->vertices, vertex); });
}

void renameComponent(edit::Editor& editor) {
    const model::Component& component = *selectedComponent(editor);
    editor.ask({"Name", component.name, {}, [&editor, id = component.id](const std::string& name) {
                    changeComponents(editor, "Rename component", [&](model::Document& document, const auto&) {
                        document.components[id].name = name;
                    });
                }});
}

Command componentLock(const std::string& part, std::string help, bool model::Component::Locks::*lock) {
    const auto toggle = [lock, part](edit::Editor& editor) {
        const model::ComponentId id = selectedComponent(editor)->id;
        const bool locking = !(editor.document().components[id].locks.*lock);
        changeComponents(editor, (locking ? "Lock " : "Free ") + part, [&](model::Document& document, const auto&) {
            document.components[id].locks.*lock = locking;
        });
    };
    return {"lock-" + part,
            "Constrain/Component",
            "Lock " + part,
            "",
            std::move(help),
            toggle,
            touchesComponent,
            [lock](const edit::Editor& editor) {
                return touchesComponent(editor) && selectedComponent(editor)->locks.*lock;
            },
            {},
            true};
}

} // namespace

void addComponentCommands(Commands& commands) {
    using Locks = model::Component::Locks;
    const char* menu = "Constrain/Component";
    commands.push_back({"component",
                        menu,
                        "Make component",
                        "Ctrl+G",
                        "Group the selection, so that it keeps its shape and moves as one.",
                        makeComponent,
                        [](const edit::Editor& editor) {
                            return actions::verticesOf(editor.document(), editor.selection()).size() >= 3 &&
                                   !touchesComponent(editor);
                        },
                        {},
                        {},
                        true});
    commands.push_back({"component-add",
                        menu,
                        "Add to component",
                        "",
                        "Put the rest of the selection into the component that it touches.",
                        addToComponent,
                        reachesOutOfComponent,
                        {},
                        {},
                        true});
    commands.push_back(
        {"component-remove",
         menu,
         "Take out",
         "Ctrl+Shift+G",
         "Take the selected vertices out of their component; all of them, to dissolve it.",
         [](edit::Editor& editor) { changeComponents(editor, "Take out of component", takeOutOfComponents); },
         touchesComponent,
         {},
         {},
         true});
    commands.push_back({"component-select",
                        menu,
                        "Select component",
                        "",
                        "Select the whole of the component.",
                        [](edit::Editor& editor) {
                            editor.select(
                                actions::itemsSpannedBy(editor.document(), selectedComponent(editor)->vertices));
                        },
                        touchesComponent,
                        {},
                        {},
                        true});
    commands.push_back({"component-rename", menu, "Rename…", "", "Give the component another name.", renameComponent,
                        touchesComponent});
    commands.push_back(
        componentLock("scale", "Whether the solver may make the component larger or smaller.", &Locks::scale));
    commands.push_back(componentLock(
        "proportions", "Whether the solver may stretch the component along each of its axes.", &Locks::axisScales));
    commands.push_back(componentLock("position", "Whether the component's middle may move.", &Locks::position));
    commands.push_back(componentLock("rotation", "Whether the component may turn.", &Locks::rotation));
}

} // namespace knarr::commands
