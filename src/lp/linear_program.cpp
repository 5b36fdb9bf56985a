#include "lp/linear_program.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <functional>

namespace knarr::lp {
namespace {

/// GLPK allocates an environment for each thread and never frees it by itself.
struct ThreadEnvironment {
    ThreadEnvironment() = default;
    ThreadEnvironment(const ThreadEnvironment&) = delete;
    ThreadEnvironment& operator=(const ThreadEnvironment&) = delete;
    ~ThreadEnvironment() { glp_free_env(); }
};

/// GLPK aborts the process on an internal error unless its hook jumps away. `work` must own no resources.
bool survives(const std::function<void()>& work) {
    thread_local const ThreadEnvironment environment;
    std::jmp_buf escape;
    if (setjmp(escape) != 0) {
        glp_free_env();
        return false;
    }
    glp_term_hook([](void*, const char*) { return 1; }, nullptr);
    glp_error_hook([](void* target) { std::longjmp(*static_cast<std::jmp_buf*>(target), 1); }, &escape);
    work();
    glp_error_hook(nullptr, nullptr);
    return true;
}

int boundKind(double low, double high) {
    if (std::isinf(low)) {
        return std::isinf(high) ? GLP_FR : GLP_UP;
    }
    if (std::isinf(high)) {
        return GLP_LO;
    }
    return low == high ? GLP_FX : GLP_DB;
}

bool isInterval(double low, double high) {
    return low <= high && low < unbounded && high > -unbounded;
}

} // namespace

Column LinearProgram::addColumn(double low, double high, double cost) {
    wellFormed_ = wellFormed_ && isInterval(low, high) && std::isfinite(cost);
    columns_.push_back({low, high});
    costs_.push_back(cost);
    return Column{columns_.size() - 1};
}

Row LinearProgram::addRow(std::vector<Term> terms, double low, double high) {
    wellFormed_ = wellFormed_ && isInterval(low, high);
    rows_.push_back({low, high});
    std::ranges::sort(terms, {}, &Term::column);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const auto column = static_cast<std::size_t>(terms[i].column);
        wellFormed_ = wellFormed_ && std::isfinite(terms[i].coefficient) && column < columns_.size();
        if (i > 0 && terms[i].column == terms[i - 1].column) {
            entryValues_.back() += terms[i].coefficient;
            continue;
        }
        entryRows_.push_back(static_cast<int>(rows_.size()));
        entryColumns_.push_back(static_cast<int>(column + 1));
        entryValues_.push_back(terms[i].coefficient);
    }
    return Row{rows_.size() - 1};
}

std::optional<Solution> LinearProgram::minimise(double seconds) const {
    if (!wellFormed_) {
        return std::nullopt;
    }
    std::vector<double> values(columns_.size());
    std::vector<double> prices(rows_.size());
    bool optimal = false;
    const bool finished = survives([&] {
        glp_prob* problem = glp_create_prob();
        // One spare row and column, because GLPK refuses to add none.
        glp_add_rows(problem, static_cast<int>(rows_.size()) + 1);
        glp_add_cols(problem, static_cast<int>(columns_.size()) + 1);
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const auto [low, high] = rows_[i];
            glp_set_row_bnds(problem, static_cast<int>(i + 1), boundKind(low, high), low, high);
        }
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            const auto [low, high] = columns_[i];
            glp_set_col_bnds(problem, static_cast<int>(i + 1), boundKind(low, high), low, high);
            glp_set_obj_coef(problem, static_cast<int>(i + 1), costs_[i]);
        }
        glp_load_matrix(problem, static_cast<int>(entryValues_.size()) - 1, entryRows_.data(), entryColumns_.data(),
                        entryValues_.data());
        glp_smcp settings;
        glp_init_smcp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.meth = GLP_DUALP;
        settings.tm_lim = static_cast<int>(seconds * 1000);
        optimal = glp_simplex(problem, &settings) == 0 && glp_get_status(problem) == GLP_OPT;
        for (std::size_t i = 0; optimal && i < values.size(); ++i) {
            values[i] = glp_get_col_prim(problem, static_cast<int>(i + 1));
        }
        for (std::size_t i = 0; optimal && i < prices.size(); ++i) {
            prices[i] = glp_get_row_dual(problem, static_cast<int>(i + 1));
        }
        glp_delete_prob(problem);
    });
    return finished && optimal ? std::optional(Solution(std::move(values), std::move(prices))) : std::nullopt;
}

} // namespace knarr::lp
