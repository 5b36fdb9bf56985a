#pragma once

#include "gui/source.hpp"
#include "gui/workspace.hpp"

#include <QLockFile>
#include <QTimer>

#include <filesystem>
#include <future>

namespace knarr::gui {

/// Keeps a copy of unsaved work in the user's data folder, for as long as it is unsaved. A copy whose lock is not held
/// by a running Knarr was left by a crash.
class Recovery {
public:
    /// Work that another run left behind. Holding it keeps other windows from offering it too.
    struct Orphan {
        std::filesystem::path copy;
        Source source;
        std::shared_ptr<QLockFile> lock;

        void discard() const;
    };

    Recovery(Workspace& workspace, std::function<Source()> source);
    Recovery(const Recovery&) = delete;
    Recovery& operator=(const Recovery&) = delete;
    /// Removes the copy: by now the user has saved the work or let it go.
    ~Recovery();

    /// Writes the copy now and waits for it. False if that failed.
    bool flush();
    /// The latest, if there is any.
    [[nodiscard]] std::optional<Orphan> findOrphan() const;

private:
    void update();
    bool awaitWrite();

    Workspace* workspace_;
    std::function<Source()> source_;
    std::filesystem::path copy_;
    QLockFile lock_;
    QTimer timer_;
    edit::Snapshot written_;
    std::future<std::string> writing_; ///< Gives the cause of a failure.
    bool warned_ = false;
};

} // namespace knarr::gui
