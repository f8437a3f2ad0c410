#pragma once

#include "core/io/import.h"
#include "core/model/links.h"
#include "core/model/mark_edits.h"
#include "core/model/random.h"
#include "core/objective/catalogue.h"
#include "core/search/sequence.h"
#include "tests/support/public_data.h"
#include "tests/support/registry.h"

#include <QTest>

namespace daha::test {

/// A path within tests/data, whose files are all invented.
QString testFile(const QString& path);
QString commandPath();

Import importText(std::string bytes, const ReadOptions& options = {});
/// The error and the warnings that opening these bytes gives.
QString remarksOn(const std::string& bytes);

/// These open a plan as both programs do, and throw if that fails.
Project load(const QString& path);
Project parse(std::string bytes, const ReadOptions& options = {});

/// The public UCAV matrix with its three side tables.
Project ucav();

/// The rows of a CSV file of expected values, by heading.
std::vector<std::map<std::string, std::string>> records(const QString& path);

/// The names in order, as in "A|B|C".
QString namesOf(const Project& project);

std::string groupOf(const Project& project, Index activity);
/// The outline as "Shell(Walls Roof(Tiles)) Paint".
QString outlineOf(const Project& project);

/// Each dependency as "supplier>consumer", with ":weight" and its links where they are not the usual.
QString linksOf(const Project& project);

/// From such as "A>B B>C:2": the activities come in alphabetical order.
Project planOf(const QString& links);

/// In place of all its links. A pair that is named twice keeps its largest weight.
void replaceMarks(Project& project, const std::vector<Dependency>& marks);
void retime(Project& project, const std::function<void(LinkTiming&)>& change);
int countGroupLinks(const Project& project);

/// Shell(Walls Roof) Fit(Wire Paint), in which Roof waits for Walls and the group Fit for the group Shell.
Project shellThenFit();
/// Dig, and then Wire and Plumb, which both need the only Fitter.
Project twoTasksForOneFitter();

/// A task list in which the group Build waits for the group Design. The longest task of each takes 9 days.
std::string twoLinkedPhases(int tasksInPhase);

/// Shuffled, with weights that are whole, decimal or arbitrary by turns.
Project randomPlan(Random& random, int size, double density);

/// Adds pins, started activities and hard dependencies that do not contradict each other.
void constrainAtRandom(Project& project, Random& random);

/// Checks the constraints from their definitions, without Precedence.
bool obeysConstraints(const Project& project, const Order& order, bool unconstrained);

/// The measure straight from its definition, cell by cell.
double scoreByDefinition(const Project& project, const Order& order, const std::string& measure,
                         std::vector<double> weights = {});

/// The least score of any order that obeys the constraints.
double bestByBruteForce(const Project& project, const std::string& measure, bool unconstrained);

const Measure& measureNamed(const std::string& name);

SequenceResult run(const Project& project, const SettingTexts& settings);

/// The message of the Error that `action` throws; empty if it throws none.
QString errorOf(const std::function<void()>& action);

bool near(double value, double expected, double tolerance = 1e-9);

} // namespace daha::test

#define VERIFY_NEAR(value, expected, tolerance)                                                                        \
    QVERIFY2(daha::test::near(value, expected, tolerance),                                                             \
             qPrintable(                                                                                               \
                 QString("%1 is not near %2").arg(value, 0, 'g', 15).arg(static_cast<double>(expected), 0, 'g', 15)))

/// An empty part fails, since any text would contain it.
#define VERIFY_CONTAINS(text, part) QVERIFY2(!QString(part).isEmpty() && QString(text).contains(part), qPrintable(text))
