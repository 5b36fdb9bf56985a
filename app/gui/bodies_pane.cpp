#include "gui/bodies_pane.hpp"

#include "changes/body_changes.hpp"
#include "gui/look.hpp"
#include "workshop/cut_list.hpp"

#include <QBoxLayout>
#include <QColorDialog>
#include <QHeaderView>
#include <QMenu>
#include <QTimer>
#include <QToolButton>
#include <QTreeWidget>

namespace knarr::gui {
namespace {

QIcon swatchOf(const QColor& colour) {
    QPixmap square(12, 12);
    square.fill(colour);
    return square;
}

QTreeWidget* makeList(const char* name, const QStringList& headers, int stretched) {
    auto* list = new QTreeWidget;
    list->setObjectName(name);
    list->setHeaderLabels(headers);
    list->setRootIsDecorated(false);
    list->setFocusPolicy(Qt::NoFocus);
    list->header()->setStretchLastSection(false);
    list->header()->setMinimumSectionSize(20);
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list->header()->setSectionResizeMode(stretched, QHeaderView::Stretch);
    return list;
}

} // namespace

BodiesPane::BodiesPane(Workspace& workspace)
    : workspace_(&workspace), bodies_(makeList("bodies", {"Body", "Material"}, 0)),
      cuts_(makeList("cuts", {"Count", "Cut list"}, 1)) {
    bodies_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    bodies_->setToolTip("Untick a body to hide it. Double-click its name or its material to change that.");
    cuts_->setSelectionMode(QAbstractItemView::NoSelection);
    connect(bodies_, &QTreeWidget::itemSelectionChanged, this, [this] { selectChosen(); });
    connect(bodies_, &QTreeWidget::itemDoubleClicked, this, [this](QTreeWidgetItem* item, int column) {
        const actions::BodyHandle body = handles_.at(static_cast<std::size_t>(bodies_->indexOfTopLevelItem(item)));
        workspace_->act([&] {
            column == 0 ? changes::askBodyName(workspace_->editor, body)
                        : changes::askBodyMaterial(workspace_->editor, {body});
        });
    });
    connect(bodies_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
        const actions::BodyHandle body = handles_.at(static_cast<std::size_t>(bodies_->indexOfTopLevelItem(item)));
        // Later, since the change rebuilds the list, and with it the item that is still handling the click.
        QTimer::singleShot(0, this, [this, body, hides = item->checkState(0) != Qt::Checked] {
            workspace_->act([&] {
                changes::changeLooks(workspace_->editor, {body}, hides ? "Hide body" : "Show body",
                                     [&](model::BodyLook& look) { look.isHidden = hides; });
            });
        });
    });
    const auto withChosen = [this](const std::function<void(const std::vector<actions::BodyHandle>&)>& act) {
        return [this, act] {
            workspace_->act([&] {
                chosen().empty() ? workspace_->editor.tell({.text = "First click a body in the list."}) : act(chosen());
            });
        };
    };
    auto* looks = new QHBoxLayout;
    addButton(*looks, "Name", "Give the selected body another name.",
              withChosen([this](const auto& bodies) { changes::askBodyName(workspace_->editor, bodies[0]); }));
    addButton(*looks, "Material", "Say what the selected bodies are made of.",
              withChosen([this](const auto& bodies) { changes::askBodyMaterial(workspace_->editor, bodies); }));
    addButton(*looks, "Colour", "Paint the selected bodies.", withChosen([this](const auto&) { askColour(); }));
    auto* whole = new QHBoxLayout;
    addButton(*whole, "Explode", "Show the bodies apart, with their names.", [this] { workspace_->run("explode"); });
    addButton(*whole, "Export list…", "Save the cut list for a spreadsheet, or as a PDF.",
              [this] { workspace_->run("export-cut-list"); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 4);
    layout->setSpacing(3);
    layout->addWidget(bodies_, 4);
    layout->addLayout(looks);
    layout->addWidget(cuts_, 3);
    layout->addLayout(whole);
    workspace.onRefresh([this] { refresh(); });
}

std::vector<actions::BodyHandle> BodiesPane::chosen() const {
    std::vector<actions::BodyHandle> bodies;
    for (QTreeWidgetItem* item : bodies_->selectedItems()) {
        bodies.push_back(handles_.at(static_cast<std::size_t>(bodies_->indexOfTopLevelItem(item))));
    }
    return bodies;
}

void BodiesPane::selectChosen() {
    selection_.clear();
    std::ranges::for_each(chosen(), [&](const actions::BodyHandle& body) {
        std::ranges::copy(body.items, std::back_inserter(selection_));
    });
    workspace_->act([&] { workspace_->editor.select(selection_); });
}

void BodiesPane::askColour() {
    auto* menu = new QMenu(this);
    menu->setObjectName("colours");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto paint = [this, bodies = chosen()](std::optional<std::uint32_t> colour) {
        workspace_->act([&] {
            changes::changeLooks(workspace_->editor, bodies, "Set colour",
                                 [&](model::BodyLook& look) { look.colour = colour; });
            workspace_->editor.select({});
        });
    };
    for (const auto& [name, colour] : {std::pair{"Pine", 0xE8CC93U},
                                       {"Oak", 0xC69C62U},
                                       {"Cherry", 0xB8704CU},
                                       {"Walnut", 0x856045U},
                                       {"Grey", 0xB4B8BEU},
                                       {"Red", 0xDB6A62U},
                                       {"Green", 0x86BC84U},
                                       {"Blue", 0x86ACD8U}}) {
        menu->addAction(swatchOf(QColor(colour)), name, [paint, colour = colour] { paint(colour); });
    }
    menu->addAction("Other…", [this, paint] {
        if (const QColor colour = QColorDialog::getColor(Qt::white, this); colour.isValid()) {
            paint(colour.rgb() & 0xFFFFFFU);
        }
    });
    menu->addAction("None", [paint] { paint(std::nullopt); });
    menu->popup(bodies_->mapToGlobal(bodies_->rect().bottomRight()));
}

void BodiesPane::listBodies() {
    const edit::Editor& editor = workspace_->editor;
    handles_ = actions::handlesOf(editor.document(), editor.solid());
    // Rows are kept, as a double click needs the one that its first click met.
    while (bodies_->topLevelItemCount() > std::ssize(handles_)) {
        delete bodies_->takeTopLevelItem(bodies_->topLevelItemCount() - 1);
    }
    for (int row = 0; const actions::BodyHandle& handle : handles_) {
        QTreeWidgetItem* item =
            row < bodies_->topLevelItemCount() ? bodies_->topLevelItem(row) : new QTreeWidgetItem(bodies_);
        const model::BodyLook& look = handle.body.look;
        item->setText(0, toQt(handle.body.name));
        item->setText(1, toQt(look.material));
        item->setIcon(0, swatchOf(look.colour ? QColor(*look.colour) : inkColour(scene::Ink::face, workspace_->theme)));
        item->setCheckState(0, look.isHidden ? Qt::Unchecked : Qt::Checked);
        ++row;
    }
}

void BodiesPane::listCuts() {
    const edit::Editor& editor = workspace_->editor;
    cuts_->clear();
    cuts_->headerItem()->setText(1, "Cut list (" + toQt(symbolOf(editor.document().units)) + ")");
    for (const workshop::Cut& cut : workshop::cutList(editor.solid().solid)) {
        const std::string size = workshop::sizeText(editor.document(), cut.size);
        auto* item = new QTreeWidgetItem(
            cuts_, {QString::number(cut.names.size()), toQt(cut.material.empty() ? size : size + ", " + cut.material)});
        item->setToolTip(1, "<p>" + toQt(workshop::namesOf(cut.names)).toHtmlEscaped());
    }
}

void BodiesPane::showSelection() {
    const edit::Editor& editor = workspace_->editor;
    const std::vector<actions::BodyHandle> selected =
        actions::handlesAmong(editor.document(), editor.solid(), selection_);
    for (int row = 0; const actions::BodyHandle& handle : handles_) {
        bodies_->topLevelItem(row++)->setSelected(
            std::ranges::any_of(selected, [&](const actions::BodyHandle& each) { return each.items == handle.items; }));
    }
}

/// Behind another tab it is not kept up to date, and being painted is the sign that it has come to the front.
void BodiesPane::paintEvent(QPaintEvent* /*event*/) {
    if (shown_ != workspace_->editor.history().current() || selection_ != workspace_->editor.selection()) {
        QTimer::singleShot(0, this, [this] { refresh(); });
    }
}

void BodiesPane::refresh() {
    const edit::Editor& editor = workspace_->editor;
    if (visibleRegion().isEmpty()) {
        return;
    }
    const QSignalBlocker quiet(bodies_);
    const bool hasChanged = std::exchange(shown_, editor.history().current()) != editor.history().current();
    if (hasChanged) {
        listBodies();
        listCuts();
    }
    if (std::exchange(selection_, editor.selection()) != editor.selection() || hasChanged) {
        showSelection();
    }
}

} // namespace knarr::gui
