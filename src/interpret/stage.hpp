#pragma once

#include "interpret/branch_and_bound.hpp"
#include "interpret/junction_check.hpp"
#include "interpret/realise.hpp"

#include <set>

namespace knarr::interpret {

/// How far a search trusts the depths of the sketch.
enum class Level { exact, rough, loose, free };

/// The readings of one scope at one level, cheapest first. A labeling that fails as geometry teaches it a rule.
class Stage {
public:
    enum class Want { closed, any };

    /// `wanting` are the edges that tighter levels left short of faces; only the free level uses them.
    Stage(const Sketch& sketch, const Scope& scope, const Options& options, Level level,
          std::span<const std::size_t> wanting, Budget& budget);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;

    /// The cheapest sound reading that has not been taken, if it costs less than `ceiling`.
    [[nodiscard]] const Reading* peek(Want want, JunctionLibrary& library, Budget& budget, Cost ceiling = forbidden);
    /// Takes the reading that `peek` last gave.
    [[nodiscard]] Reading take();

    /// Where the search last failed or was stuck.
    [[nodiscard]] const std::vector<std::size_t>& troubledEdges() const { return troubledEdges_; }
    [[nodiscard]] bool ranOutOfWork() const { return ranOutOfWork_; }
    [[nodiscard]] Level level() const { return level_; }
    [[nodiscard]] bool hasCandidates() const { return !candidates_.all.empty(); }

private:
    /// True if it is sound and is now the peeked reading.
    bool examine(const Labeling& labeling, JunctionLibrary& library, Budget& budget);
    void learnFrom(const Realisation& failure, const Labeling& labeling, const Assembly& assembly);

    Level level_;
    CycleSet cycles_;
    Candidates candidates_;
    Evidence evidence_;
    Problem problem_;
    std::set<std::vector<std::size_t>> passed_; ///< Taken, or found wanting without a rule to show for it.
    std::optional<Reading> peeked_;
    std::vector<std::size_t> peekedChoices_, troubledEdges_;
    bool ranOutOfWork_ = false;
};

} // namespace knarr::interpret
