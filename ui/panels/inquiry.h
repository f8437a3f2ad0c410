#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"
#include "ui/export/export_subjects.h"

#include <QWidget>

class QBoxLayout;
class QLabel;
class QPushButton;
class QScrollArea;

namespace daha {

/// A question about the matrix, answered in the side panel and on the matrix itself. It works in the background, and
/// again after every change, until it is closed.
class Inquiry : public QWidget
{
    Q_OBJECT

public:
    /// Forgets the answer, and works it out for the plan as it stands.
    virtual void ask() = 0;
    /// Empty while there is no answer.
    [[nodiscard]] virtual std::optional<ExportSubject> exportSubject(const ViewOptions& view) const = 0;
    [[nodiscard]] bool isWorking() const { return m_worker.isRunning(); }
    /// Ends its work, and deletes it once control is back in the event loop, since its own button may be the caller.
    void retire();

signals:
    void found(const daha::Findings& findings);
    void taskChosen(daha::Index activity);
    void markChosen(daha::Index consumer, daha::Index supplier);
    void exportRequested();
    void closeRequested();

protected:
    Inquiry(Document& document, const QString& title);

    /// Puts `rest` beneath the words. Call it once.
    void arrange(QLayout* rest);
    void say(const QString& headline, const QStringList& details = {});
    virtual void follow(const Document::Change& change);
    /// By default it says the cause in place of the answer.
    virtual void fail(const Error& cause);

    /// For a row of a list that names several activities, which must fit the panel.
    static QStringList shortLabelsOf(QStringList labels);

    void resizeEvent(QResizeEvent* event) override;

    [[nodiscard]] Document& document() const { return m_document; }
    [[nodiscard]] Worker& worker() { return m_worker; }

private:
    void showButtons();
    void fitWords();

    Document& m_document;
    Worker m_worker;
    QLabel* m_title;
    QLabel* m_headline;
    QLabel* m_details;
    QBoxLayout* m_words;
    QScrollArea* m_wordsArea;
    QPushButton* m_stop;
    QPushButton* m_export;
};

} // namespace daha
