#pragma once

#include "ui/document/document.h"
#include "ui/widgets/typing.h"

#include <QWidget>

#include <deque>

class QFormLayout;
class QLabel;

namespace daha {

/// Fields that edit the plan in place, each change as one step. What is refused stays in its field with the reason
/// beneath, and is tried again together with the next change, since one value may need another.
class FieldForm : public QWidget, public Typing
{
    Q_OBJECT

public:
    using Condition = std::function<bool(const Project&)>;

    explicit FieldForm(Document& document);

    /// Shows what the plan says now, but keeps what has been typed.
    void load();
    /// Drops that too.
    void reset();
    void focusFirst();
    /// Refused text has its reason beside it, and holds nothing else up.
    bool commitTyping() override;

signals:
    void refused();

protected:
    void addLine(const QString& label, std::function<QString(const Project&)> read,
                 std::function<void(Project&, const QString&)> write, const QString& hint = {});
    void addChoice(const QString& label, std::function<QStringList(const Project&)> items,
                   const std::function<int(const Project&)>& read, const std::function<void(Project&, int)>& write);
    /// The fields that are added from now on show only while it holds.
    void onlyIf(Condition condition) { m_condition = std::move(condition); }

    /// Whether the plan has what the form is about.
    [[nodiscard]] virtual bool hasSubject(const Project& /*project*/) const { return true; }
    /// Throws an Error if the changed fields do not agree with the others.
    virtual void check(const Project& /*before*/, const Project& /*edited*/) const {}

    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Field {
        QString label;
        QWidget* editor;
        std::function<QString(const Project&)> read;
        std::function<void(Project&, const QString&)> write;
        std::function<QStringList(const Project&)> items{};
        Condition applies{};
        QString loaded{};

        [[nodiscard]] QString text() const;
        void show(const QString& value);
    };

    void add(Field field);
    void fill(bool keepsTyped);

    Document& m_document;
    QFormLayout* m_form;
    QLabel* m_complaint;
    Condition m_condition;
    std::deque<Field> m_fields;
    bool m_isCommitting = false;
};

} // namespace daha
