#include "core/io/text/qt_text.h"
#include "core/opening/opening.h"
#include "tests/support/schedules.h"

#include <QDate>

#include <set>

using namespace daha;
using namespace daha::test;

namespace {

/// How a plan is written down.
struct Dress {
    enum class Unit : std::uint8_t { None, Days, Hours, Weeks };

    std::set<int> daysOff; ///< As QDate counts them.
    Unit unit;
    QString dateFormat;
    bool hasKnownHeadings;
    bool hasLinks;
    bool hasSections;
    bool hasGaps;
    bool hasWorkingBelow;
    bool hasOtherNumbers;
};

struct DressedTask {
    QString name;
    int days = 0;
    std::optional<int> needs{};
    QDate start{};
    QDate finish{};
};

Dress randomDress(Random& random)
{
    const std::array<std::set<int>, 4> weekends{{{6, 7}, {5, 6}, {7}, {}}};
    const std::array formats{"yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", "d MMM yyyy"};
    const auto toss = [&] { return random.below(2) == 0; };
    return {weekends.at(random.below(4)),
            static_cast<Dress::Unit>(random.below(4)),
            formats.at(random.below(4)),
            toss(),
            toss(),
            toss(),
            toss(),
            toss(),
            toss()};
}

/// Dated day by day, with none of the product's calendars.
std::vector<DressedTask> randomTasks(Random& random, const Dress& dress)
{
    const auto onward = [&](QDate date, int workingDays) {
        for (; dress.daysOff.contains(date.dayOfWeek()) || workingDays-- > 0; date = date.addDays(1)) {
        }
        return date;
    };
    const QDate first = QDate(2030, 1, 1).addDays(random.below(300));
    std::vector<DressedTask> tasks;
    for (int count = 6 + random.below(15); countOf(tasks) < count;) {
        DressedTask task{QString("Piece of work %1").arg(QChar(u'a' + countOf(tasks)))};
        task.days = dress.unit == Dress::Unit::Weeks ? (1 + random.below(4)) * (7 - countOf(dress.daysOff))
                                                     : 1 + random.below(12);
        if (dress.hasLinks && !tasks.empty() && (tasks.size() < 4 || random.below(4) > 0))
            task.needs = random.below(countOf(tasks));
        const QDate ready = task.needs ? tasks[*task.needs].finish.addDays(1) : first;
        task.start = onward(ready, !task.needs || random.below(4) == 0 ? random.below(30) : 0);
        task.finish = onward(task.start, task.days - 1);
        tasks.push_back(task);
    }
    return tasks;
}

QString writtenList(const std::vector<DressedTask>& tasks, const Dress& dress, Random& random)
{
    QString text = dress.hasKnownHeadings ? "ID,Task,Start,Finish,Duration,Predecessors,Crew\n"
                                          : "Kod,Ish,Bosh,Oxir,Muddat,Oldin,Odam\n";
    const int unitsPerWeek = 7 - countOf(dress.daysOff);
    for (int place = 0; const DressedTask& task : tasks) {
        if (place % 4 == 0 && place > 0 && dress.hasGaps)
            text += ",,,,,,\n";
        if (place % 4 == 0 && dress.hasSections)
            text += QString(",Part number %1 of it,,,,,\n").arg(place / 4);
        const int amount = dress.unit == Dress::Unit::Hours   ? 8 * task.days
                           : dress.unit == Dress::Unit::Weeks ? task.days / unitsPerWeek
                                                              : task.days;
        text += QStringList{QString("K%1").arg(++place),
                            task.name,
                            QLocale::c().toString(task.start, dress.dateFormat),
                            QLocale::c().toString(task.finish, dress.dateFormat),
                            dress.unit == Dress::Unit::None ? "" : QString::number(amount),
                            task.needs ? QString("K%1").arg(*task.needs + 1) : "",
                            dress.hasOtherNumbers ? QString::number(1 + random.below(9)) : ""}
                    .join(u',')
                + u'\n';
    }
    return dress.hasWorkingBelow ? text + ",,,,,,\nLongest way,Days,,,,,\nK1,4,,,,,\nK2,7,,,,,\nSum,11,,,,,\n" : text;
}

} // namespace

class TaskListTest : public QObject
{
    Q_OBJECT

private slots:
    void aPlanInAnyDressKeepsItsDatesOrGetsAQuestion()
    {
        Random random(28);
        const int count = trials(300);
        int asked = 0;
        for (int trial = 0; trial < count; ++trial) {
            const Dress dress = randomDress(random);
            const std::vector<DressedTask> tasks = randomTasks(random, dress);
            const QString text = writtenList(tasks, dress, random);
            ReadContext context;
            const Opened opened = Opened::bytes(text.toStdString(), context);
            const QString told = text + toQt(opened.error + joined(opened.warnings, "\n"));
            QVERIFY2(opened.error.empty(), qPrintable(told));
            if (!opened.questions.empty()) {
                ++asked;
                continue;
            }
            QVERIFY2(opened.project.size() == countOf(tasks), qPrintable(told));
            QVERIFY2(
                opened.project.dependencies().size()
                    == std::ranges::count_if(tasks, [](const DressedTask& task) { return task.needs.has_value(); }),
                qPrintable(told));
            const Schedule schedule = scheduleOf(opened.project, WithSlack::No);
            for (Index index = 0; index < countOf(tasks); ++index) {
                const Dates dates = schedule.activities[index].dates.value();
                const auto isOn = [](Moment moment, QDate date) {
                    return toQt(formatDate(dateOf(moment))) == date.toString(Qt::ISODate);
                };
                QVERIFY2(toQt(opened.project.nameOf(index)) == tasks[index].name
                             && isOn(dates.start, tasks[index].start) && isOn(dates.finish, tasks[index].finish),
                         qPrintable(told));
            }
        }
        QVERIFY2(10 * asked <= count, qPrintable(QString("It asked about %1 of %2").arg(asked).arg(count)));
    }
};

DAHA_TEST(TaskListTest)
#include "task_list_test.moc"
