#pragma once

#include "core/model/parameter.h"
#include "ui/widgets/typing.h"

#include <QWidget>

class QLabel;

namespace daha {

/// Editors for some parameters, built from their descriptions. A value that is not allowed gets a message in place
/// and is never passed on.
class ParameterForm : public QWidget, public Typing
{
    Q_OBJECT

public:
    enum class Numbers : bool { Typed, Stepped };

    /// `check` throws a UsageError for settings that are not allowed. `Stepped` gives a spin box to each number that
    /// has a default and a modest range.
    ParameterForm(const std::vector<ParameterInfo>& infos, std::function<void(const SettingTexts&)> check,
                  Numbers numbers = Numbers::Typed);

    /// Settings that this form has no editor for are kept as they are.
    void setSettings(const SettingTexts& settings);
    [[nodiscard]] const SettingTexts& settings() const { return m_settings; }

    /// Takes in what is still being typed. Returns false if that is not allowed.
    bool commit();
    /// A value that is not allowed has its message beside it, and holds up only the run that needs it.
    bool commitTyping() override;
    void showOnly(const std::function<bool(const std::string&)>& isShown);
    void enableOnly(const std::function<bool(const std::string&)>& isEnabled);
    /// Puts `widget` across the form, under that parameter.
    void addBelow(const std::string& name, QWidget* widget);

signals:
    void edited(const daha::SettingTexts& settings);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Field {
        ParameterInfo info;
        QWidget* editor;
        QLabel* label;
        QLabel* note; ///< What is wrong with its value.
    };

    QWidget* makeEditor(const ParameterInfo& info, std::size_t field, Numbers numbers);
    bool change(std::size_t field, const QString& text);
    void complain(const Field& field, const QString& text);

    std::function<void(const SettingTexts&)> m_check;
    std::vector<Field> m_fields;
    SettingTexts m_settings;
};

} // namespace daha
