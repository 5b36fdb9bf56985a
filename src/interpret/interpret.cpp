#include "interpret/interpret.hpp"

#include "interpret/fault.hpp"
#include "interpret/ribs.hpp"
#include "interpret/stage.hpp"

namespace knarr::interpret {
namespace {

/// The same for two readings with the same faces.
std::uint64_t fingerprintOfFaces(const model::Document& document) {
    std::vector<std::size_t> faces;
    std::vector<std::size_t> sides;
    for (const model::Face& face : document.faces) {
        sides.clear();
        forEachSide(face, [&](model::VertexId a, model::VertexId b) {
            sides.push_back((std::size_t{model::number(std::min(a, b))} << 32U) | model::number(std::max(a, b)));
        });
        faces.push_back(fingerprintOf(sides));
    }
    return fingerprintOf(faces);
}

} // namespace

/// Chooses the stage that readings come from: the smallest scope and the tightest level at which the drawing closes,
/// or failing that, the level with the cheapest reading.
class Interpreter::Ladder {
public:
    Ladder(model::Document document, Options options)
        : options_(std::move(options)), sketch_(ribs_.takeFrom(std::move(document)), options_.blind) {}

    std::optional<Reading> next(const std::stop_token& stop) {
        Budget budget(options_.workLimit, stop, options_.onProgress);
        std::optional<Reading> reading = given_.empty() && options_.rules.empty() ? readLocally(budget) : std::nullopt;
        while (!reading && chooseStage(budget) && stage_->peek(Stage::Want::any, library_, budget) != nullptr) {
            reading = stage_->take();
            if (given_.contains(fingerprintOfFaces(reading->document))) {
                reading.reset();
            }
        }
        if (reading && !stop.stop_requested()) {
            given_.insert(fingerprintOfFaces(reading->document));
            ribs_.giveBackTo(reading->document);
            return reading;
        }
        fault_ = explain(budget);
        return std::nullopt;
    }

    [[nodiscard]] const Fault& fault() const { return fault_; }

private:
    std::optional<Reading> readLocally(Budget& budget) {
        const std::optional<Scope> scope = editedScope(sketch_);
        if (!scope) {
            return std::nullopt;
        }
        for (const Level level : {Level::exact, Level::rough}) {
            Stage stage(sketch_, *scope, options_, level, {}, budget);
            // New marks can ask for an opening, so with a picture the reading need not be closed.
            const bool found = (sketch_.picture && level == Level::rough) ||
                               stage.peek(Stage::Want::closed, library_, budget) != nullptr;
            const Reading* reading = found ? stage.peek(Stage::Want::any, library_, budget) : nullptr;
            if (reading != nullptr &&
                (reading->openEdges.empty() || level == Level::exact || sketch_.topology.isClosed())) {
                return stage.take();
            }
        }
        return std::nullopt;
    }

    /// The doubtful levels get a small share of the work: they can go on for ever over a drawing that is simply wrong.
    const Reading* peekAt(Stage& stage, Stage::Want want, Budget& budget, Cost ceiling) {
        if (stage.level() <= Level::rough || budget.isOver()) {
            return stage.peek(want, library_, budget, ceiling);
        }
        Budget share(options_.workLimit / 16, budget.stop());
        const Reading* reading = stage.peek(want, library_, share, ceiling);
        budget.spend(share.spent());
        return reading;
    }

    bool chooseStage(Budget& budget) {
        if (stage_) {
            return true;
        }
        const Scope& scope = whole_ ? *whole_ : whole_.emplace(wholeScope(sketch_));
        constexpr std::size_t largestLoose = 4000;
        constexpr std::size_t largestFree = 600;
        std::vector<std::unique_ptr<Stage>> stages;
        for (const Level level : {Level::exact, Level::rough, Level::loose}) {
            if (level != Level::loose || scope.wireframe.edges.size() <= largestLoose) {
                stages.push_back(
                    std::make_unique<Stage>(sketch_, scope, options_, level, std::span<const std::size_t>{}, budget));
                if (peekAt(*stages.back(), Stage::Want::closed, budget, forbidden) != nullptr) {
                    stage_ = std::move(stages.back());
                    return true;
                }
            }
        }
        std::vector<std::size_t> wanting = scope.wireframe.edges;
        Cost ceiling = forbidden;
        const auto consider = [&](std::unique_ptr<Stage> stage) {
            const Reading* reading = peekAt(*stage, Stage::Want::any, budget, ceiling);
            if (reading != nullptr) {
                // A looser level must do better by a whole face, not by a tie-break.
                ceiling = static_cast<Cost>((reading->cost - 9) * point);
                std::erase_if(wanting, [&](std::size_t edge) {
                    return !std::ranges::binary_search(reading->openEdges, sketch_.document.edges.atRank(edge).id);
                });
            }
            if (reading != nullptr || !stage_ || (ceiling == forbidden && !stage_->hasCandidates())) {
                stage_ = std::move(stage);
            }
        };
        for (std::unique_ptr<Stage>& stage : stages) {
            consider(std::move(stage));
        }
        if (scope.wireframe.edges.size() <= largestFree) {
            consider(std::make_unique<Stage>(sketch_, scope, options_, Level::free, wanting, budget));
        }
        if (budget.stop().stop_requested()) {
            stage_.reset();
        }
        return stage_ != nullptr;
    }

    Fault explain(const Budget& budget) const {
        if (budget.stop().stop_requested() || !stage_) {
            return {Fault::Kind::cancelled, "The search was cancelled."};
        }
        if (budget.isOver() || (stage_->ranOutOfWork() && !given_.empty())) {
            const std::vector<std::size_t>& edges = whole_->wireframe.edges;
            return tooHardFault(sketch_, stage_->troubledEdges().empty()
                                             ? std::span(edges).last(std::min<std::size_t>(edges.size(), 1))
                                             : std::span(stage_->troubledEdges()));
        }
        if (!given_.empty()) {
            return {Fault::Kind::noMore, "There are no more readings."};
        }
        if (whole_->wireframe.edges.empty()) {
            return noLoopsFault(sketch_);
        }
        std::optional<Reading> blind;
        if (sketch_.picture) {
            blind = Interpreter(sketch_.document, {.bias = options_.bias, .blind = true, .rules = options_.rules})
                        .next(budget.stop());
        }
        return contradictionFault(sketch_, options_, stage_->troubledEdges(), blind);
    }

    Options options_;
    Ribs ribs_;
    Sketch sketch_;
    JunctionLibrary library_;
    std::optional<Scope> whole_;
    std::unique_ptr<Stage> stage_;
    std::set<std::uint64_t> given_;
    Fault fault_;
};

Interpreter::Interpreter(model::Document document, Options options)
    : ladder_(std::make_unique<Ladder>(std::move(document), std::move(options))) {}

Interpreter::~Interpreter() = default;

std::optional<Reading> Interpreter::next(const std::stop_token& stop) {
    return ladder_->next(stop);
}

const Fault& Interpreter::fault() const {
    return ladder_->fault();
}

} // namespace knarr::interpret
