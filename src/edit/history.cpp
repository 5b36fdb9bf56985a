#include "edit/history.hpp"

namespace knarr::edit {

History::History(model::Document document)
    : steps_{{std::make_shared<const model::Document>(std::move(document)), {}}}, saved_(steps_.front().document) {}

void History::record(model::Document document, std::string name) {
    steps_.resize(place_ + 1);
    steps_.push_back({std::make_shared<const model::Document>(std::move(document)), std::move(name)});
    // Some hundreds of megabytes at most: thousands of steps for a drawn model, fewer for a huge import.
    constexpr std::size_t mostEntities = 10'000'000;
    const std::size_t each = 1000 + current()->vertices.size() + current()->edges.size() +
                             4 * (current()->faces.size() + current()->constraints.size());
    while (steps_.size() > 3 && steps_.size() * each > mostEntities) {
        steps_.pop_front();
    }
    place_ = steps_.size() - 1;
}

void History::amend(model::Document document) {
    steps_.resize(place_ + 1);
    steps_.back().document = std::make_shared<const model::Document>(std::move(document));
}

std::string_view History::undoName() const {
    return place_ > 0 ? std::string_view(steps_[place_].name) : std::string_view{};
}

std::string_view History::redoName() const {
    return place_ + 1 < steps_.size() ? std::string_view(steps_[place_ + 1].name) : std::string_view{};
}

void History::undo() {
    place_ -= place_ > 0 ? 1 : 0;
}

void History::redo() {
    place_ = std::min(place_ + 1, steps_.size() - 1);
}

} // namespace knarr::edit
