#include "core/search/cover_lp.h"

#include "core/model/order.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include <cmath>

namespace daha {
namespace {

class StopHandler : public ClpEventHandler
{
public:
    explicit StopHandler(const RunControl& control) : m_control(control) {}
    int event(Event which) override { return which == endOfIteration && m_control.mustStop() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

private:
    const RunControl& m_control;
};

} // namespace

CoverLp::CoverLp(std::vector<double> costs, const RunControl& control)
    : m_costs(std::move(costs)), m_solver(std::make_unique<ClpSimplex>())
{
    double logSum = 0;
    for (const double cost : m_costs)
        logSum += std::log2(cost);
    m_unit = std::exp2(std::round(logSum / std::max(1, countOf(m_costs))));

    m_solver->setLogLevel(0);
    m_solver->scaling(0);
    m_solver->setPerturbation(50);
    m_solver->resize(0, countOf(m_costs));
    for (int column = 0; column < countOf(m_costs); ++column)
        m_solver->setObjectiveCoefficient(column, std::min(m_costs[column] / m_unit, 1e12)); // Clp aborts on huge costs
    fix({});
    const StopHandler handler(control);
    m_solver->passInEventHandler(&handler);
}

CoverLp::~CoverLp() = default;

void CoverLp::addRows(std::vector<CoverRow> rows)
{
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> coefficients;
    std::vector<double> least;
    for (CoverRow& row : rows) {
        for (const CoverRow::Term& term : row.terms) {
            columns.push_back(term.column);
            coefficients.push_back(term.coefficient);
        }
        starts.push_back(countOf(columns));
        least.push_back(row.least);
        m_rows.push_back(std::move(row));
    }
    m_solver->addRows(countOf(rows), least.data(), nullptr, starts.data(), columns.data(), coefficients.data());
    m_slackAge.resize(m_rows.size());
}

void CoverLp::dropSlackRows()
{
    std::vector<int> dropped;
    int kept = 0;
    for (int row = 0; row < countOf(m_rows); ++row) {
        const int age = m_solver->primalRowSolution()[row] > m_rows[row].least + 0.001 ? m_slackAge[row] + 1 : 0;
        if (age > 3) {
            dropped.push_back(row);
        } else {
            std::swap(m_rows[kept], m_rows[row]);
            m_slackAge[kept++] = age;
        }
    }
    m_rows.resize(kept);
    m_slackAge.resize(kept);
    m_solver->deleteRows(countOf(dropped), dropped.data());
}

void CoverLp::fix(std::span<const Fixing> fixings)
{
    for (int column = 0; column < countOf(m_costs); ++column)
        m_solver->setColumnBounds(column, 0, 1);
    for (const Fixing& fixing : fixings)
        m_solver->setColumnBounds(fixing.column, fixing.value ? 1 : 0, fixing.value ? 1 : 0);
}

CoverLp::Status CoverLp::solve(WorkMeter& meter)
{
    const double size = m_solver->getNumElements() + countOf(m_costs);
    const double perIteration = 1000 + 3 * size;
    m_solver->setMaximumIterations(static_cast<int>(std::clamp(2e7 / perIteration, 50.0, 2000.0)));
    m_solver->dual();
    meter.spend(5e4 + perIteration * (10 + m_solver->numberIterations()));
    if (m_solver->isProvenOptimal())
        return Status::Optimal;
    return m_solver->isIterationLimitReached() || meter.control().mustStop() ? Status::Unfinished : Status::Failed;
}

std::span<const double> CoverLp::values() const
{
    return {m_solver->primalColumnSolution(), m_costs.size()};
}

double CoverLp::safeBound() const
{
    std::vector<double> reduced = m_costs;
    double bound = 0;
    double magnitude = 0;
    for (int row = 0; row < countOf(m_rows); ++row) {
        const double dual = m_solver->dualRowSolution()[row] * m_unit;
        if (!(dual > 0) || !std::isfinite(dual))
            continue;
        bound += dual * m_rows[row].least;
        for (const CoverRow::Term& term : m_rows[row].terms) {
            reduced[term.column] -= dual * term.coefficient;
            magnitude += dual * term.coefficient;
        }
    }
    for (int column = 0; column < countOf(reduced); ++column)
        bound += reduced[column] * (reduced[column] < 0 ? m_solver->columnUpper() : m_solver->columnLower())[column];
    return bound - 1e-13 * (magnitude + std::abs(bound));
}

} // namespace daha
