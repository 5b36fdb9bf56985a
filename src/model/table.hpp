#pragma once

#include "model/ids.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace knarr::model {

/// Entities of one kind in order of id. An id that was removed is not given out again.
template <class Entity>
class Table {
public:
    using Id = decltype(Entity::id);

    Table() = default;
    /// Requires distinct positive ids, in any order.
    explicit Table(std::vector<Entity> entities) : entities_(std::move(entities)) {
        if (!std::ranges::is_sorted(entities_, {}, &Entity::id)) {
            std::ranges::sort(entities_, {}, &Entity::id);
        }
        lastId_ = entities_.empty() ? 0 : number(entities_.back().id);
    }

    /// Gives the entity a new id.
    Id add(Entity entity) {
        entity.id = Id{++lastId_};
        return entities_.emplace_back(std::move(entity)).id;
    }

    template <class Predicate>
    std::size_t removeIf(Predicate predicate) {
        return std::erase_if(entities_, predicate);
    }
    void remove(Id id) {
        removeIf([id](const Entity& entity) { return entity.id == id; });
    }

    [[nodiscard]] Id nextId() const { return Id{lastId_ + 1}; }
    [[nodiscard]] bool contains(Id id) const { return search(id) < size(); }
    const Entity& operator[](Id id) const { return entities_[rank(id)]; }
    Entity& operator[](Id id) { return entities_[rank(id)]; }

    /// The entity's place in the order, for engines that keep arrays beside the table. It must exist.
    [[nodiscard]] std::size_t rank(Id id) const {
        const std::size_t found = search(id);
        if (found == size()) {
            throw std::out_of_range("an entity is missing from the document");
        }
        return found;
    }
    [[nodiscard]] const Entity& atRank(std::size_t place) const { return entities_[place]; }
    Entity& atRank(std::size_t place) { return entities_[place]; }

    [[nodiscard]] std::size_t size() const { return entities_.size(); }
    [[nodiscard]] bool empty() const { return entities_.empty(); }
    [[nodiscard]] auto begin() const { return entities_.begin(); }
    [[nodiscard]] auto end() const { return entities_.end(); }
    auto begin() { return entities_.begin(); }
    auto end() { return entities_.end(); }

    friend bool operator==(const Table& a, const Table& b) { return a.entities_ == b.entities_; }

private:
    /// Ids rise by at least one, which narrows the search to as many places as there are gaps.
    [[nodiscard]] std::size_t search(Id id) const {
        if (entities_.empty() || id < entities_.front().id || id > entities_.back().id) {
            return size();
        }
        std::size_t high = std::min<std::size_t>(number(id) - number(entities_.front().id), size() - 1);
        if (entities_[high].id == id) {
            return high;
        }
        std::size_t low = size() - 1 - std::min<std::size_t>(number(entities_.back().id) - number(id), size() - 1);
        while (low < high) {
            const std::size_t middle = (low + high) / 2;
            if (entities_[middle].id < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return entities_[low].id == id ? low : size();
    }

    std::vector<Entity> entities_;
    std::uint32_t lastId_ = 0;
};

} // namespace knarr::model
