#include "app/console.h"

#include "core/io/text/qt_text.h"
#include "core/model/direction.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QJsonDocument>
#include <QRegularExpression>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <unistd.h>
#endif

namespace daha {
namespace {

constexpr int barWidth = 30;
constexpr int lineWidth = 70;

std::atomic<bool> interrupted = false;

void onInterrupt(int /*signal*/)
{
    interrupted = true;
    std::signal(SIGINT, onInterrupt); // Windows forgets a handler once it has run
}

/// Control characters, and the marks that turn the direction of the text after them.
const QRegularExpression& terminalCommands()
{
    static const QRegularExpression commands(R"([\x00-\x09\x0B-\x1F\x7F-\x{9F}\x{202A}-\x{202E}\x{2066}-\x{2069}])");
    return commands;
}

/// Isolates stay, since they keep a name from turning its line round, but each ends with its line.
std::string harmless(std::string_view text)
{
    static const QRegularExpression forcedIsolates(R"([\x{2066}\x{2067}])");
    static const QRegularExpression commands(R"((?![\x{2068}\x{2069}]))" + terminalCommands().pattern());
    const std::string blanked = toQt(text).replace(forcedIsolates, QChar(0x2068)).replace(commands, " ").toStdString();
    std::vector<std::string> lines;
    for (const std::string_view line : split(blanked, '\n'))
        lines.push_back(withIsolatesPaired(line));
    return joined(lines, "\n");
}

} // namespace

void print(std::string_view text)
{
    std::cout << harmless(text) << '\n';
}

void print(const QJsonObject& object)
{
    std::cout << withEscapes(QJsonDocument(object).toJson(), terminalCommands(), "\\u%04x").toStdString();
}

void printAside(std::string_view kind, std::string_view message)
{
    std::cerr << "daha: " << kind << ": " << harmless(message) << '\n';
}

void finishOutput()
{
    if (!std::cout.flush())
        throw Error(Text::tr("The results could not be written to standard output."));
}

ProgressBar::ProgressBar()
    : m_onTerminal(isatty(2) != 0), m_nextDraw(std::chrono::steady_clock::now() + std::chrono::milliseconds(100))
{
}

ProgressBar::~ProgressBar()
{
    if (m_onTerminal)
        std::cerr << '\r' << std::string(lineWidth, ' ') << '\r';
}

void ProgressBar::show(double fraction, std::string_view note)
{
    const auto now = std::chrono::steady_clock::now();
    if (!m_onTerminal || now < m_nextDraw)
        return;
    m_nextDraw = now + std::chrono::milliseconds(100);
    const int filled = std::clamp(static_cast<int>(fraction * barWidth), 0, barWidth);
    std::string line = "[" + std::string(filled, '#') + std::string(barWidth - filled, '.') + "] " + std::string(note);
    line.resize(lineWidth, ' ');
    std::cerr << '\r' << line << std::flush;
}

// A signal handler may do little more than set a flag, so a thread passes the request on.
Interrupt::Interrupt()
    : m_watcher([this](const std::stop_token& done) {
          while (!done.stop_requested() && !interrupted)
              std::this_thread::sleep_for(std::chrono::milliseconds(2));
          m_source.request_stop();
      })
{
    std::signal(SIGINT, onInterrupt);
}

Interrupt::~Interrupt()
{
    if (!interrupted) // tools such as `timeout` send the signal twice, and the second must not cost the result
        std::signal(SIGINT, SIG_DFL);
}

} // namespace daha
