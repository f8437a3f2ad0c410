#pragma once

#include <QJsonObject>

#include <stop_token>
#include <string_view>
#include <thread>

namespace daha {

/// Results go to standard output, and everything else to standard error. Control characters in user text are
/// blanked, so that a name cannot drive the terminal.
void print(std::string_view text);
void print(const QJsonObject& object);
void printAside(std::string_view kind, std::string_view message);

/// Throws an Error if the results did not all get out, as on a full disk.
void finishOutput();

/// A bar on standard error, drawn only if that is a terminal, and wiped at the end.
class ProgressBar
{
public:
    ProgressBar();
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(double fraction, std::string_view note = {});

private:
    bool m_onTerminal;
    std::chrono::steady_clock::time_point m_nextDraw;
};

/// While one of these lives, the first Ctrl-C requests a stop rather than ending the process.
class Interrupt
{
public:
    Interrupt();
    ~Interrupt();
    Interrupt(const Interrupt&) = delete;
    Interrupt& operator=(const Interrupt&) = delete;

    [[nodiscard]] std::stop_token token() const { return m_source.get_token(); }

private:
    std::stop_source m_source;
    std::jthread m_watcher;
};

} // namespace daha
