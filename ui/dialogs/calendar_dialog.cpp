#include "ui/dialogs/calendar_dialog.h"

#include "core/model/limits.h"
#include "ui/dialogs/edit_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include <utility>

namespace daha {
namespace {

/// Edits one of several calendars at a time.
class CalendarEditor : public QWidget
{
public:
    explicit CalendarEditor(const Timing& timing)
        : m_calendars(timing.calendars.empty() ? std::vector{timing.calendar(0)} : timing.calendars),
          m_choice(new QComboBox), m_name(new QLineEdit), m_hours(new QLineEdit),
          m_exceptions(new TextTable(Ui::tr("Holidays"),
                                     {Ui::tr("From"), Ui::tr("To"), Ui::tr("Shifts, if worked"), Ui::tr("Name")}))
    {
        m_choice->setAccessibleName(Ui::tr("Calendar"));
        m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        for (const Calendar& calendar : m_calendars)
            m_choice->addItem(oneLine(calendar.name));
        m_choice->setItemText(0, Ui::tr("%1 (the plan's)").arg(m_choice->itemText(0)));
        auto* week = new QFormLayout;
        week->addRow(Ui::tr("Name"), m_name);
        week->addRow(Ui::tr("Hours in a day"), m_hours);
        for (const int day : {1, 2, 3, 4, 5, 6, 0}) {
            QLineEdit* shifts = m_days.at(day) = new QLineEdit;
            shifts->setPlaceholderText(Ui::tr("day off"));
            shifts->setObjectName(QString("day %1").arg(day));
            shifts->setMinimumWidth(fontMetrics().horizontalAdvance("08:00-12:00, 13:00-17:00  "));
            week->addRow(QLocale().dayName(day == 0 ? Qt::Sunday : day), shifts);
        }
        setLayout(column(
            {row({new QLabel(Ui::tr("Calendar")),
                  {m_choice, 1},
                  button(Ui::tr("Add a Copy"), this, [this] { addCopy(); })}),
             {row({week,
                   {column({new QLabel(Ui::tr("Holidays and other exceptions (yyyy-mm-dd)")), m_exceptions}), 1}}),
              1}}));
        layout()->setContentsMargins({});
        connect(m_choice, &QComboBox::activated, this,
                [this](int chosen) { load(attempt(this, [this] { store(); }) ? chosen : m_shown); });
        load(0);
    }

    /// Throws an Error for what cannot be read.
    const std::vector<Calendar>& calendars()
    {
        store();
        return m_calendars;
    }

private:
    void load(int number)
    {
        const Calendar& calendar = m_calendars[m_shown = number];
        m_choice->setCurrentIndex(number);
        m_name->setText(toQt(calendar.name));
        m_hours->setText(textOf(calendar.hoursPerDay));
        for (std::size_t day = 0; day < m_days.size(); ++day)
            m_days.at(day)->setText(toQt(formatShifts(calendar.week.at(day))));
        std::vector<QStringList> rows;
        rows.reserve(calendar.exceptions.size());
        for (const auto& [first, last, shifts, name] : calendar.exceptions)
            rows.push_back({toQt(formatDate(first)), first == last ? QString() : toQt(formatDate(last)),
                            toQt(formatShifts(shifts)), toQt(name)});
        m_exceptions->setTexts(rows);
    }

    void store()
    {
        Calendar calendar = m_calendars[m_shown];
        calendar.name = m_name->text().toStdString();
        calendar.exceptions.clear();
        calendar.hoursPerDay = numberIn(m_hours->text()).value_or(usualHoursPerDay);
        for (std::size_t day = 0; day < m_days.size(); ++day)
            calendar.week.at(day) = parseShifts(m_days.at(day)->text().toStdString());
        for (const QStringList& row : m_exceptions->texts()) {
            if (const auto first = momentIn(row[0].isEmpty() ? row[1] : row[0], BareDate::Morning))
                calendar.exceptions.push_back({dateOf(*first),
                                               dateOf(momentIn(row[1], BareDate::Morning).value_or(*first)),
                                               parseShifts(row[2].toStdString()), row[3].toStdString()});
        }
        validate(calendar);
        m_calendars[m_shown] = std::move(calendar);
    }

    void addCopy()
    {
        attempt(this, [this] {
            store();
            limits::checkCalendars(std::ssize(m_calendars) + 1);
            m_calendars.push_back(m_calendars[m_shown]);
            m_calendars.back().name = Text::tr("Calendar %1").arg(m_calendars.size());
            m_calendars.back().id = noId;
            m_calendars.back().key.clear();
            m_choice->addItem(toQt(m_calendars.back().name));
            load(countOf(m_calendars) - 1);
        });
    }

    std::vector<Calendar> m_calendars;
    int m_shown = 0;
    QComboBox* m_choice;
    QLineEdit* m_name;
    QLineEdit* m_hours;
    std::array<QLineEdit*, 7> m_days{};
    TextTable* m_exceptions;
};

class SlackRulesEditor : public QWidget
{
public:
    explicit SlackRulesEditor(const SlackRules& rules)
        : m_critical(new QComboBox), m_days(new QLineEdit(textOf(rules.criticalUpTo))),
          m_openEnds(new QCheckBox(Ui::tr("A task that nothing follows has no slack")))
    {
        m_critical->setAccessibleName(Ui::tr("What is critical"));
        m_critical->addItems(
            {Ui::tr("Critical is what has at most this many days of slack"), Ui::tr("Critical is the longest path")});
        m_days->setAccessibleName(Ui::tr("Days of slack that are critical"));
        connect(m_critical, &QComboBox::currentIndexChanged, m_days,
                [this](int chosen) { m_days->setEnabled(chosen == 0); });
        m_critical->setCurrentIndex(rules.criticalIsLongestPath ? 1 : 0);
        m_openEnds->setChecked(rules.openEndsAreCritical);
        setLayout(row({m_critical, m_days, {m_openEnds, 1}}));
        layout()->setContentsMargins({});
    }

    void store(SlackRules& rules) const
    {
        rules.criticalIsLongestPath = m_critical->currentIndex() == 1;
        if (m_days->text() != textOf(rules.criticalUpTo))
            rules.criticalUpTo = numberIn(m_days->text()).value_or(0);
        rules.openEndsAreCritical = m_openEnds->isChecked();
    }

private:
    QComboBox* m_critical;
    QLineEdit* m_days;
    QCheckBox* m_openEnds;
};

/// A status date that the user gives holds for each of the plan's projects.
void setStatusDate(Project& project, std::optional<Moment> date)
{
    if (std::exchange(project.timing.statusDate, date) == date)
        return;
    for (Group& group : project.groups)
        group.statusDate.reset();
}

} // namespace

void editDates(QWidget* parent, Document& document)
{
    const Timing& timing = document.project().timing;
    QLineEdit* start = dateEdit(Ui::tr("Start"), timing.start, BareDate::Morning);
    QLineEdit* status = dateEdit(Ui::tr("Status date"), timing.statusDate, BareDate::Morning);
    QLineEdit* finishBy = dateEdit(Ui::tr("Must finish by"), timing.slack.finishBy, BareDate::Evening);
    auto* slack = new SlackRulesEditor(timing.slack);
    auto* calendars = new CalendarEditor(timing);
    auto* resumes = new QCheckBox(Ui::tr("Work that is not done moves to after the status date"));
    resumes->setChecked(timing.resumesAtStatusDate || !timing.statusDate);
    auto* waits = new QCheckBox(Ui::tr("Work that began out of turn still waits for its links"));
    waits->setChecked(timing.startedWorkWaits);
    auto* lags = new QComboBox;
    lags->addItems({Ui::tr("Lags run on the successor's calendar"), Ui::tr("Lags run on the predecessor's calendar"),
                    Ui::tr("Lags run on the plan's calendar")});
    lags->setAccessibleName(Ui::tr("The calendar of lags"));
    lags->setCurrentIndex(static_cast<int>(timing.lagCalendar));
    auto* overhead = new QLineEdit(textOf(document.project().overhead));
    overhead->setAccessibleName(Ui::tr("Cost of the plan as a whole"));
    QWidget* rules =
        widgetOf(column({resumes, waits, lags, slack, row({new QLabel(overhead->accessibleName()), overhead})}));

    QLayout* content =
        column({row({new QLabel(Ui::tr("The plan starts")), start, new QLabel(Ui::tr("Progress is as of")), status,
                     new QLabel(Ui::tr("It must finish by")), finishBy}),
                {calendars, 1},
                disclosure(Ui::tr("Scheduling rules"), rules),
                rules});
    runEditDialog(parent, document, Ui::tr("Dates and Calendars"), content, {860, 470}, [=](Project& project) {
        Timing& edited = project.timing;
        const bool hadStatusDate = edited.statusDate.has_value();
        edited.moveStart(momentIn(start->text(), BareDate::Morning));
        setStatusDate(project, momentIn(status->text(), BareDate::Morning));
        edited.slack.finishBy = momentIn(finishBy->text(), BareDate::Evening);
        slack->store(edited.slack);
        if (calendars->calendars() != std::vector{Calendar::standard()} || !edited.calendars.empty())
            edited.calendars = calendars->calendars();
        edited.lagCalendar = static_cast<Timing::LagCalendar>(lags->currentIndex());
        edited.resumesAtStatusDate =
            edited.statusDate || hadStatusDate ? resumes->isChecked() : edited.resumesAtStatusDate;
        edited.startedWorkWaits = waits->isChecked();
        project.overhead = numberIn(overhead->text()).value_or(0);
    });
}

} // namespace daha
