#pragma once

#include "core/schedule/date_check.h"
#include "core/search/run_control.h"
#include "ui/export/exports.h"

#include <QCommandLineParser>

namespace daha {

class Invocation;

/// One verb of the command line.
struct Command {
    QString name;
    QString summary;
    bool readsFile = true;
    bool printsJson = true;
    std::vector<ParameterInfo> parameters{};
    ExportFormats (*outputs)() = nullptr; ///< What -o takes, to be named but not written. Null if it writes nothing.
    void (*run)(Invocation&) = nullptr;
    /// It takes a newer file after the first. The options for reading are then that one's.
    bool readsNewerFile = false;
};

/// A parsed call of one command, and the steps that all commands share. A wrong call is a UsageError.
class Invocation
{
public:
    /// `arguments` start with the command's name. `needGraphics` makes drawing possible.
    Invocation(const Command& command, const QStringList& arguments, std::function<void()> needGraphics);

    [[nodiscard]] bool wantsHelp() const { return m_parser.isSet("help"); }
    [[nodiscard]] std::string help() const;
    [[nodiscard]] bool wantsJson() const { return m_command.printsJson && m_parser.isSet("json"); }
    [[nodiscard]] QStringList outputs() const { return m_command.outputs ? m_parser.values("output") : QStringList(); }

    /// `base`, overridden by whichever of `infos` were given as flags.
    [[nodiscard]] SettingTexts settings(const std::vector<ParameterInfo>& infos, SettingTexts base = {}) const;

    /// The file with its side tables. Its warnings are printed and kept.
    Project read();

    /// For a command that takes a newer file: the plan in the first, as it stands.
    [[nodiscard]] Project readOlder() const;

    /// Refuses a wrong suffix, a missing folder or the loss of an input now, rather than after a long run.
    void checkOutputs() const;

    /// Writes all that it can before it throws for those that failed.
    void write(const ExportFormats& formats);

    void warn(const std::string& message);
    /// A warning that is among the questions too.
    void ask(const std::string& question);
    [[nodiscard]] const std::vector<std::string>& warnings() const { return m_warnings; }

    /// The warnings that put the whole reading in doubt.
    [[nodiscard]] const std::vector<std::string>& questions() const { return m_questions; }
    /// Of the file as it was read.
    [[nodiscard]] const DateCheck& dateCheck() const { return m_dateCheck; }

    /// What a search may take of a limit on the whole call, now that the file has been read.
    [[nodiscard]] std::optional<double> timeLeftOf(std::optional<double> seconds) const;
    [[nodiscard]] QString file() const
    {
        return m_parser.positionalArguments().value(m_command.readsNewerFile ? 1 : 0);
    }

private:
    const Command& m_command;
    std::function<void()> m_needGraphics;
    QList<QCommandLineOption> m_options;
    QCommandLineParser m_parser;
    std::vector<std::string> m_warnings;
    std::vector<std::string> m_questions;
    DateCheck m_dateCheck;
    RunControl m_clock;
};

} // namespace daha
