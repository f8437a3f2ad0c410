#include "core/model/parameter.h"

#include <algorithm>
#include <cmath>

namespace daha {

std::string ParameterInfo::allowedValues() const
{
    if (!form.empty())
        return form;
    switch (kind) {
    case Kind::Integer:
        return Text::tr("a whole number from %1 to %2").arg(minimum, maximum);
    case Kind::Real:
        return Text::tr("a number from %1 to %2").arg(minimum, maximum);
    case Kind::Flag:
        return Text::tr("true or false");
    case Kind::Choice: {
        std::vector<std::string> names;
        std::ranges::transform(choices, std::back_inserter(names), &Choice::name);
        return Text::tr("one of %1").arg(joined(names, ", "));
    }
    case Kind::Text:
        return Text::tr("numbers from %1 to %2, with commas between").arg(minimum, maximum);
    }
    return {};
}

double ParameterInfo::parse(const std::string& text) const
{
    if (kind == Kind::Flag) {
        if (text == "true" || text == "false")
            return text == "true" ? 1 : 0;
    } else if (kind == Kind::Choice) {
        if (const auto found = std::ranges::find(choices, text, &Choice::name); found != choices.end())
            return static_cast<double>(found - choices.begin());
    } else if (const auto number = parseNumber(trimmed(text))) {
        if (*number >= minimum && *number <= maximum && (kind != Kind::Integer || *number == std::floor(*number)))
            return *number;
    }
    throw UsageError(Text::tr("The parameter %1 must be %2, not %3.").arg(name, allowedValues(), inQuotes(text)));
}

std::string ParameterInfo::format(double value) const
{
    if (kind == Kind::Flag)
        return value != 0 ? "true" : "false";
    return kind == Kind::Choice ? choices.at(static_cast<std::size_t>(value)).name : formatNumber(value);
}

const ParameterInfo& findParameter(const std::vector<ParameterInfo>& infos, const std::string& name)
{
    if (const auto found = std::ranges::find(infos, name, &ParameterInfo::name); found != infos.end())
        return *found;
    std::vector<std::string> names(infos.size());
    std::ranges::transform(infos, names.begin(), &ParameterInfo::name);
    throw UsageError(Text::tr("The parameter %1 is not one of these: %2.").arg(inQuotes(name), joined(names, ", ")));
}

ParameterInfo seedParameter()
{
    constexpr double largestExactInJson = 9'007'199'254'740'991;
    return {"seed", Text::tr("Seed"), Text::tr("Starts the random numbers. The same seed gives the same result."), 0,
            largestExactInJson};
}

ParameterInfo threadsParameter()
{
    return {"threads", Text::tr("Threads"), Text::tr("How many processor cores to use; 0 means all."), 0, 1024};
}

} // namespace daha
