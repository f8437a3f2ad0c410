#include "core/io/read_context.h"

#include <algorithm>

namespace daha {
namespace {

std::string placed(std::string_view place, std::string_view message)
{
    return place.empty() ? std::string(message) : Text::tr("%1: %2").arg(place, message);
}

} // namespace

ReadContext::ReadContext(ReadOptions options, std::stop_token stop, std::function<void(double)> progress)
    : m_options(std::move(options)), m_stop(std::move(stop)), m_progress(std::move(progress))
{
}

void ReadContext::warn(std::string_view place, std::string_view message)
{
    constexpr std::size_t mostListed = 2000;
    if (m_warnings.size() < mostListed)
        m_warnings.push_back(placed(place, message));
    else
        ++m_unlisted;
}

void ReadContext::ask(std::string_view place, std::string_view question)
{
    m_asked.push_back(placed(place, question));
    questions.emplace_back(question);
}

void ReadContext::leaveOut(const std::string& what)
{
    if (std::ranges::find(m_leftOut, what) == m_leftOut.end())
        m_leftOut.push_back(what);
}

std::vector<std::string> ReadContext::warnings() const
{
    std::vector<std::string> all = m_asked;
    all.insert(all.end(), m_warnings.begin(), m_warnings.end());
    if (m_unlisted > 0)
        all.push_back(Text::tr("Further warnings, not listed: %1.").arg(m_unlisted));
    if (!m_leftOut.empty())
        all.push_back(Text::tr("The file also holds what is not used here, so no date rests on it: %1.")
                          .arg(joined(m_leftOut, ", ")));
    return all;
}

void ReadContext::advance(Pass pass, std::size_t done, std::size_t total)
{
    if (m_stop.stop_requested())
        throw Cancelled();
    const double fraction =
        (pass == Pass::Parse ? 0 : 0.5) + 0.5 * static_cast<double>(done) / static_cast<double>(total + 1);
    if (m_progress && fraction >= m_reported + 0.01)
        m_progress(m_reported = fraction);
}

void failAt(std::string_view place, std::string_view message)
{
    throw Error(placed(place, message));
}

void checkAt(std::string_view place, const std::function<void()>& check)
{
    try {
        check();
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        failAt(place, error.what());
    }
}

} // namespace daha
