#include "core/search/proof/parity_cuts.h"

#include "core/model/order.h"
#include "core/search/proof/tuning.h"

#include <bit>
#include <cstdint>
#include <map>

namespace daha {
namespace {

constexpr auto parityTuning = proofTuning.parity;

constexpr double solverNoise = 1e-6; ///< A fraction or a slack below this is none.
constexpr double workPerSumAdded = 50;
constexpr double workPerTermOfCut = 200;

class Bits
{
public:
    explicit Bits(int size) : m_words(size / 64 + 1) {}

    void flip(int bit) { m_words[bit / 64] ^= std::uint64_t{1} << (bit % 64); }
    [[nodiscard]] bool has(int bit) const { return (m_words[bit / 64] >> (bit % 64) & 1) != 0; }
    void add(const Bits& other) { std::ranges::transform(m_words, other.m_words, m_words.begin(), std::bit_xor()); }

    /// Visits the set bits in rising order while `visit` returns true.
    template <typename Visit>
    void forEach(Visit visit) const
    {
        for (int word = 0; word < countOf(m_words); ++word) {
            for (std::uint64_t rest = m_words[word]; rest != 0; rest &= rest - 1) {
                if (!visit(64 * word + std::countr_zero(rest)))
                    return;
            }
        }
    }

private:
    std::vector<std::uint64_t> m_words;
};

/// A sum of tight rows, modulo 2.
struct RowSum {
    Bits oddColumns;
    Bits rows;
    int rowCount = 1; ///< An upper bound, used to keep sums short.
    bool oddLeast = false;
    bool usedAsPivot = false;
};

/// Evens each odd coefficient with x ≥ 0 or −x ≥ −1, whichever is tighter, then halves and rounds up.
CoverRow halved(const Bits& chosen, const std::vector<const CoverRow*>& tight, std::span<const double> x)
{
    std::map<int, int> coefficients;
    int least = 0;
    chosen.forEach([&](int row) {
        least += tight[row]->least;
        for (const CoverRow::Term& term : tight[row]->terms)
            coefficients[term.column] += term.coefficient;
        return true;
    });
    CoverRow cut;
    for (auto [column, coefficient] : coefficients) {
        if (coefficient % 2 != 0) {
            coefficient += x[column] > 0.5 ? -1 : 1;
            least -= x[column] > 0.5 ? 1 : 0;
        }
        if (coefficient != 0)
            cut.terms.push_back({column, coefficient / 2});
    }
    cut.least = (least + 1) / 2;
    return cut;
}

} // namespace

std::vector<CoverRow> parityCuts(std::span<const CoverRow> rows, std::span<const double> x, WorkMeter& meter)
{
    // Leaving a column odd costs its distance from a whole number, so the costliest are eliminated first.
    const auto fraction = [&](int column) { return std::min(x[column], 1 - x[column]); };
    std::vector<int> fractional = identityOrder(countOf(x));
    std::erase_if(fractional, [&](int column) { return fraction(column) < solverNoise; });
    std::ranges::stable_sort(fractional, std::greater(), fraction);
    std::vector<int> bitOf(x.size(), -1);
    for (int bit = 0; bit < countOf(fractional); ++bit)
        bitOf[fractional[bit]] = bit;

    std::vector<const CoverRow*> tight;
    for (const CoverRow& row : rows) {
        if (row.slackAt(x) < solverNoise && row.least < parityTuning.mostLeast)
            tight.push_back(&row);
    }
    if (countOf(tight) > parityTuning.mostRows)
        return {};
    std::vector<RowSum> sums;
    for (int i = 0; i < countOf(tight); ++i) {
        RowSum& sum = sums.emplace_back(RowSum{Bits(countOf(fractional)), Bits(countOf(tight))});
        sum.rows.flip(i);
        sum.oddLeast = tight[i]->least % 2 != 0;
        for (const auto [column, coefficient] : tight[i]->terms) {
            if (coefficient % 2 != 0 && bitOf[column] >= 0)
                sum.oddColumns.flip(bitOf[column]);
            sum.oddLeast ^= coefficient % 2 != 0 && x[column] > 0.5;
        }
    }

    std::vector<std::pair<int, Bits>> violated;
    const auto consider = [&](const RowSum& sum) {
        double cost = 0;
        if (sum.oddLeast)
            sum.oddColumns.forEach(
                [&](int bit) { return (cost += fraction(fractional[bit])) < parityTuning.worthwhileCost; });
        if (sum.oddLeast && cost < parityTuning.worthwhileCost)
            violated.emplace_back(sum.rowCount, sum.rows);
    };
    std::vector<RowSum*> odd;
    for (int bit = 0; bit < countOf(fractional) && !meter.stopped(); ++bit) {
        odd.clear();
        for (RowSum& sum : sums) {
            if (!sum.usedAsPivot && sum.oddColumns.has(bit))
                odd.push_back(&sum);
        }
        meter.spend(countOf(sums) + workPerSumAdded * countOf(odd));
        if (odd.empty())
            continue;
        RowSum* pivot = std::ranges::min(odd, {}, &RowSum::rowCount);
        pivot->usedAsPivot = true;
        std::erase(odd, pivot);
        for (RowSum* sum : odd) {
            sum->oddColumns.add(pivot->oddColumns);
            sum->rows.add(pivot->rows);
            sum->rowCount = std::min(sum->rowCount + pivot->rowCount, parityTuning.mostRows);
            sum->oddLeast ^= pivot->oddLeast;
            consider(*sum);
        }
    }

    std::ranges::stable_sort(violated, {}, &std::pair<int, Bits>::first);
    std::vector<CoverRow> cuts;
    for (const auto& [rowCount, chosen] : std::span(violated).first(std::min(violated.size(), parityTuning.mostCuts))) {
        CoverRow cut = halved(chosen, tight, x);
        meter.spend(workPerTermOfCut * countOf(cut.terms));
        if (cut.slackAt(x) < -parityTuning.leastViolation && std::ranges::find(cuts, cut) == cuts.end())
            cuts.push_back(std::move(cut));
    }
    return cuts;
}

} // namespace daha
