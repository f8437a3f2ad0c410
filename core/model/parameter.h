#pragma once

#include "core/model/error.h"
#include "core/model/text.h"

#include <any>
#include <cstdint>
#include <map>
#include <type_traits>

namespace daha {

/// Parameter values by name, as typed: the form in which flags, editors and the project file bring them. A missing
/// name means the default.
using SettingTexts = std::map<std::string, std::string>;

struct Choice {
    std::string name;
    std::string label;
};

/// All that the command line and the window need to offer a parameter.
struct ParameterInfo {
    enum class Kind : std::uint8_t { Integer, Real, Choice, Flag, Text };

    std::string name;
    std::string label;
    std::string help;
    double minimum = 0;
    double maximum = 0;
    std::vector<Choice> choices{}; ///< In the order of the enumerators that they stand for.
    Kind kind = Kind::Text;
    std::string defaultValue{}; ///< Empty for a parameter that is off unless given.

    std::string form{}; ///< What to give, for text that is more than numbers in the range.
    bool takesDate = false;

    /// "a whole number from 2 to 1000", "one of enhanced, paper".
    [[nodiscard]] std::string allowedValues() const;

    /// The number, or the place of the choice, that `text` stands for. Throws a UsageError if it is not allowed.
    [[nodiscard]] double parse(const std::string& text) const;
    [[nodiscard]] std::string format(double value) const;
};

/// Throws a UsageError that lists the known names if `name` is not among them.
const ParameterInfo& findParameter(const std::vector<ParameterInfo>& infos, const std::string& name);

/// The one description of the parameters in the struct `Owner`, whose member initialisers are the defaults.
template <typename Owner>
class ParameterTable
{
public:
    using Setter = std::function<void(Owner&, const std::string&)>;

    template <typename Value>
    void add(Value Owner::* member, ParameterInfo info)
    {
        info.kind = kindOf<Value>();
        info.defaultValue = info.format(static_cast<double>(Owner{}.*member));
        add(member, info,
            [=](Owner& owner, const std::string& text) { owner.*member = convert<Value>(info.parse(text)); });
    }

    template <typename Value>
    void add(std::optional<Value> Owner::* member, ParameterInfo info)
    {
        info.kind = kindOf<Value>();
        add(member, info,
            [=](Owner& owner, const std::string& text) { owner.*member = convert<Value>(info.parse(text)); });
    }

    /// For a value that is more than one number.
    template <typename Value>
    void add(Value Owner::* member, const ParameterInfo& info, Setter setter)
    {
        m_rows.emplace(info.name, Row{member, std::move(setter)});
        m_infos.push_back(info);
    }

    [[nodiscard]] const std::vector<ParameterInfo>& infos() const { return m_infos; }

    [[nodiscard]] const ParameterInfo& info(const std::string& name) const { return findParameter(m_infos, name); }

    template <typename Value>
    [[nodiscard]] const ParameterInfo& info(Value Owner::* member) const
    {
        for (const auto& [name, row] : m_rows) {
            if (const auto* held = std::any_cast<Value Owner::*>(&row.member); held && *held == member)
                return info(name);
        }
        throw std::logic_error("The field has no row in its table.");
    }

    /// Throws a UsageError for an unknown name or a value out of range.
    [[nodiscard]] Owner parse(const SettingTexts& texts) const
    {
        Owner owner;
        for (const auto& [name, text] : texts)
            m_rows.at(info(name).name).set(owner, text);
        return owner;
    }

private:
    struct Row {
        std::any member;
        Setter set;
    };

    template <typename Value>
    static constexpr ParameterInfo::Kind kindOf()
    {
        if constexpr (std::is_enum_v<Value>)
            return ParameterInfo::Kind::Choice;
        else if constexpr (std::is_same_v<Value, bool>)
            return ParameterInfo::Kind::Flag;
        else
            return std::is_integral_v<Value> ? ParameterInfo::Kind::Integer : ParameterInfo::Kind::Real;
    }

    template <typename Value>
    static Value convert(double number)
    {
        if constexpr (std::is_enum_v<Value>)
            return static_cast<Value>(static_cast<int>(number));
        else
            return static_cast<Value>(number);
    }

    std::vector<ParameterInfo> m_infos;
    std::map<std::string, Row> m_rows;
};

/// The parameters that every seeded, parallel calculation has.
ParameterInfo seedParameter();
ParameterInfo threadsParameter();

} // namespace daha
