#include "solve/pinning.hpp"

#include <Eigen/LU>
#include <Eigen/SVD>

#include <map>

namespace knarr::solve {
namespace {

/// All of one vertex; if the model can turn, also two coordinates of a neighbour, and one of a third in a triangle.
std::vector<Setup::Pin> pinsFor(const model::Document& document, bool mayTurn) {
    std::map<model::VertexId, std::vector<model::VertexId>> tied;
    for (const model::Constraint& constraint : document.constraints) {
        if (constraint.type == model::ConstraintType::distance && constraint.relation == model::Relation::equal) {
            tied[constraint.vertices[0]].push_back(constraint.vertices[1]);
            tied[constraint.vertices[1]].push_back(constraint.vertices[0]);
        }
    }
    for (const auto& [a, neighbours] : tied) {
        if (!mayTurn) {
            return {{a, 0}, {a, 1}, {a, 2}};
        }
        for (const model::VertexId b : neighbours) {
            const Vec3 side = document.at(b) - document.at(a);
            const std::size_t along = dominantAxis(side);
            for (const model::VertexId c : tied.at(b)) {
                const Vec3 normal = cross(unit(side), unit(document.at(c) - document.at(a)));
                if (model::includes(neighbours, c) && norm(normal) > 0.1) {
                    return {
                        {a, 0}, {a, 1}, {a, 2}, {b, (along + 1) % 3}, {b, (along + 2) % 3}, {c, dominantAxis(normal)}};
                }
            }
        }
    }
    return {};
}

} // namespace

std::optional<Values> solvePinned(Solver& unpinned, const model::Document& document, const Options& options) {
    const Plan& plan = unpinned.plan();
    const auto isPlacing = [](const model::Constraint& each) { return isTack(each.type) || hasPlane(each.type); };
    if (plan.blocks.size() != 1 || plan.blocks[0].isDetermined() || plan.blocks[0].hasInequalities() ||
        plan.blocks[0].equations().size() + 6 < plan.blocks[0].groups().size() || !options.setup.weights.empty() ||
        !options.setup.ignored.empty() || !document.components.empty() ||
        std::ranges::any_of(document.vertices, &model::Vertex::locked) ||
        std::ranges::any_of(document.constraints, isPlacing) || unpinned.isSatisfied()) {
        return std::nullopt;
    }
    const bool mayTurn = std::ranges::none_of(document.constraints, model::hasAxis, &model::Constraint::type);
    const Setup setup{.pins = pinsFor(document, mayTurn)};
    if (setup.pins.empty()) {
        return std::nullopt;
    }
    Solver pinned(document, setup);
    const auto isOrdered = [&] {
        return pinned.plan().blocks.size() > 1 && pinned.plan().looseGroups == 0 &&
               pinned.plan().blocks.back().isDetermined();
    };
    if (!isOrdered() || !pinned.followOnly(options.stop) || !pinned.confirmPlan()) {
        return std::nullopt;
    }
    Values values = pinned.values();
    const auto count = static_cast<Eigen::Index>(document.vertices.size());
    Eigen::Map<Eigen::Matrix3Xd> now(values.data(), 3, count);
    const Eigen::Map<const Eigen::Matrix3Xd> drawn(unpinned.values().data(), 3, count);
    const Eigen::Vector3d home = drawn.rowwise().mean();
    now.colwise() -= Eigen::Vector3d(now.rowwise().mean());
    if (mayTurn) {
        const Eigen::Matrix3d spread = (drawn.colwise() - home).lazyProduct(now.transpose());
        const Eigen::JacobiSVD<Eigen::Matrix3d> parts(spread, Eigen::ComputeFullU | Eigen::ComputeFullV);
        const Eigen::Vector3d proper(1, 1, (parts.matrixU() * parts.matrixV().transpose()).determinant());
        const Eigen::Matrix3d turn = parts.matrixU() * proper.asDiagonal() * parts.matrixV().transpose();
        now = Eigen::Matrix3Xd(turn.lazyProduct(now));
    }
    now.colwise() += home;
    return values;
}

} // namespace knarr::solve
