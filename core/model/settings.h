#pragma once

#include "core/model/parameter.h"

namespace daha {

/// Parameters as typed values, with the text of those that the user gave. Text is parsed and checked as it enters, so
/// the values are always usable. A change that is not allowed throws a UsageError and changes nothing.
template <typename Parameters>
class Settings
{
public:
    static Settings from(SettingTexts texts)
    {
        Settings settings;
        settings.m_values = Parameters::from(texts);
        settings.m_given = std::move(texts);
        return settings;
    }

    const Parameters& operator*() const { return m_values; }
    const Parameters* operator->() const { return &m_values; }

    /// For editors and the project file, which show a value as it was typed.
    [[nodiscard]] const SettingTexts& given() const { return m_given; }

    /// True even if what was given is the default.
    template <typename Value>
    [[nodiscard]] bool isGiven(Value Parameters::* field) const
    {
        return m_given.contains(Parameters::table().info(field).name);
    }

    /// Lays `texts` over those given so far, all in one step.
    void apply(SettingTexts texts)
    {
        texts.insert(m_given.begin(), m_given.end());
        *this = from(std::move(texts));
    }

    template <typename Value>
    void set(Value Parameters::* field, const std::type_identity_t<Value>& value)
    {
        give(Parameters::table().info(field), value);
    }

    template <typename Value>
    void set(std::optional<Value> Parameters::* field, const std::type_identity_t<Value>& value)
    {
        give(Parameters::table().info(field), value);
    }

    /// Brings back their defaults.
    template <typename... Values>
    void reset(Values Parameters::*... fields)
    {
        SettingTexts texts = m_given;
        (texts.erase(Parameters::table().info(fields).name), ...);
        *this = from(std::move(texts));
    }

    bool operator==(const Settings& other) const { return m_given == other.m_given; }

private:
    template <typename Value>
    void give(const ParameterInfo& info, const Value& value)
    {
        if constexpr (std::is_class_v<Value>)
            apply({{info.name, value.format()}});
        else
            apply({{info.name, info.format(static_cast<double>(value))}});
    }

    Parameters m_values;
    SettingTexts m_given;
};

} // namespace daha
