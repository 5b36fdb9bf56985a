#pragma once

#include "model/document.hpp"

#include <deque>
#include <memory>

namespace knarr::edit {

/// A document that no one will change, so that threads and undo steps can share it.
using Snapshot = std::shared_ptr<const model::Document>;

/// The document with its undo and redo steps, each a named snapshot.
class History {
public:
    explicit History(model::Document document = {});

    [[nodiscard]] const Snapshot& current() const { return steps_[place_].document; }

    void record(model::Document document, std::string name);
    /// Changes the latest step instead of adding one, for what follows from it by itself.
    void amend(model::Document document);

    /// Empty if there is nothing to undo, or to redo.
    [[nodiscard]] std::string_view undoName() const;
    [[nodiscard]] std::string_view redoName() const;
    void undo();
    void redo();

    [[nodiscard]] bool isModified() const { return saved_.lock() != current(); }
    void markSaved(const Snapshot& saved) { saved_ = saved; }

private:
    struct Step {
        Snapshot document;
        std::string name;
    };

    std::deque<Step> steps_;
    std::size_t place_ = 0;
    std::weak_ptr<const model::Document> saved_;
};

} // namespace knarr::edit
