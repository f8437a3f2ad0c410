#include "core/search/study.h"

#include "core/model/parallel.h"
#include "core/search/sequence.h"

#include <atomic>
#include <mutex>

namespace daha {

const ParameterInfo& StudyPlan::runsParameter()
{
    static const ParameterInfo info{"runs",
                                    Text::tr("Runs for each value"),
                                    Text::tr("How many seeds each value is tried with."),
                                    1,
                                    100'000,
                                    {},
                                    ParameterInfo::Kind::Integer,
                                    "10"};
    return info;
}

std::vector<ParameterInfo> StudyPlan::variables()
{
    // Seeds and threads are the study's own to hand out, and different goals have no common scale.
    std::vector<ParameterInfo> infos = SearchParameters::table().infos();
    std::erase_if(infos, [](const ParameterInfo& info) {
        return info.name == "seed" || info.name == "threads" || info.name == "weights" || info.name == "objective";
    });
    return infos;
}

StudyPlan::StudyPlan(SearchSettings base, const std::string& parameter, std::string_view values, int runs)
    : m_parameter(findParameter(variables(), parameter)), m_runs(runs)
{
    if (!base->reads(parameter) && !base.isGiven(&SearchParameters::method))
        base.set(&SearchParameters::method, Method::Paper);
    if (!base->reads(parameter))
        throw UsageError(
            Text::tr("The method %1 ignores %2, so there would be nothing to see. Study it with the other method.")
                .arg(base.given().at("method"), parameter));
    for (const std::string_view value : split(values, ',')) {
        const std::string setting(trimmed(value));
        base.apply({{parameter, setting}});
        m_variants.push_back({setting, *base});
    }
}

Study runStudy(const Project& project, const StudyPlan& plan, const std::stop_token& stop,
               const std::function<void(double)>& progress)
{
    const int variants = countOf(plan.variants());
    const int total = variants * plan.runs();
    std::vector<std::optional<std::pair<double, double>>> outcomes(total);
    std::atomic<int> next = 0;
    std::mutex reporting;
    int done = 0;

    // Seed by seed across the values, so that a stopped study has about as many runs of each.
    const auto work = [&](int /*worker*/) {
        for (int job = next++; job < total && !stop.stop_requested(); job = next++) {
            SearchParameters parameters = plan.variants()[job % variants].parameters;
            parameters.seed += job / variants;
            parameters.threads = 1;
            const SequenceResult result = findOrder(project, parameters, RunControl(stop, parameters.seconds));
            if (stop.stop_requested())
                return;
            outcomes[job] = {result.value, result.seconds};
            const std::scoped_lock lock(reporting);
            if (progress)
                progress(static_cast<double>(++done) / total);
        }
    };
    withThreads(plan.variants().front().parameters.threads, [&] { parallelFor(threadSlots(), work); });

    Study study{plan.parameter(), {}};
    for (const StudyPlan::Variant& variant : plan.variants())
        study.rows.push_back({variant.setting});
    for (int job = 0; job < total; ++job) {
        if (const auto& outcome = outcomes[job]) {
            study.rows[job % variants].scores.push_back(outcome->first);
            study.rows[job % variants].seconds.push_back(outcome->second);
        }
    }
    return study;
}

} // namespace daha
