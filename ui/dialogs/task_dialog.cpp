#include "ui/dialogs/task_dialog.h"

#include "ui/dialogs/edit_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace daha {
namespace {

/// The dialog's rows, each with what it does to the task when the user accepts.
class TaskForm
{
public:
    using Change = std::function<void(Project&)>;

    TaskForm(const Project& project, Uid uid) : m_uid(uid)
    {
        const Task& task = *project.find(uid);
        m_form->addRow(headingLabel(shortened(task.name, 200)));
        if (!project.timing.start)
            m_form->addRow(
                plainLabel(Ui::tr("Dates count only once the plan has a start: see Plan > Dates and Calendars.")));
        const auto index = project.indexOf(uid);
        if (index)
            addScheduling(project, *index);
        m_changes.emplace_back([uid](Project& edited) { edited.find(uid)->limits.clear(); });
        for (const DateLimit& limit : task.limits)
            addLimit(limit);
        addLimit(std::nullopt);
        addDate(Ui::tr("Deadline"), task.deadline, BareDate::Evening,
                [uid](Project& edited) -> auto& { return edited.find(uid)->deadline; });
        if (index)
            addProgress(project, *index);
        else
            addUncertainty(*std::ranges::find(project.groups, uid, &Group::uid));
    }

    [[nodiscard]] QLayout* layout() const { return m_form; }

    void apply(Project& project) const
    {
        for (const Change& change : m_changes)
            change(project);
    }

private:
    QComboBox* addChoice(const QString& label, const QStringList& items, int current)
    {
        auto* box = new QComboBox;
        box->setObjectName(label);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->addItems(items);
        box->setCurrentIndex(current);
        m_form->addRow(label, box);
        return box;
    }

    QLineEdit* addLine(const QString& label, const QString& text)
    {
        auto* line = new QLineEdit(text);
        line->setObjectName(label);
        m_form->addRow(label, line);
        return line;
    }

    void addDate(const QString& label, std::optional<Moment> moment, BareDate bare,
                 const std::function<std::optional<Moment>&(Project&)>& field)
    {
        QLineEdit* line = dateEdit(label, moment, bare);
        m_form->addRow(label, line);
        m_changes.emplace_back([=](Project& edited) { field(edited) = momentIn(line->text(), bare); });
    }

    void addScheduling(const Project& project, Index index)
    {
        const Activity& activity = project.activities[index];
        QComboBox* mode =
            addChoice(Ui::tr("Scheduling"),
                      {Ui::tr("As soon as possible"), Ui::tr("As late as possible"),
                       Ui::tr("Just in time for what follows"), Ui::tr("Manual: keeps its own dates"),
                       Ui::tr("Inactive"), Ui::tr("Level of effort: spans its links"), Ui::tr("Spans its group")},
                      static_cast<int>(activity.mode));
        QLineEdit* start =
            dateEdit(Ui::tr("Manual start"), activity.manual ? std::optional(activity.manual->start) : std::nullopt,
                     BareDate::Morning);
        QLineEdit* finish =
            dateEdit(Ui::tr("Manual finish"), activity.manual ? std::optional(activity.manual->finish) : std::nullopt,
                     BareDate::Evening);
        QBoxLayout* dates = row({start, new QLabel(Ui::tr("to")), finish});
        m_form->addRow(Ui::tr("Its own dates"), dates);
        const auto showDates = [form = m_form, dates](int chosen) {
            form->setRowVisible(dates, chosen == static_cast<int>(Mode::Manual));
        };
        QObject::connect(mode, &QComboBox::currentIndexChanged, mode, showDates);
        showDates(mode->currentIndex());
        QStringList names{oneLine(project.timing.calendar(0).name)};
        for (int number = 1; number < countOf(project.timing.calendars); ++number)
            names << oneLine(project.timing.calendar(number).name);
        QComboBox* calendar = addChoice(Ui::tr("Calendar"), names, activity.calendar);
        m_changes.emplace_back([=](Project& edited) {
            Activity& own = edited.activities[index];
            own.mode = static_cast<Mode>(mode->currentIndex());
            own.calendar = calendar->currentIndex();
            const auto from = momentIn(start->text(), BareDate::Morning);
            const auto to = momentIn(finish->text(), BareDate::Evening);
            if (own.mode == Mode::Manual && !(from && to))
                throw Error(Text::tr("A manual task needs its own start and finish."));
            own.manual = own.mode == Mode::Manual ? std::optional(Dates{*from, *to}) : std::nullopt;
        });
    }

    void addLimit(std::optional<DateLimit> limit)
    {
        // After the first, the choices go through each bound of the start and then of the finish.
        constexpr int bounds = 3;
        const auto bareFor = [](DateLimit::Edge edge) {
            return edge == DateLimit::Edge::Start ? BareDate::Morning : BareDate::Evening;
        };
        auto* kind = new QComboBox;
        kind->setObjectName("fixed date kind");
        kind->setAccessibleName(Ui::tr("Kind of fixed date"));
        kind->addItems({Ui::tr("None"), Ui::tr("Start no earlier than"), Ui::tr("Start no later than"),
                        Ui::tr("Start on"), Ui::tr("Finish no earlier than"), Ui::tr("Finish no later than"),
                        Ui::tr("Finish on")});
        kind->setCurrentIndex(limit ? 1 + bounds * static_cast<int>(limit->edge) + static_cast<int>(limit->bound) : 0);
        QLineEdit* date = dateEdit(Ui::tr("Fixed date"), limit ? std::optional(limit->date) : std::nullopt,
                                   bareFor(limit.value_or(DateLimit{}).edge));
        auto* wins = new QCheckBox(Ui::tr("even against its links"));
        wins->setChecked(limit && limit->overridesLinks);
        m_form->addRow(Ui::tr("Fixed date"), row({kind, date, wins}));
        m_changes.emplace_back([=, uid = m_uid](Project& edited) {
            if (kind->currentIndex() == 0)
                return;
            const auto edge = static_cast<DateLimit::Edge>((kind->currentIndex() - 1) / bounds);
            const auto moment = momentIn(date->text(), bareFor(edge));
            if (!moment)
                throw Error(Text::tr("Give the fixed date, or choose None."));
            edited.find(uid)->limits.push_back(
                {edge, static_cast<DateLimit::Bound>((kind->currentIndex() - 1) % bounds), *moment, wins->isChecked()});
        });
    }

    void addProgress(const Project& project, Index index)
    {
        const Actuals& actuals = project.activities[index].actuals;
        addDate(Ui::tr("Actual start"), actuals.start, BareDate::Morning,
                [index](Project& edited) -> auto& { return edited.activities[index].actuals.start; });
        addDate(Ui::tr("Actual finish"), actuals.finish, BareDate::Evening,
                [index](Project& edited) -> auto& { return edited.activities[index].actuals.finish; });
        const QString percent = textOf(std::round(100 * actuals.share));
        QLineEdit* complete = addLine(Ui::tr("Per cent complete"), percent);
        QLineEdit* remaining = addLine(Ui::tr("Days remaining"), textOf(actuals.remaining));
        remaining->setPlaceholderText(Ui::tr("from the per cent complete"));
        addDate(Ui::tr("Goes on from"), actuals.resume, BareDate::Morning,
                [index](Project& edited) -> auto& { return edited.activities[index].actuals.resume; });
        m_changes.emplace_back([=](Project& edited) {
            Actuals& own = edited.activities[index].actuals;
            const bool hasNewPercent = complete->text() != percent;
            if (hasNewPercent)
                own.share = numberIn(complete->text().remove(u'%')).value_or(0) / 100;
            const auto days = numberIn(remaining->text());
            own.remaining = hasNewPercent && days == own.remaining ? std::nullopt : days;
            if (!own.start && !own.finish && (own.remaining || (hasNewPercent && own.share > 0)))
                throw Error(Text::tr("Work that has begun needs its actual start."));
            if (hasNewPercent && own.share >= 1 && !own.finish)
                throw Error(Text::tr("Work that is complete needs its actual finish."));
        });
    }

    void addUncertainty(const Group& group)
    {
        QLineEdit* factors =
            addLine(Ui::tr("Uncertainty"), group.uncertainty ? toQt(group.uncertainty->format()) : QString());
        factors->setPlaceholderText(Ui::tr("as for the plan; 0.9, 1.3 is from 10% less to 30% more"));
        m_changes.emplace_back([factors, uid = m_uid](Project& edited) {
            const std::string text = factors->text().trimmed().toStdString();
            std::ranges::find(edited.groups, uid, &Group::uid)->uncertainty =
                text.empty() ? std::nullopt : std::optional(Uncertainty::parse(text));
        });
    }

    Uid m_uid;
    QFormLayout* m_form = new QFormLayout;
    std::vector<Change> m_changes;
};

} // namespace

void editTask(QWidget* parent, Document& document, Uid uid)
{
    const TaskForm form(document.project(), uid);
    runEditDialog(parent, document, Ui::tr("Task Details"), form.layout(), {640, 0},
                  [&](Project& project) { form.apply(project); });
}

} // namespace daha
