#include "app/commands.h"

#include "app/command_steps.h"
#include "app/console.h"
#include "app/results.h"
#include "app/update_results.h"
#include "core/analysis/tidy.h"
#include "core/io/file_access.h"
#include "core/io/read_context.h"
#include "core/model/direction.h"
#include "core/model/edit.h"
#include "core/model/random_project.h"
#include "core/objective/catalogue.h"
#include "core/opening/source_plan.h"
#include "ui/export/charts.h"
#include "ui/export/finishes.h"
#include "ui/export/tables.h"
#include "ui/export/update_wording.h"
#include "ui/rendering/gantt_painter.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

using Infos = std::vector<ParameterInfo>;

Infos without(Infos infos, const std::vector<std::string>& names)
{
    std::erase_if(infos, [&](const ParameterInfo& info) { return std::ranges::find(names, info.name) != names.end(); });
    return infos;
}

Infos operator+(Infos first, const Infos& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

const Infos& searchFlags()
{
    return SearchParameters::table().infos();
}

/// What a search takes from the simulation.
Infos modelFlags()
{
    return without(SimulationParameters::table().infos(), {"seed", "threads", "runs", "deadline", "budget"});
}

/// Those that a schedule without luck reads.
Infos scheduleFlags()
{
    const auto& table = SimulationParameters::table();
    return {table.info("level"), table.info("policy"), table.info("default-duration"), table.info("default-cost")};
}

ParameterInfo tidyFlag()
{
    return {.name = "tidy",
            .label = {},
            .help = Text::tr("In place of a search, moves the fewest rows that leave no feedback outside the loops."),
            .kind = ParameterInfo::Kind::Flag};
}

Infos studyFlags()
{
    return {{"vary", {}, Text::tr("PARAMETER=V1,V2,… The parameter to vary, by the name of its flag, and its values.")},
            StudyPlan::runsParameter()};
}

ExportFormats planOutputs()
{
    return projectFormats({}, {});
}

Limits limitsOf(const Project& asRead)
{
    return asRead.simulationSettings->level ? Limits::AsBefore : Limits::New;
}

/// Flags are checked before the file is read, and then laid over the settings that a project file brings.
std::pair<Project, Limits> readForSearch(Invocation& call)
{
    const SettingTexts flags = call.settings(searchFlags());
    const SearchParameters asked = SearchParameters::table().parse(flags);
    std::ignore = SimulationParameters::from(call.settings(modelFlags()));
    Project project = call.read();
    SearchSettings& search = project.searchSettings;
    if (flags.contains("objective") && asked.objective != search->objective)
        forgetGoalSettings(search);
    if (search->seconds == SearchParameters::table().info(&SearchParameters::seconds).maximum)
        search.reset(&SearchParameters::seconds); // "until stopped" suits the window, where there is a Stop button
    search.apply(flags);
    const Limits limits = limitsOf(project);
    project.simulationSettings.apply(call.settings(modelFlags()));
    return {std::move(project), limits};
}

void info(Invocation& call)
{
    const Project project = call.read();
    conclude(
        call, {}, [&] { return projectJson(project); },
        [&] { return projectText(project) + dateCheckText(call.dateCheck(), false); });
}

SequenceResult tidyResult(const Project& project, const SearchParameters& parameters, const RunControl& control)
{
    const Measure* measure = findMeasure(parameters.objective);
    if (!measure)
        throw UsageError(
            Text::tr("--tidy does not search, so it cannot take the goal %1.").arg(infoOf(parameters.objective).name));
    const auto objective = measure->make(Graph(project.size(), project.dependencies()), parameters.weights);
    const Precedence precedence = precedenceForTidying(project);
    SequenceResult result{project.order, objective->score(project.order)};
    if (const auto fewest = tidiedUnlessStopped(project.order, precedence, [&] { return control.mustStop(); })) {
        result.order = *fewest;
    } else {
        precedence.repair(result.order);
        result.ending = control.stopToken().stop_requested() ? Ending::Stopped : Ending::OutOfTime;
        result.warnings.push_back(
            Text::tr("Tidying was cut short. The order has no feedback that tidying would remove, "
                     "but it may move more rows than it must."));
    }
    result.value = objective->score(result.order);
    result.seconds = control.elapsed();
    return result;
}

void sequenceCommand(Invocation& call)
{
    call.checkOutputs();
    auto [project, limits] = readForSearch(call);
    const SearchParameters& parameters = *project.searchSettings;
    for (const auto& [name, value] : call.settings(searchFlags())) {
        if (!parameters.reads(name))
            call.warn(Text::tr("--%1 has no effect with this method; see --method.").arg(name));
    }

    const Reordering reordering = call.settings({tidyFlag()}).empty() ? Reordering::Searched : Reordering::Tidied;
    SequenceResult result;
    aboutFile(call, [&] {
        const Interrupt interrupt;
        ProgressBar bar;
        const RunControl control(interrupt.token(), call.timeLeftOf(parameters.seconds));
        if (reordering == Reordering::Tidied) {
            result = tidyResult(project, parameters, control);
            return;
        }
        result = sequence(project, parameters, control, [&](const Progress& progress) {
            bar.show(progress.fraction, displayNumber(progress.best.score).toStdString());
        });
    });
    for (const std::string& warning : result.warnings)
        call.warn(warning);
    const Order before = std::exchange(project.order, result.order);
    project.snapshots.push_back(snapshotOfRun(project, result.order, project.searchSettings));
    std::optional<Finishes> finishes;
    if (const auto isReport =
            [](const QString& path) { return formatFor(planOutputs(), path).stem.endsWith(stems::report); };
        result.outlook && std::ranges::any_of(call.outputs(), isReport))
        aboutFile(call, [&] { finishes = Finishes::ofRun(project, parameters, *result.outlook, {}); });
    conclude(
        call, projectFormats(project, {}, finishes ? &*finishes : nullptr),
        [&] { return sequenceJson(project, result); },
        [&] { return sequenceText(project, before, result, limits, reordering); });
}

void checkHasOutputs(const Invocation& call)
{
    if (call.outputs().isEmpty())
        throw UsageError(Text::tr("Name at least one file to write with -o."));
    call.checkOutputs();
}

void convert(Invocation& call)
{
    checkHasOutputs(call);
    const Project project = call.read();
    call.write(projectFormats(project, {}));
}

/// Without a longer ending, a picture is the Gantt chart and a table the dates.
ExportFormats scheduleFormats(const Project& project)
{
    ExportFormats formats = projectFormats(project, {});
    std::erase_if(formats, [](const ExportFormat& format) {
        return format.stem.isEmpty() && (format.draws || format.content == ExportFormat::Content::Matrix);
    });
    return pictureFormats("", Ui::tr("Gantt chart"), [&project](bool) { return ganttPicture(project, {}); })
           + sheetFormats("", Ui::tr("Dates"), [&project](const auto&) { return scheduleSheet(project); }) + formats;
}

void scheduleCommand(Invocation& call)
{
    std::ignore = SimulationParameters::from(call.settings(scheduleFlags()));
    call.checkOutputs();
    Project project = call.read();
    const Limits limits = limitsOf(project);
    project.simulationSettings.apply(call.settings(scheduleFlags()));
    const SimulationParameters& parameters = *project.simulationSettings;
    Schedule schedule;
    std::optional<LimitsAccount> account;
    aboutFile(call, [&] {
        schedule = scheduleOf(project);
        account = LimitsAccount::of(project, project.order, parameters);
    });
    for (const std::string& warning : schedule.warnings)
        call.warn(warning);
    for (const std::string& caveat : scheduleCaveatsOf(project, parameters))
        call.warn(caveat);
    conclude(
        call, scheduleFormats(project), [&] { return scheduleJson(project, schedule, account); },
        [&] { return scheduleText(project, schedule, account, limits) + dateCheckText(call.dateCheck(), true); });
}

void simulateCommand(Invocation& call)
{
    const auto& table = SimulationParameters::table();
    std::ignore = table.parse(call.settings(table.infos()));
    call.checkOutputs();
    Project project = call.read();
    project.simulationSettings.apply(call.settings(table.infos()));
    RiskReport report;
    aboutFile(call, [&] {
        const Interrupt interrupt;
        ProgressBar bar;
        report = RiskReport::of(project, interrupt.token(), [&](double fraction) { bar.show(fraction); });
    });
    for (const std::string& caveat : report.caveats)
        call.warn(caveat);
    conclude(
        call, besidePlanFormats(report.formats(), project), [&] { return riskJson(project, report); },
        [&] { return riskText(project, report); });
}

ParameterInfo forceFlag()
{
    return {.name = "force",
            .label = {},
            .help = Text::tr("Updates even from a file that seems to hold another plan."),
            .kind = ParameterInfo::Kind::Flag};
}

void updateCommand(Invocation& call)
{
    call.checkOutputs();
    const Project before = call.readOlder();
    const Project newer = call.read();
    Update update;
    aboutFile(call, [&] {
        update = updateOf(before, newer);
        if (!update.warning.empty() && call.settings({forceFlag()}).empty())
            throw Error(Text::tr("%1 Nothing was changed; --force takes it all the same.").arg(update.warning));
        std::ignore = Edit(before, [&](Project& project) { project = update.project; }); // the checks of any change
    });
    if (!update.warning.empty())
        call.warn(update.warning);
    for (const Update::Doubt& doubt : update.doubts)
        call.ask(Text::tr("%1 It was taken to be.").arg(doubt.question));
    for (const UpdateChange& change : update.changes) {
        if (change.kind <= UpdateChange::Kind::Conflict)
            call.warn(describeChange(change));
    }
    const std::optional<Slip> slip = Slip::between(before, update.project);
    conclude(
        call, projectFormats(update.project, {}), [&] { return updateJson(before, update, slip); },
        [&] { return updateText(update, slip, !call.outputs().isEmpty()); });
}

void studyCommand(Invocation& call)
{
    SettingTexts own = call.settings(studyFlags(), {{"runs", StudyPlan::runsParameter().defaultValue}});
    const std::size_t equals = own["vary"].find('=');
    if (equals == std::string::npos)
        throw UsageError(Text::tr("Say what to vary, as in --vary sub-populations=2,10,40."));
    const auto runs = static_cast<int>(StudyPlan::runsParameter().parse(own["runs"]));
    Study study;
    call.checkOutputs();
    const Project project = readForSearch(call).first;
    const StudyPlan plan(project.searchSettings, own["vary"].substr(0, equals), own["vary"].substr(equals + 1), runs);
    aboutFile(call, [&] {
        const Interrupt interrupt;
        ProgressBar bar;
        study = runStudy(project, plan, interrupt.token(), [&](double fraction) { bar.show(fraction); });
    });
    conclude(
        call, besidePlanFormats(studyFormats(study), project), [&] { return studyJson(study); },
        [&] { return studyText(study); });
}

void randomCommand(Invocation& call)
{
    const auto& table = RandomProjectParameters::table();
    checkHasOutputs(call);
    const Project project = randomProject(table.parse(call.settings(table.infos())));
    call.write(projectFormats(project, {}));
}

} // namespace

const std::vector<Command>& commands()
{
    static const std::vector<Command> all{
        {.name = "info",
         .summary = Ui::tr("Shows a plan's scores, coupled blocks, bands and assumptions."),
         .run = info},
        {.name = "sequence",
         .summary = Ui::tr("Finds a better order. Ctrl-C ends the search with the best so far."),
         .parameters = searchFlags() + modelFlags() + Infos{tidyFlag()},
         .outputs = planOutputs,
         .run = sequenceCommand},
        {.name = "convert",
         .summary = Ui::tr("Writes a plan in other formats, in the order that it has."),
         .printsJson = false,
         .outputs = planOutputs,
         .run = convert},
        {.name = "schedule",
         .summary = Ui::tr("Works out a plan's dates, critical path and cost, without rework."),
         .parameters = scheduleFlags(),
         .outputs = [] { return scheduleFormats({}); },
         .run = scheduleCommand},
        {.name = "simulate",
         .summary = Ui::tr("Plays a plan out with rework, for its likely duration and cost."),
         .parameters = SimulationParameters::table().infos(),
         .outputs = [] { return besidePlanFormats(RiskReport().formats(), {}); },
         .run = simulateCommand},
        {.name = "update",
         .summary = Ui::tr("Takes a newer file of the same plan into a project, and keeps what was added here."),
         .parameters = {forceFlag()},
         .outputs = planOutputs,
         .run = updateCommand,
         .readsNewerFile = true},
        impactCommand(),
        clusterCommand(),
        {.name = "study",
         .summary = Ui::tr("Varies one search parameter, and repeats each value over seeds."),
         .parameters = studyFlags() + searchFlags() + modelFlags(),
         .outputs = [] { return besidePlanFormats(studyFormats({}), {}); },
         .run = studyCommand},
        {.name = "random",
         .summary = Ui::tr("Writes a random matrix of a given size and coupling density."),
         .readsFile = false,
         .printsJson = false,
         .parameters = RandomProjectParameters::table().infos(),
         .outputs = planOutputs,
         .run = randomCommand},
    };
    return all;
}

} // namespace daha
