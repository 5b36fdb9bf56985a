#include "gui/main_window.hpp"

#include "gui/bodies_pane.hpp"
#include "gui/command_search.hpp"
#include "gui/dials_pane.hpp"
#include "gui/features_pane.hpp"
#include "gui/figure_sources.hpp"
#include "gui/help_pane.hpp"
#include "gui/image_area.hpp"
#include "gui/look.hpp"
#include "gui/menus.hpp"
#include "gui/offers_pane.hpp"
#include "gui/photo_file.hpp"
#include "gui/preferences.hpp"
#include "gui/recipe_pane.hpp"
#include "gui/region_map.hpp"
#include "gui/values_pane.hpp"
#include "gui/viewport.hpp"

#include <QApplication>
#include <QCloseEvent>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>
#include <QTimer>

namespace knarr::gui {

MainWindow::MainWindow() : file_(workspace_, *this) {
    file_.addCommands();
    addPhotoCommands(workspace_, *this);
    addFigureCommands(workspace_, *this);
    workspace_.commands.push_back(
        {.id = "joint-map",
         .menu = "Measure",
         .title = "Map both values",
         .help = "Show which pairs of the two selected dimensions are valid, and drag a point among them.",
         .run = [this](edit::Editor&) { map_->open(); },
         .enabled = [](const edit::Editor& editor) { return editor.chosenValues().size() == 2; },
         .contextual = true});
    addLayoutCommands();
    addHelpCommands();
    setWindowIcon(iconNamed("knarr", render::Theme::light));
    addMenusAndToolbar(*this, workspace_);
    file_.addRecentMenu();
    setAcceptDrops(true);
    image_ = new ImageArea(workspace_);
    search_ = new CommandSearch(workspace_, image_);
    map_ = new RegionMap(workspace_, image_);
    setCentralWidget(image_);
    image_->keepClearOf(*map_);
    addPane("Dials", Qt::RightDockWidgetArea, makeDialsPane(workspace_))->hide();
    QDockWidget* help = addPane("Help", Qt::RightDockWidgetArea, new HelpPane(workspace_));
    QDockWidget* offers = addPane("Constrain", Qt::LeftDockWidgetArea, new OffersPane(workspace_));
    QDockWidget* values = addPane("Dimensions", Qt::LeftDockWidgetArea, new ValuesPane(workspace_));
    tabifyDockWidget(values, addPane("Features", Qt::LeftDockWidgetArea, new FeaturesPane(workspace_)));
    tabifyDockWidget(values, addPane("Bodies", Qt::LeftDockWidgetArea, new BodiesPane(workspace_)));
    tabifyDockWidget(values, addPane("Steps", Qt::LeftDockWidgetArea, new RecipePane(workspace_)));
    values->raise();
    addStatusLine();
    resize(QSize(1440, 880).boundedTo(screen()->availableSize()));
    const int tabs = fontMetrics().horizontalAdvance("DimensionsFeaturesBodiesSteps") + 104;
    resizeDocks({values, help}, {std::max(tabs, 300), 232}, Qt::Horizontal);
    resizeDocks({offers, values}, {230, 520}, Qt::Vertical);
    firstLayout_ = saveState();
    connect(help->toggleViewAction(), &QAction::toggled, this,
            [this](bool isShown) { helpStoodAside_ = helpStoodAside_ && !isShown; });
    restorePreferences(*this, workspace_);
    applyTheme(workspace_.theme);
    workspace_.onRefresh([this] {
        followGuide();
        setWindowTitle(file_.title() + "[*] – Knarr");
        setWindowModified(workspace_.editor.history().isModified());
    });
}

MainWindow::~MainWindow() {
    // The widgets use the workspace, which would otherwise go first.
    workspace_.stopRefreshing();
    qDeleteAll(findChildren<QDockWidget*>());
    delete image_;
}

void MainWindow::start(const std::optional<std::filesystem::path>& file) {
    show();
    image_->activeViewport().setFocus();
    workspace_.act([&] {
        if (file) {
            wasGuided_ = true;
            followGuide();
            layout()->activate();
            file_.open(*file);
        } else {
            file_.openFirstModel();
            file_.offerRecovery();
        }
    });
}

void MainWindow::followGuide() {
    if (std::exchange(wasGuided_, workspace_.guide.has_value()) && !workspace_.guide) {
        auto* help = findChild<QDockWidget*>("HelpPane");
        helpStoodAside_ = helpStoodAside_ || !help->isHidden();
        help->hide();
    }
}

void MainWindow::addLayoutCommands() {
    workspace_.commands.push_back({"dark",
                                   "View",
                                   "-Dark theme",
                                   "",
                                   "Use light lines on a dark ground.",
                                   [this](edit::Editor&) {
                                       workspace_.theme = workspace_.theme == render::Theme::dark ? render::Theme::light
                                                                                                  : render::Theme::dark;
                                       applyTheme(workspace_.theme);
                                   },
                                   {},
                                   [this](const edit::Editor&) { return workspace_.theme == render::Theme::dark; }});
    for (const std::string title :
         {"Constrain", "Dimensions", "Features", "Bodies", "Steps", "View", "Dials", "Help"}) {
        const auto pane = [this, name = toQt(title + "Pane")] {
            QWidget* dock = findChild<QDockWidget*>(name, Qt::FindDirectChildrenOnly);
            return dock != nullptr || image_ == nullptr ? dock : image_->findChild<QWidget*>(name);
        };
        workspace_.commands.push_back(
            {"pane-" + toQt(title).toLower().toStdString(),
             "View/Panes",
             title,
             "",
             "Show or hide this pane.",
             [pane](edit::Editor&) { pane()->setVisible(pane()->isHidden()); },
             {},
             [pane](const edit::Editor&) { return pane() != nullptr && !pane()->isHidden(); }});
    }
    workspace_.commands.push_back({"reset-layout", "View/Panes", "-Reset the layout", "",
                                   "Put the panes back where they were at first.", [this](edit::Editor&) {
                                       restoreState(firstLayout_);
                                       findChild<QWidget*>("ViewPane")->show();
                                   }});
}

void MainWindow::addHelpCommands() {
    workspace_.commands.push_back({"search", "Help", "Find a command…", "Ctrl+K; /",
                                   "Find any command by typing a word for it.",
                                   [this](edit::Editor&) { search_->open(); }});
    workspace_.commands.push_back({"first-model", "Help", "Your first model", "",
                                   "Start again from the cube, with steps to follow.", [this](edit::Editor&) {
                                       if (file_.mayDiscard()) {
                                           file_.openFirstModel();
                                           findChild<QDockWidget*>("HelpPane")->show();
                                       }
                                   }});
    workspace_.commands.push_back(
        {"help", "Help", "Search the help", "F1", "Show the help pane and search it.", [this](edit::Editor&) {
             findChild<QDockWidget*>("HelpPane")->show();
             findChild<QLineEdit*>("helpSearch")->setFocus();
         }});
    workspace_.commands.push_back(
        {"about", "Help", "About Knarr", "", "The version and the licence.", [this](edit::Editor&) {
             QMessageBox::about(this, "About Knarr",
                                "<b>Knarr " KNARR_VERSION "</b><p>A solid modeler in which you draw the object."
                                "<p>Free software under the GNU General Public License, version 3 or later.");
         }});
}

QDockWidget* MainWindow::addPane(const QString& title, Qt::DockWidgetArea area, QWidget* content) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(title + "Pane");
    dock->setWidget(content);
    dock->setFeatures(QDockWidget::DockWidgetMovable | QDockWidget::DockWidgetClosable);
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::addStatusLine() {
    auto* next = new QLabel;
    auto* counts = new QLabel;
    next->setObjectName("status");
    next->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    next->setTextFormat(Qt::PlainText);
    counts->setObjectName("verdict");
    counts->setTextFormat(Qt::PlainText);
    // Two lines at all times, so that a long sentence neither is cut off nor moves the image.
    for (QLabel* label : {next, counts}) {
        label->setFixedHeight(2 * label->fontMetrics().lineSpacing() + 2);
        label->setWordWrap(true);
    }
    counts->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setContentsMargins(4, 0, 4, 0);
    statusBar()->addWidget(next, 1);
    statusBar()->addPermanentWidget(counts);
    workspace_.onRefresh([this, next, counts] {
        next->setText(toQt(workspace_.editor.tool().status()));
        const std::shared_ptr<const edit::Analysis>& analysis = workspace_.editor.analysis();
        const QString verdict = analysis ? toQt(analysis->summary()) : "";
        counts->setText(counts->fontMetrics().elidedText(verdict, Qt::ElideRight, 640) +
                        (verdict.isEmpty() ? "" : "   |   ") +
                        toQt(model::counted(workspace_.editor.built()->faceCount(), "face")));
        counts->setFixedWidth(std::min(counts->fontMetrics().horizontalAdvance(counts->text()) + 12, 420));
        counts->setToolTip(verdict.isEmpty() ? "" : "<p>" + verdict.toHtmlEscaped());
    });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(file_.mayDiscard());
    // The next start has the guide again.
    if (event->isAccepted() && helpStoodAside_) {
        findChild<QDockWidget*>("HelpPane")->show();
    }
    savePreferences(*this, workspace_);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program that the file comes from is not kept waiting by a question.
    QTimer::singleShot(0, this, [this, name = event->mimeData()->urls().value(0).toLocalFile()] {
        workspace_.act([&] {
            if (file_.mayDiscard()) {
                file_.open(toPath(name));
            }
        });
    });
    event->acceptProposedAction();
}

void prepareApplication() {
    QCoreApplication::setOrganizationName("knarr");
    QCoreApplication::setApplicationName("knarr");
    QCoreApplication::setApplicationVersion(KNARR_VERSION);
    QSurfaceFormat::setDefaultFormat(viewportFormat());
}

void styleApplication() {
    // Fusion follows the palette on every desktop, which the two themes rely on.
    QApplication::setStyle("Fusion");
    QGuiApplication::setDesktopFileName("knarr");
}

} // namespace knarr::gui
