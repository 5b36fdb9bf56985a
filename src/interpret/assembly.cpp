#include "interpret/assembly.hpp"

#include "geometry/tolerance.hpp"
#include "model/intersections.hpp"
#include "model/orientation.hpp"

namespace knarr::interpret {
namespace {

class Assembler {
public:
    Assembler(const Evidence& evidence, std::span<const std::size_t> taken)
        : evidence_(evidence), drawn_(evidence.sketch.document), taken_(taken), assembly_{drawn_},
          dropped_(evidence.scope.faces), oldShapes_(drawn_) {}

    Assembly run() {
        model::Document& document = assembly_.document;
        document.drawing.reset();
        for (const std::size_t candidate : taken_) {
            if (!evidence_.candidates.all[candidate].isHole()) {
                addFace(candidate);
            }
        }
        rehomeFarHoles();
        document.faces.removeIf([&](const model::Face& face) {
            return drawn_.faces.contains(face.id) && dropped_[drawn_.faces.rank(face.id)];
        });
        return std::move(assembly_);
    }

private:
    [[nodiscard]] model::Loop loopOf(std::size_t candidate) const {
        model::Loop loop(evidence_.cycleOf(candidate).vertices.size());
        std::ranges::transform(evidence_.cycleOf(candidate).vertices, loop.begin(),
                               [&](std::size_t vertex) { return drawn_.vertices.atRank(vertex).id; });
        return loop;
    }

    void addFace(std::size_t outline) {
        model::FaceId id = evidence_.candidates.all[outline].current;
        const bool isNew = id == model::FaceId{};
        if (isNew) {
            // A lone sheet then faces the eye.
            model::Face face{.loops = {loopOf(outline)}};
            if (dot(evidence_.cycleOf(outline).plane().normal, evidence_.sketch.towardEye) < 0) {
                reverse(face);
            }
            id = assembly_.document.faces.add(std::move(face));
        } else {
            dropped_[drawn_.faces.rank(id)] = false;
        }
        std::vector<model::Loop>& loops = assembly_.document.faces[id].loops;
        const auto far = std::stable_partition(loops.begin() + 1, loops.end(), [&](const model::Loop& hole) {
            return !evidence_.scope.covers(evidence_.sketch, hole);
        });
        auto holesGone = loops.end() - far;
        loops.erase(far, loops.end());
        model::Face holes{.loops = {loops[0]}};
        bool grows = isNew;
        for (const std::size_t hole : evidence_.candidates.holesOf[outline]) {
            if (std::ranges::binary_search(taken_, hole)) {
                const bool wasThere = !isNew && evidence_.candidates.all[hole].current == id;
                holes.loops.push_back(loopOf(hole));
                holesGone -= wasThere ? 1 : 0;
                grows = grows || (!wasThere && !oldShapes_[id].covers(drawn_.at(holes.loops.back()[0])));
            }
        }
        orientHoles(drawn_, holes);
        loops.insert(loops.end(), holes.loops.begin() + 1, holes.loops.end());
        assembly_.searched.push_back(id);
        assembly_.outlines.push_back(outline);
        // Only a local search takes it on trust that what it leaves as it was is sound.
        if (grows || holesGone > 0 || isWhole_) {
            assembly_.grown.push_back(id);
        }
    }

    /// The far holes of a face that was split or reshaped go to whichever new face they lie in.
    void rehomeFarHoles() {
        model::Document& document = assembly_.document;
        model::FaceShapes shapes(document);
        const double near = geometry::tolerance::planar * evidence_.scope.wireframe.size;
        std::vector<model::FaceId> hosts;
        for (std::size_t rank = 0; rank < dropped_.size() && !isWhole_; ++rank) {
            for (const model::Loop& hole : std::span(drawn_.faces.atRank(rank).loops)
                                               .subspan(dropped_[rank] ? 1 : drawn_.faces.atRank(rank).loops.size())) {
                if (evidence_.scope.covers(evidence_.sketch, hole)) {
                    continue;
                }
                const Vec3& corner = drawn_.at(hole[0]);
                const auto host = std::ranges::find_if(assembly_.grown, [&](model::FaceId face) {
                    return std::abs(shapes[face].plane.heightOf(corner)) <= near && shapes[face].covers(corner);
                });
                assembly_.losesHole = assembly_.losesHole || host == assembly_.grown.end();
                if (host != assembly_.grown.end()) {
                    document.faces[*host].loops.push_back(hole);
                    hosts.push_back(*host);
                }
            }
        }
        model::makeSet(hosts);
        for (const model::FaceId host : hosts) {
            orientHoles(drawn_, document.faces[host]);
        }
    }

    const Evidence& evidence_;
    const model::Document& drawn_;
    std::span<const std::size_t> taken_;
    Assembly assembly_;
    std::vector<bool> dropped_;
    model::FaceShapes oldShapes_;
    bool isWhole_ = !model::includes(evidence_.scope.faces, false);
};

} // namespace

Assembly assemble(const Evidence& evidence, std::span<const std::size_t> taken) {
    return Assembler(evidence, taken).run();
}

} // namespace knarr::interpret
