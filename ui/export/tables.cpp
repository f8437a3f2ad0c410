#include "ui/export/tables.h"

#include "core/schedule/schedule.h"

namespace daha {

Sheet simulationSheet(const Simulation& simulation, const Simulation* before)
{
    const int columns = before ? 5 : 3;
    const auto rowAt = [&simulation, before, columns](int row) {
        Sheet::Values values{"run", "duration", "cost", "duration_as_loaded", "cost_as_loaded"};
        if (row > 0)
            values = {static_cast<double>(row), simulation.durations[row - 1], simulation.costs[row - 1]};
        if (row > 0 && before && row <= before->runs())
            values.insert(values.end(), {before->durations[row - 1], before->costs[row - 1]});
        values.resize(columns);
        return Sheet::cellsOf(values);
    };
    return {"Runs", simulation.runs() + 1, columns, rowAt};
}

Sheet scheduleSheet(const Project& project)
{
    using Value = Sheet::Values::value_type;
    const Schedule schedule = scheduleOf(project);
    const Outline outline(project);
    std::vector<Sheet::Values> rows{{"id", "name", "outline_number", "start", "finish", "start_day", "finish_day",
                                     "slack", "critical", "waited_for"}};
    for (const Index activity : project.order) {
        const ScheduledTask& task = schedule.activities[activity];
        rows.push_back({project.activities[activity].id, project.nameOf(activity),
                        outline.numberOf(outline.rowOfActivity(activity)),
                        task.dates ? Value(task.dates->start) : Value(),
                        task.dates ? Value(task.dates->finish) : Value(), task.start, task.finish, task.slack,
                        task.critical ? "yes" : "no", task.wait ? project.resources[task.wait->resource].name : ""});
    }
    return Sheet::ofRows("Schedule", std::move(rows));
}

Sheet studySheet(const Study& study)
{
    std::vector<Sheet::Values> rows{{"setting", "runs", "best", "mean", "sd", "seconds", "seconds_sd"}};
    for (const StudyRow& row : study.rows) {
        const Summary scores = summarise(row.scores);
        const Summary seconds = summarise(row.seconds);
        rows.push_back({row.setting, static_cast<double>(row.scores.size())});
        if (!row.scores.empty())
            rows.back().insert(rows.back().end(), {scores.least, scores.mean, scores.sd, seconds.mean, seconds.sd});
    }
    return Sheet::ofRows("Study", std::move(rows));
}

std::string describePositions(const Order& activities, const std::vector<int>& positions)
{
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < activities.size(); first = ++last) {
        while (last + 1 < activities.size() && positions[activities[last + 1]] == positions[activities[last]] + 1)
            ++last;
        runs.push_back(std::to_string(positions[activities[first]] + 1)
                       + (last > first ? "–" + std::to_string(positions[activities[last]] + 1) : ""));
    }
    return joined(runs, ", ");
}

} // namespace daha
