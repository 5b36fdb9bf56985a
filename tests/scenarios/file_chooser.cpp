#include "scenarios/file_chooser.hpp"

#include "scenarios/scenario.hpp"

#include <QComboBox>
#include <QFileDialog>
#include <QFileSystemModel>
#include <QLibrary>
#include <QLineEdit>
#include <QTest>

namespace knarr::test {
namespace {

class QtChooser : public FileChooser {
public:
    explicit QtChooser(QFileDialog& dialog) : dialog_(&dialog), field_(dialog.findChild<QLineEdit*>("fileNameEdit")) {}

    void name(const std::filesystem::path& path) override { field_->setText(gui::fromPath(path)); }

    void chooseKind(const std::string& label) override {
        auto* kinds = dialog_->findChild<QComboBox*>("fileTypeCombo");
        QTest::keyClick(kinds, Qt::Key_Home);
        for (int i = 0; i < kinds->count() && !kinds->currentText().startsWith(gui::toQt(label)); ++i) {
            QTest::keyClick(kinds, Qt::Key_Down);
        }
        EXPECT_TRUE(says(kinds->currentText().toStdString(), label));
    }

    bool lists(const std::filesystem::path& path) override {
        return QDir::match(dialog_->findChild<QFileSystemModel*>()->nameFilters(), gui::fromPath(path.filename()));
    }

    void accept() override { QTest::keyClick(field_, Qt::Key_Return); }
    void cancel() override { dialog_->reject(); }

private:
    QFileDialog* dialog_;
    QLineEdit* field_;
};

/// Calls into the GTK that the theme has loaded, which spares the build its headers.
template <class Result = void, class... Arguments>
Result callGtk(const char* name, Arguments... arguments) {
    const QFunctionPointer function = QLibrary::resolve("gtk-3", 0, name);
    if (function == nullptr) {
        throw std::runtime_error(std::string("GTK has no ") + name);
    }
    return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

/// Frees one of GLib's lists, which both begin with an item and the next link.
std::vector<void*> takeGlibList(void* list, const char* freeing) {
    struct Link {
        void* item;
        const Link* next;
    };
    std::vector<void*> items;
    for (const auto* link = static_cast<const Link*>(list); link != nullptr; link = link->next) {
        items.push_back(link->item);
    }
    callGtk(freeing, list);
    return items;
}

/// Keys sent from outside could not tell when GTK, which reads folders in the background, is ready for them.
class GtkChooser : public FileChooser {
public:
    explicit GtkChooser(const QFileDialog& dialog) : writes_(dialog.acceptMode() == QFileDialog::AcceptSave) {
        const auto type = callGtk<std::size_t>("gtk_file_chooser_dialog_get_type");
        for (void* window : takeGlibList(callGtk<void*>("gtk_window_list_toplevels"), "g_list_free")) {
            if (callGtk<int>("g_type_check_instance_is_a", window, type) != 0 &&
                callGtk<int>("gtk_widget_get_visible", window) != 0) {
                dialog_ = window;
            }
        }
        if (dialog_ == nullptr) {
            throw std::runtime_error("the dialog is not GTK's: is qt6-gtk-platformtheme installed?");
        }
        waitUntil([&] { return !text("gtk_file_chooser_get_current_folder").empty(); });
    }

    void name(const std::filesystem::path& path) override {
        callGtk(writes_ ? "gtk_file_chooser_set_current_name" : "gtk_file_chooser_set_filename", dialog_, path.c_str());
        waitUntil([&] { return text("gtk_file_chooser_get_filename") == path; });
    }

    void chooseKind(const std::string& label) override {
        for (void* filter : takeGlibList(callGtk<void*>("gtk_file_chooser_list_filters", dialog_), "g_slist_free")) {
            if (std::string_view(callGtk<const char*>("gtk_file_filter_get_name", filter)).starts_with(label)) {
                callGtk("gtk_file_chooser_set_filter", dialog_, filter);
                return;
            }
        }
        ADD_FAILURE() << "no kind is called " << label;
    }

    bool lists(const std::filesystem::path& path) override {
        constexpr int hasDisplayName = 4;
        const std::string shown = path.filename();
        const struct {
            int contains;
            const char *path, *uri, *displayName, *mimeType;
        } file{hasDisplayName, nullptr, nullptr, shown.c_str(), nullptr};
        return callGtk<int>("gtk_file_filter_filter", callGtk<void*>("gtk_file_chooser_get_filter", dialog_), &file) !=
               0;
    }

    void accept() override {
        waitUntil([&] { return !text("gtk_file_chooser_get_filename").empty(); });
        callGtk("gtk_dialog_response", dialog_, responseOk);
    }
    void cancel() override { callGtk("gtk_dialog_response", dialog_, responseCancel); }

private:
    static constexpr int responseOk = -5, responseCancel = -6;

    [[nodiscard]] std::string text(const char* getter) const {
        char* owned = callGtk<char*>(getter, dialog_);
        std::string copy = owned == nullptr ? "" : owned;
        callGtk("g_free", owned);
        return copy;
    }

    void* dialog_ = nullptr;
    bool writes_;
};

} // namespace

bool usesGtkDialogs() {
    return !qEnvironmentVariableIsEmpty("KNARR_GTK_DIALOGS");
}

std::unique_ptr<FileChooser> chooserOf(QFileDialog& dialog) {
    if (usesGtkDialogs()) {
        return std::make_unique<GtkChooser>(dialog);
    }
    return std::make_unique<QtChooser>(dialog);
}

} // namespace knarr::test
