#include "io/repair/sorting.hpp"

#include "model/bodies.hpp"
#include "model/orientation.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::io {
namespace {

/// Which way the file has it, unless its faces point both ways.
std::optional<model::Facing> facingOf(const model::Shell& shell) {
    const std::size_t against = shell.disagreeing.size();
    const std::size_t with = shell.faces.size() - against;
    if (4 * std::min(with, against) > shell.faces.size()) {
        return std::nullopt;
    }
    return (shell.volume < 0) == (with > against) ? model::Facing::inward : model::Facing::outward;
}

class BodySorter {
public:
    BodySorter(model::Document& document, std::span<const Soup::Part> parts, std::span<const Soup::Index> partOf)
        : document_(document), parts_(parts), partOf_(partOf) {}

    std::size_t run() {
        // For now each body of the file goes by the number of its part, which keeps cavities from crossing over.
        for (std::size_t rank = 0; rank < partOf_.size(); ++rank) {
            document_.vertices.atRank(rank).body = model::BodyId{isBody(partOf_[rank]) ? partOf_[rank] : 0};
        }
        const std::vector<model::Shell> shells = findShells(document_);
        std::ranges::for_each(document_.vertices, [](model::Vertex& vertex) { vertex.body = {}; });
        std::size_t turned = 0;
        for (const model::Shell& shell : shells) {
            const std::optional<model::Facing> own = facingOf(shell);
            const bool isInMaterial = shell.within && facings_[*shell.within] == model::Facing::outward;
            const bool isCavity = isInMaterial && (!own || own != facingOf(shells[*shell.within]));
            needsNames_ = needsNames_ || (isInMaterial && !isCavity);
            facings_.push_back(isCavity ? model::Facing::inward : model::Facing::outward);
            groupOf_.push_back(isCavity ? groupOf_[*shell.within] : groupFor(shell, isInMaterial));
            std::ranges::copy(shell.faces, std::back_inserter(groups_[groupOf_.back()].faces));
            turned += orientShell(document_, shell, facings_.back());
        }
        nameGroups();
        return turned;
    }

private:
    struct Group {
        Soup::Index part = 0;
        std::vector<model::FaceId> faces;
        model::VertexId first{std::numeric_limits<std::uint32_t>::max()};
    };

    [[nodiscard]] bool isBody(Soup::Index part) const { return part > 0 && parts_[part - 1].isBody; }

    /// None if it spans several, as where a file's groups are patches of one surface.
    [[nodiscard]] Soup::Index partOfShell(const model::Shell& shell) const {
        std::set<Soup::Index> found;
        for (const model::FaceId face : shell.faces) {
            for (const model::VertexId corner : document_.faces[face].loops[0]) {
                found.insert(partOf_[document_.vertices.rank(corner)]);
            }
        }
        found.erase(0);
        return found.size() == 1 ? *found.begin() : 0;
    }

    std::size_t groupFor(const model::Shell& shell, bool standsAlone) {
        const Soup::Index part = parts_.empty() ? 0 : partOfShell(shell);
        const bool joinsPart = !standsAlone && (isBody(part) || !shell.closed);
        const std::size_t group = joinsPart ? groupOfPart_.emplace(part, groups_.size()).first->second : groups_.size();
        needsNames_ = needsNames_ || (part > 0 && !parts_[part - 1].name.empty()) ||
                      (shell.closed && group < groups_.size()) || (isBody(part) && parts_.size() > 1);
        if (group == groups_.size()) {
            groups_.push_back({part});
        }
        for (const model::FaceId face : shell.faces) {
            groups_[group].first = std::min(groups_[group].first, std::ranges::min(document_.faces[face].loops[0]));
        }
        return group;
    }

    void nameGroups() {
        std::ranges::sort(groups_, {}, &Group::first);
        std::set<std::string> taken;
        std::map<std::string, std::size_t> copies;
        for (const Group& group : needsNames_ ? std::span(groups_) : std::span<Group>()) {
            const std::string given = group.part > 0 ? parts_[group.part - 1].name : "";
            std::string name = given;
            while (!name.empty() && !taken.insert(name).second) {
                name = fmt::format("{} ({})", given, ++copies[given] + 1);
            }
            nameBody(document_, group.faces, std::move(name));
        }
        dropUnusedBodyNames(document_);
    }

    model::Document& document_;
    std::span<const Soup::Part> parts_;
    std::span<const Soup::Index> partOf_;
    std::vector<model::Facing> facings_;
    std::vector<Group> groups_;
    std::vector<std::size_t> groupOf_;
    std::map<Soup::Index, std::size_t> groupOfPart_;
    /// The shells alone would not give these bodies back.
    bool needsNames_ = false;
};

} // namespace

std::size_t sortIntoBodies(model::Document& document, std::span<const Soup::Part> parts,
                           std::span<const Soup::Index> partOf) {
    return BodySorter(document, parts, partOf).run();
}

} // namespace knarr::io
