#include "tests/support/plans.h"

#include "core/io/file_access.h"
#include "core/io/side_tables.h"
#include "core/io/tables/delimited.h"
#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"
#include "core/model/links.h"
#include "core/model/random_project.h"
#include "core/objective/catalogue.h"
#include "core/opening/opening.h"

#include <QDir>

#include <set>

namespace daha::test {
namespace {

using Matrix = std::vector<std::vector<double>>;

/// From 1, as in the definitions.
Matrix matrixOf(const Project& project, const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    Matrix w(order.size() + 1, std::vector<double>(order.size() + 1));
    for (const Dependency& dependency : project.dependencies())
        w[positions[dependency.consumer] + 1][positions[dependency.supplier] + 1] = dependency.weight;
    return w;
}

int crossingsAt(const Matrix& w, int i, int j)
{
    if (w[i][j] > 0 || std::none_of(w[i].begin() + j, w[i].end(), [](double weight) { return weight > 0; }))
        return 0;
    return static_cast<int>(std::count_if(w.begin(), w.begin() + i, [&](const auto& row) { return row[j] > 0; }));
}

/// The pairs that must keep their order: (earlier, later).
std::vector<std::pair<Index, Index>> requiredPairs(const Project& project, bool unconstrained)
{
    const std::vector<int> positions = positionsOf(project.order);
    const auto rank = [&](Index activity) {
        const Pin pin = project.activities[activity].pin;
        return positions[activity] < project.started ? positions[activity] - project.size()
               : pin == Pin::First                   ? 0
               : pin == Pin::None                    ? 1
                                                     : 2;
    };
    const Graph graph(project.size(), project.dependencies());
    std::vector<std::pair<Index, Index>> pairs;
    for (Index a = 0; a < project.size(); ++a) {
        for (Index b = 0; b < project.size(); ++b) {
            const Dependency* need = project.dependencies().find(b, a);
            const bool avoidable = need && !unconstrained && chainOfNeeds(graph, a, b).empty() && rank(a) <= rank(b);
            if (rank(a) < rank(b) || (need && need->hard) || avoidable)
                pairs.emplace_back(a, b);
        }
    }
    return pairs;
}

bool keeps(const std::vector<std::pair<Index, Index>>& pairs, const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    return std::ranges::all_of(pairs, [&](const auto& pair) { return positions[pair.first] < positions[pair.second]; });
}

Project projectOf(Opened import)
{
    if (!import.error.empty())
        throw Error(import.error);
    return std::move(import.project);
}

} // namespace

QString remarksOn(const std::string& bytes)
{
    const Import import = importText(bytes);
    return toQt(import.error + joined(import.warnings, "\n"));
}

QString testFile(const QString& path)
{
    return QFileInfo(QString(DAHA_TEST_FILES "/") + path).absoluteFilePath();
}

QString commandPath()
{
    return QFileInfo(DAHA_COMMAND).absoluteFilePath();
}

Import importText(std::string bytes, const ReadOptions& options)
{
    ReadContext context(options);
    return importBytes(std::move(bytes), context);
}

Project load(const QString& path)
{
    ReadContext context;
    return projectOf(Opened::file(path, context));
}

Project parse(std::string bytes, const ReadOptions& options)
{
    ReadContext context(options);
    return projectOf(Opened::bytes(std::move(bytes), context));
}

Project ucav()
{
    Project project = load(publicData("dsms/ucav14.csv"));
    joinSideTable(project, SideTable::Activities, publicData("dsms/ucav14.activities.csv"), {});
    joinSideTable(project, SideTable::Probability, publicData("dsms/ucav14.rework_probability.csv"), {});
    joinSideTable(project, SideTable::Impact, publicData("dsms/ucav14.rework_impact.csv"), {});
    return project;
}

std::vector<std::map<std::string, std::string>> records(const QString& path)
{
    ReadContext context;
    const Table table = readDelimited(readBytes(path), ',', context);
    std::vector<std::map<std::string, std::string>> all;
    for (const Row& row : std::span(table.rows).subspan(1)) {
        auto& record = all.emplace_back();
        for (int column = 0; column < row.width(); ++column)
            record.emplace(table.rows.front().cell(column), row.cell(column));
    }
    return all;
}

QString namesOf(const Project& project)
{
    QStringList names;
    for (const Index activity : project.order)
        names << toQt(project.nameOf(activity));
    return names.join(u'|');
}

std::string groupOf(const Project& project, Index activity)
{
    return Outline(project).groupNameOf(project, activity);
}

QString outlineOf(const Project& project)
{
    const Outline outline(project);
    QString text;
    for (int row = 0; row < outline.size(); ++row) {
        const int nextLevel = row + 1 < outline.size() ? outline[row + 1].level : 0;
        text += toQt(outline.taskAt(project, row).name)
                + (outline[row].isGroup() ? "(" : QString(outline[row].level - nextLevel, u')') + " ");
    }
    return text.trimmed();
}

QString linksOf(const Project& project)
{
    const std::vector<int> positions = positionsOf(project.order);
    std::map<std::pair<int, int>, std::string> byCell;
    for (const Dependency& d : project.dependencies()) {
        std::string& text = byCell[{positions[d.consumer], positions[d.supplier]}];
        text = project.nameOf(d.supplier) + ">" + project.nameOf(d.consumer)
               + (d.weight == 1 ? "" : ":" + formatNumber(d.weight));
        std::vector<LinkTiming> timings;
        for (const int place : project.matrix().linksBehind(d.consumer, d.supplier)) {
            const auto& timing = project.links[place].details->timing;
            if (timing && std::ranges::find(timings, *timing) == timings.end())
                timings.push_back(*timing);
        }
        for (const LinkTiming& timing : timings == std::vector{LinkTiming{}} ? std::vector<LinkTiming>() : timings)
            text += "/" + formatLink(timing);
    }
    QStringList links;
    for (const auto& [cell, text] : byCell)
        links << toQt(text);
    return links.join(u' ');
}

Project planOf(const QString& links)
{
    std::set<QString> names;
    for (const QString& link : links.split(u' ')) {
        for (const QString& name : link.section(u':', 0, 0).split(u'>'))
            names.insert(name);
    }
    const auto indexOf = [&](const QString& name) {
        return static_cast<Index>(std::distance(names.begin(), names.find(name)));
    };
    std::vector<Dependency> dependencies;
    for (const QString& link : links.split(u' ')) {
        const QStringList ends = link.section(u':', 0, 0).split(u'>');
        dependencies.push_back(
            {indexOf(ends.last()), indexOf(ends.first()), link.contains(u':') ? link.section(u':', 1).toDouble() : 1});
    }
    std::vector<Activity> activities(names.size());
    std::ranges::transform(names, activities.begin(),
                           [](const QString& name) { return Activity::named(name.toStdString()); });
    return Project::of(std::move(activities), std::move(dependencies));
}

void replaceMarks(Project& project, const std::vector<Dependency>& marks)
{
    std::vector<Link> links(marks.size());
    std::ranges::transform(marks, links.begin(), [&](const Dependency& mark) { return linkFor(project, mark); });
    setListedLinks(project, std::move(links));
}

void retime(Project& project, const std::function<void(LinkTiming&)>& change)
{
    std::vector<Link> links = *project.links.list();
    for (Link& link : links) {
        if (!link.isException())
            change(*link.details.edit().timing);
    }
    setLinks(project, std::move(links));
}

int countGroupLinks(const Project& project)
{
    return static_cast<int>(
        std::ranges::count_if(project.links, [&](const Link& link) { return project.matrix().isOnGroup(link); }));
}

Project twoTasksForOneFitter()
{
    Project project =
        parse("ID,Name,Duration,Predecessors,Resources\n1,Dig,1,,\n2,Wire,2,1,Fitter\n3,Plumb,2,1,Fitter\n");
    project.resources.front().capacity = 1;
    return project;
}

Project shellThenFit()
{
    return parse("ID,Name,Outline Level,Duration,Predecessors\n"
                 "1,Shell,1,,\n2,Walls,2,3,\n3,Roof,2,2,2\n4,Fit,1,,1\n5,Wire,2,4,\n6,Paint,2,1,\n");
}

std::string twoLinkedPhases(int tasksInPhase)
{
    std::string text = "ID,Name,Outline Level,Duration,Predecessors\n";
    for (int id = 1; const std::string phase : {"Design", "Build"}) {
        text += std::to_string(id++) + "," + phase + ",1,," + (phase == "Build" ? "1\n" : "\n");
        for (int task = 0; task < tasksInPhase; ++task)
            text += std::to_string(id++) + "," + phase + " " + std::to_string(task) + ",2,"
                    + std::to_string(1 + task % 9) + ",\n";
    }
    return text;
}

Project randomPlan(Random& random, int size, double density)
{
    Project project = randomProject({size, density, random.bits() >> 12});
    std::vector<Dependency> weighted = project.dependencies().list();
    const int kind = random.below(4);
    for (Dependency& dependency : weighted)
        dependency.weight = kind == 0   ? 1
                            : kind == 1 ? 1 + random.below(9)
                            : kind == 2 ? (1 + random.below(30)) / 10.0
                                        : 0.01 + random.unit();
    setMarks(project, std::move(weighted));
    project.order = random.order(size);
    return project;
}

void constrainAtRandom(Project& project, Random& random)
{
    // Every constraint is drawn to agree with one witness order.
    const int n = project.size();
    project.started = random.below(3) == 0 ? random.below(n / 2 + 1) : 0;
    Order witness = project.order;
    random.shuffle(std::span(witness).subspan(project.started));
    const int firsts = std::min(n, project.started + random.below(3));
    for (int position = project.started; position < firsts; ++position)
        project.activities[witness[position]].pin = Pin::First;
    for (int position = std::max(firsts, n - random.below(3)); position < n; ++position)
        project.activities[witness[position]].pin = Pin::Last;
    const std::vector<int> positions = positionsOf(witness);
    std::vector<Dependency> all = project.dependencies().list();
    for (Dependency& dependency : all)
        dependency.hard = positions[dependency.supplier] < positions[dependency.consumer] && random.chance(0.25);
    setMarks(project, std::move(all));
}

bool obeysConstraints(const Project& project, const Order& order, bool unconstrained)
{
    return isOrderOf(order, project.size()) && keeps(requiredPairs(project, unconstrained), order);
}

double scoreByDefinition(const Project& project, const Order& order, const std::string& measure,
                         std::vector<double> weights)
{
    if (weights.empty())
        weights = measure == "crossovers" ? std::vector{0.9, 0.1} : std::vector{1.0, 1.0, 1.0};
    const Matrix w = matrixOf(project, order);
    const int n = project.size();
    double total = 0;
    for (int i = 1; i <= n; ++i) {
        for (int j = 1; j <= n; ++j) {
            const double feedback = i < j ? w[i][j] : 0;
            if (measure == "scott")
                total += w[i][j] * (j + n - i) * (j + n - i) * (i < j ? 100 : 1);
            else if (measure == "marks")
                total += feedback > 0 ? 1 : 0;
            else if (measure == "weight")
                total += feedback;
            else if (measure == "length")
                total += feedback * (j - i);
            else if (measure == "todd")
                total += weights[0] * j * w[i][j] + weights[1] * (n - i) * w[i][j] + weights[2] * feedback * (j - i);
            else if (i < j)
                total += weights[0] * (feedback > 0 ? 1 : 0) + weights[1] * crossingsAt(w, i, j);
        }
    }
    return total;
}

double bestByBruteForce(const Project& project, const std::string& measure, bool unconstrained)
{
    const auto pairs = requiredPairs(project, unconstrained);
    const auto objective = measureNamed(measure).make(Graph(project.size(), project.dependencies()));
    double best = std::numeric_limits<double>::infinity();
    Order order = identityOrder(project.size());
    do {
        if (const double score = objective->score(order); score < best && keeps(pairs, order))
            best = score;
    } while (std::ranges::next_permutation(order).found);
    return best;
}

const Measure& measureNamed(const std::string& name)
{
    return *findMeasure(SearchParameters::from({{"objective", name}}).objective);
}

SequenceResult run(const Project& project, const SettingTexts& settings)
{
    const SearchParameters parameters = SearchParameters::from(settings);
    return sequence(project, parameters, RunControl({}, parameters.seconds));
}

QString errorOf(const std::function<void()>& action)
{
    try {
        action();
    } catch (const Error& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

bool near(double value, double expected, double tolerance)
{
    return std::abs(value - expected) <= tolerance * std::max(1.0, std::abs(expected));
}

} // namespace daha::test
