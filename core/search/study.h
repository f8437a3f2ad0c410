#pragma once

#include "core/model/project.h"
#include "core/model/search_settings.h"
#include "core/schedule/statistics.h"

#include <stop_token>

namespace daha {

/// One parameter varied over some values, each run with the same series of seeds.
class StudyPlan
{
public:
    static const ParameterInfo& runsParameter();

    /// The parameters that a study can vary.
    static std::vector<ParameterInfo> variables();

    /// `values` are separated by commas. A parameter of the paper's method selects that method unless `base` names
    /// another. Throws a UsageError for an unknown parameter or any value out of range.
    StudyPlan(SearchSettings base, const std::string& parameter, std::string_view values, int runs);

    struct Variant {
        std::string setting;
        SearchParameters parameters;
    };

    [[nodiscard]] const ParameterInfo& parameter() const { return m_parameter; }
    [[nodiscard]] const std::vector<Variant>& variants() const { return m_variants; }
    [[nodiscard]] int runs() const { return m_runs; }

private:
    ParameterInfo m_parameter;
    std::vector<Variant> m_variants;
    int m_runs;
};

/// The finished runs of one value, in the order of their seeds.
struct StudyRow {
    std::string setting;
    std::vector<double> scores{};
    std::vector<double> seconds{};
};

struct Study {
    ParameterInfo parameter;
    std::vector<StudyRow> rows;
};

/// Runs in parallel, each run on one thread. A stop keeps the runs that had finished.
/// `progress` gets a fraction, from any thread but never two at once.
Study runStudy(const Project& project, const StudyPlan& plan, const std::stop_token& stop = {},
               const std::function<void(double)>& progress = {});

} // namespace daha
