#include "app/invocation.h"

#include "app/console.h"
#include "core/io/file_access.h"
#include "core/io/side_tables.h"
#include "core/model/limits.h"
#include "core/opening/opening.h"
#include "core/opening/typed_starts.h"
#include "ui/export/typed_dates.h"
#include "ui/rendering/wording.h"

#include <QDir>

namespace daha {
namespace {

constexpr std::array sideTableFlags{
    std::pair("activities", SideTable::Activities), std::pair("probability", SideTable::Probability),
    std::pair("impact", SideTable::Impact), std::pair("resources", SideTable::Resources),
    std::pair("register", SideTable::Register)};

QCommandLineOption optionFor(const ParameterInfo& info)
{
    using Kind = ParameterInfo::Kind;
    QString help = toQt(info.help);
    if (info.kind != Kind::Flag && info.kind != Kind::Text)
        help += " " + Ui::tr("Give %1.").arg(toQt(info.allowedValues()));
    if (info.kind != Kind::Flag && !info.defaultValue.empty())
        help += " " + Ui::tr("Default: %1.").arg(toQt(info.defaultValue));
    return {toQt(info.name), help,
            info.kind == Kind::Flag      ? ""
            : info.kind == Kind::Choice  ? "NAME"
            : info.kind == Kind::Integer ? "N"
                                         : "VALUE"};
}

QList<QCommandLineOption> optionsOf(const Command& command)
{
    QList<QCommandLineOption> options{{{"h", "help"}, Ui::tr("Shows this help.")}};
    if (command.outputs)
        options.append({{"o", "output"},
                        Ui::tr("Writes a file; its ending picks the format. May be repeated.") + u' '
                            + Ui::tr("Give one of %1.").arg(suffixesOf(command.outputs())),
                        "OUT"});
    if (command.printsJson)
        options.append({"json", Ui::tr("Prints the result as JSON.")});
    if (command.readsFile) {
        options.append(
            {{"transpose", Ui::tr("Turns every dependency round: the column needs the row.")},
             {"sheet", Ui::tr("The sheet of a workbook to read."), "NAME"},
             {"encoding", Ui::tr("The encoding of a text file, such as windows-1252."), "NAME"},
             {"column",
              Ui::tr("Reads the column with that heading or letter in that role, as in predecessors=Waits. "
                     "May be repeated."),
              "ROLE=HEADING"},
             {"activities", Ui::tr("A table of durations, costs and learning factors."), "FILE"},
             {"probability", Ui::tr("A matrix of rework probabilities."), "FILE"},
             {"impact", Ui::tr("A matrix of rework impacts."), "FILE"},
             {"resources", Ui::tr("A table of resources: name, capacity and rate per day."), "FILE"},
             {"register", Ui::tr("An exported register of assumptions that has been filled in."), "FILE"},
             {"start", Ui::tr("The plan's start, such as 2030-01-07."), "DATE"},
             {"release-starts", Ui::tr("Drop every task's earliest start, so that the links alone place it.")}});
    }
    std::ranges::transform(command.parameters, std::back_inserter(options), optionFor);
    return options;
}

QString wrapped(const QString& text, const QString& indent)
{
    constexpr int width = 80;
    QStringList lines{indent};
    for (const QString& word : text.split(u' ')) {
        if (lines.last().size() + word.size() >= width)
            lines << indent;
        lines.last() += " " + word;
    }
    return lines.join(u'\n');
}

} // namespace

Invocation::Invocation(const Command& command, const QStringList& arguments, std::function<void()> needGraphics)
    : m_command(command), m_needGraphics(std::move(needGraphics)), m_options(optionsOf(command))
{
    m_parser.addOptions(m_options);
    if (!m_parser.parse(arguments))
        throw UsageError(m_parser.errorText().toStdString());
    if (!wantsHelp() && command.readsNewerFile && m_parser.positionalArguments().size() != 2)
        throw UsageError(
            Text::tr("daha %1 takes two files: the project, and the newer file.").arg(command.name.toStdString()));
    if (!wantsHelp() && !command.readsNewerFile
        && m_parser.positionalArguments().size() != (command.readsFile ? 1 : 0)) {
        throw UsageError(command.readsFile ? Text::tr("daha %1 takes exactly one file.").arg(command.name.toStdString())
                                           : Text::tr("daha %1 takes no file to read; name the one to write with -o.")
                                                 .arg(command.name.toStdString()));
    }
}

std::string Invocation::help() const
{
    QString text = Ui::tr("Usage: daha %1%2 [options]\n\n%3\n")
                       .arg(m_command.name,
                            m_command.readsNewerFile ? " PROJECT NEWER"
                            : m_command.readsFile    ? " FILE"
                                                     : "",
                            m_command.summary);
    for (const QCommandLineOption& option : m_options) {
        QStringList names;
        for (const QString& name : option.names())
            names << (name.size() == 1 ? "-" : "--") + name;
        text += "\n  " + (names.join(", ") + " " + option.valueName()).trimmed() + "\n"
                + wrapped(option.description(), "     ");
    }
    return text.toStdString();
}

SettingTexts Invocation::settings(const std::vector<ParameterInfo>& infos, SettingTexts base) const
{
    for (const ParameterInfo& info : infos) {
        if (!m_parser.isSet(toQt(info.name)))
            continue;
        const QString value = info.kind == ParameterInfo::Kind::Flag ? "true" : m_parser.value(toQt(info.name));
        base[info.name] = (info.takesDate ? withIsoDate(value) : value).toStdString();
    }
    return base;
}

void Invocation::warn(const std::string& message)
{
    printAside(Text::tr("warning"), message);
    m_warnings.push_back(message);
}

void Invocation::ask(const std::string& question)
{
    warn(question);
    m_questions.push_back(question);
}

Project Invocation::read()
{
    ReadOptions options{m_parser.isSet("transpose"), m_parser.value("sheet").toStdString(),
                        m_parser.value("encoding").toStdString()};
    for (const QString& choice : m_parser.values("column")) {
        if (choice.section(u'=', 1).isEmpty())
            throw UsageError(Text::tr("Give --column a role and a heading, as in --column predecessors=Waits."));
        options.namedRoles.emplace_back(roleNamed(choice.section(u'=', 0, 0).trimmed().toLower().toStdString()),
                                        choice.section(u'=', 1).toStdString());
    }
    const std::string start = withIsoDate(m_parser.value("start")).toStdString();
    if (m_parser.isSet("start") && !parseMoment(start))
        throw UsageError(Text::tr("--start must be a date from %1 to %2, such as 2030-01-07, not %3.")
                             .arg(limits::firstYear, limits::lastYear, inQuotes(start)));
    ReadContext context(options);
    Opened import = Opened::file(file(), context);
    if (!import.error.empty())
        throw Error(import.error);
    for (const std::string& warning : import.warnings) {
        printAside(Text::tr("warning"), Text::tr("%1: %2").arg(displayPath(file()), warning));
        m_warnings.push_back(warning);
    }
    for (const auto& [flag, kind] : sideTableFlags) {
        for (const QString& path : m_parser.values(flag)) {
            for (const std::string& warning : joinSideTable(import.project, kind, path, options))
                warn(warning);
        }
    }
    m_dateCheck = import.dateCheck();
    if (!m_dateCheck.allDifferences().empty())
        warn(Text::tr("%1: %2 daha schedule lists the others.").arg(displayPath(file()), m_dateCheck.summary()));
    m_questions = import.questions;
    if (m_parser.isSet("release-starts"))
        releaseEarliestStarts(import.project);
    if (m_parser.isSet("start"))
        import.project.timing.moveStart(parseMoment(start));
    return std::move(import.project);
}

Project Invocation::readOlder() const
{
    ReadContext context;
    Opened import = Opened::file(m_parser.positionalArguments().front(), context);
    if (!import.error.empty())
        throw Error(import.error);
    return std::move(import.project);
}

/// Reporting takes about as long as reading did, and both come out of the budget.
std::optional<double> Invocation::timeLeftOf(std::optional<double> seconds) const
{
    return seconds ? std::optional(std::max(*seconds - 2 * m_clock.elapsed(), *seconds / 4)) : std::nullopt;
}

void Invocation::checkOutputs() const
{
    const ExportFormats formats = m_command.outputs();
    for (const QString& path : outputs()) {
        const ExportFormat::Content content = formatFor(formats, path).content;
        if (!m_command.readsFile)
            continue;
        for (const QString& input : m_parser.positionalArguments())
            refuseToLose(input, path, content);
        for (const auto& [flag, kind] : sideTableFlags) {
            for (const QString& table : m_parser.values(flag))
                refuseToLose(table, path, ExportFormat::Content::Other);
        }
    }
    for (const QString& path : outputs()) {
        if (!QFileInfo(path).dir().exists())
            throw Error(Text::tr("%1: The file cannot be written: its folder does not exist.").arg(displayPath(path)));
    }
}

void Invocation::write(const ExportFormats& formats)
{
    std::vector<std::string> failures;
    for (const QString& path : outputs()) {
        ExportFormat format = formatFor(formats, path);
        if (format.draws)
            m_needGraphics();
        try {
            if (format.writeBack) {
                WrittenBack written;
                checkAt(displayPath(path), [&] { written = format.writeBack(); });
                for (const std::string& change : written.changes)
                    printAside(Text::tr("change"), Text::tr("%1: %2").arg(displayPath(path), change));
                format = withWrittenBack(std::move(format), std::move(written));
            }
            const WrittenFile file = writeExport(format, path);
            for (const QString& notice : file.notices)
                warn(Text::tr("%1: %2").arg(displayPath(path), notice.toStdString()));
        } catch (const Error& error) {
            failures.emplace_back(error.what());
        }
    }
    if (!failures.empty())
        throw Error(joined(failures, "\n"));
}

} // namespace daha
