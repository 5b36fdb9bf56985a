#include "gui/recovery.hpp"

#include "gui/file_dialogs.hpp"
#include "io/formats.hpp"
#include "io/support/files.hpp"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include <utility>

namespace knarr::gui {
namespace {

QDir recoveryFolder() {
    const QString path = QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery";
    QDir().mkpath(path);
    return {path};
}

std::filesystem::path besideCopy(std::filesystem::path copy, const char* extension) {
    return copy.replace_extension(extension);
}

void removeCopy(const std::filesystem::path& copy) {
    std::error_code ignored;
    std::filesystem::remove(copy, ignored);
    std::filesystem::remove(besideCopy(copy, "source"), ignored);
    std::filesystem::remove(besideCopy(copy, "fingerprint"), ignored);
}

Source sourceOfCopy(const std::filesystem::path& copy) {
    const auto read = [&](const char* extension) {
        QFile file(fromPath(besideCopy(copy, extension)));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    };
    bool isKnown = false;
    const io::Fingerprint fingerprint = read("fingerprint").toULong(&isKnown);
    return {read("source").toStdString(), isKnown ? std::optional(fingerprint) : std::nullopt};
}

} // namespace

void Recovery::Orphan::discard() const {
    removeCopy(copy);
}

Recovery::Recovery(Workspace& workspace, std::function<Source()> source)
    : workspace_(&workspace), source_(std::move(source)),
      copy_(toPath(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".knarr"))),
      lock_(fromPath(besideCopy(copy_, "lock"))) {
    lock_.tryLock();
    timer_.setInterval(std::chrono::seconds(2));
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] {
        if (!writing_.valid() || writing_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            awaitWrite();
            update();
        }
    });
    timer_.start();
}

Recovery::~Recovery() {
    writing_ = {};
    removeCopy(copy_);
}

void Recovery::update() {
    const edit::History& history = workspace_->editor.history();
    const edit::Snapshot unsaved = history.isModified() ? history.current() : nullptr;
    if (std::exchange(written_, unsaved) == unsaved) {
        return;
    }
    if (!unsaved) {
        removeCopy(copy_);
        return;
    }
    writing_ = std::async(std::launch::async, [copy = copy_, source = source_(), unsaved]() -> std::string {
        try {
            io::writeAtomically(besideCopy(copy, "source"), source.path.native());
            io::save(*unsaved, copy);
            io::writeAtomically(besideCopy(copy, "fingerprint"),
                                source.fingerprint ? std::to_string(*source.fingerprint) : "");
            return {};
        } catch (const std::exception& error) {
            return error.what();
        }
    });
}

bool Recovery::awaitWrite() {
    const std::string problem = writing_.valid() ? writing_.get() : "";
    if (!problem.empty()) {
        written_.reset();
        if (!std::exchange(warned_, true)) {
            workspace_->act([&] {
                workspace_->editor.tell(
                    {edit::Notice::Tone::problem, "Autosave is not working, so save your work yourself. " + problem});
            });
        }
    }
    return problem.empty();
}

bool Recovery::flush() {
    awaitWrite();
    update();
    return awaitWrite();
}

std::optional<Recovery::Orphan> Recovery::findOrphan() const {
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.knarr"}, QDir::Files, QDir::Time)) {
        const std::filesystem::path copy = toPath(file.filePath());
        const auto lock = std::make_shared<QLockFile>(fromPath(besideCopy(copy, "lock")));
        // Only a dead owner frees a lock, however old it is.
        lock->setStaleLockTime(0);
        if (copy != copy_ && lock->tryLock()) {
            return Orphan{copy, sourceOfCopy(copy), lock};
        }
    }
    return std::nullopt;
}

} // namespace knarr::gui
