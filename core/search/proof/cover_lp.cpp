#include "core/search/proof/cover_lp.h"

#include "core/model/order.h"
#include "core/search/proof/tuning.h"

#include <glpk.h>

#include <cmath>
#include <memory>

namespace daha {
namespace {

constexpr auto programTuning = proofTuning.program;

constexpr double workToLoad = 5e4;
constexpr int iterationsToFactorise = 30;
constexpr double workPerIteration = 1000;
constexpr double workPerIterationAndEntry = 3;

/// Costs are held within this factor of their unit, for GLPK's sake. safeBound() uses the true ones.
constexpr double widestCost = 1e12;
constexpr double roundingOfBound = 1e-13; ///< As a share of the terms that were summed.

/// GLPK ties its memory to the calling thread, and the prover moves between threads. So a problem lives for one
/// solve only, and this frees the thread's whole environment with it.
struct EnvironmentFreer {
    void operator()(glp_prob* /*problem*/) const { glp_free_env(); }
};

/// GLPK counts from 1, and ignores the first element of its arrays.
void loadRow(glp_prob* problem, int number, const CoverRow& row)
{
    std::vector<int> columns(1);
    std::vector<double> coefficients(1);
    for (const CoverRow::Term& term : row.terms) {
        columns.push_back(term.column + 1);
        coefficients.push_back(term.coefficient);
    }
    glp_set_mat_row(problem, number, countOf(row.terms), columns.data(), coefficients.data());
    glp_set_row_bnds(problem, number, GLP_LO, row.least, 0);
}

} // namespace

CoverLp::CoverLp(const std::vector<double>& costs) : m_values(costs.size())
{
    double logSum = 0;
    int costly = 0;
    for (const double cost : costs) {
        logSum += cost > 0 ? std::log2(cost) : 0;
        costly += cost > 0 ? 1 : 0;
        m_columns.push_back({cost, GLP_NL});
    }
    m_unit = std::exp2(std::round(logSum / std::max(1, costly)));
}

void CoverLp::addRows(std::vector<CoverRow> rows)
{
    std::ranges::move(rows, std::back_inserter(m_rows));
    m_rowStates.resize(m_rows.size(), {GLP_BS});
}

void CoverLp::dropSlackRows()
{
    std::size_t kept = 0;
    for (std::size_t row = 0; row < m_rows.size(); ++row) {
        RowState state = m_rowStates[row];
        state.slackAge =
            state.basis == GLP_BS && m_rows[row].slackAt(m_values) > programTuning.leastSlack ? state.slackAge + 1 : 0;
        if (state.slackAge <= programTuning.patience) {
            std::swap(m_rows[kept], m_rows[row]);
            m_rowStates[kept++] = state;
        }
    }
    m_rows.resize(kept);
    m_rowStates.resize(kept);
}

void CoverLp::fix(std::span<const Fixing> fixings)
{
    for (Column& column : m_columns) {
        column.lower = 0;
        column.upper = 1;
    }
    for (const Fixing& fixing : fixings)
        m_columns[fixing.column].lower = m_columns[fixing.column].upper = fixing.value ? 1 : 0;
}

CoverLp::Status CoverLp::solve(WorkMeter& meter)
{
    const std::unique_ptr<glp_prob, EnvironmentFreer> owner(glp_create_prob());
    glp_prob* const problem = owner.get();
    glp_term_out(GLP_OFF);
    glp_add_cols(problem, countOf(m_columns));
    glp_add_rows(problem, countOf(m_rows));
    for (int i = 0; i < countOf(m_columns); ++i) {
        const Column& column = m_columns[i];
        glp_set_obj_coef(problem, i + 1, std::clamp(column.cost / m_unit, 1 / widestCost, widestCost));
        glp_set_col_bnds(problem, i + 1, column.lower == column.upper ? GLP_FX : GLP_DB, column.lower, column.upper);
        glp_set_col_stat(problem, i + 1, column.basis);
    }
    for (int i = 0; i < countOf(m_rows); ++i) {
        loadRow(problem, i + 1, m_rows[i]);
        glp_set_row_stat(problem, i + 1, m_rowStates[i].basis);
    }

    const double perIteration =
        workPerIteration + workPerIterationAndEntry * (glp_get_num_nz(problem) + countOf(m_columns));
    glp_smcp options;
    glp_init_smcp(&options);
    options.meth = GLP_DUALP;
    options.r_test = GLP_RT_FLIP;
    options.it_lim = static_cast<int>(std::clamp(programTuning.workPerSolve / perIteration,
                                                 programTuning.fewestIterations, programTuning.mostIterations));
    const int outcome = glp_simplex(problem, &options);
    meter.spend(workToLoad + perIteration * (iterationsToFactorise + glp_get_it_cnt(problem)));

    const bool usable = outcome == GLP_EITLIM || (outcome == 0 && glp_get_status(problem) == GLP_OPT);
    if (!usable)
        glp_std_basis(problem); // so that the next node does not inherit the trouble
    for (int i = 0; i < countOf(m_columns); ++i) {
        // A fixed column goes back to the bound that keeps the basis dual feasible when it is freed.
        const int basis = glp_get_col_stat(problem, i + 1);
        m_columns[i].basis = basis == GLP_NS && glp_get_col_dual(problem, i + 1) < 0 ? GLP_NU : basis;
        m_values[i] = glp_get_col_prim(problem, i + 1);
    }
    for (int i = 0; i < countOf(m_rows); ++i) {
        m_rowStates[i].basis = glp_get_row_stat(problem, i + 1);
        m_rowStates[i].dual = glp_get_row_dual(problem, i + 1) * m_unit;
    }
    return !usable ? Status::Failed : outcome == 0 ? Status::Optimal : Status::Unfinished;
}

double CoverLp::safeBound() const
{
    std::vector<double> reduced(m_columns.size());
    std::ranges::transform(m_columns, reduced.begin(), &Column::cost);
    double bound = 0;
    double magnitude = 0;
    for (std::size_t row = 0; row < m_rows.size(); ++row) {
        const double dual = m_rowStates[row].dual;
        if (!(dual > 0) || !std::isfinite(dual))
            continue;
        bound += dual * m_rows[row].least;
        for (const CoverRow::Term& term : m_rows[row].terms) {
            reduced[term.column] -= dual * term.coefficient;
            magnitude += dual * std::abs(term.coefficient);
        }
    }
    for (std::size_t column = 0; column < reduced.size(); ++column)
        bound += reduced[column] * (reduced[column] < 0 ? m_columns[column].upper : m_columns[column].lower);
    return bound - roundingOfBound * (magnitude + std::abs(bound));
}

} // namespace daha
