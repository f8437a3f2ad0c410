#pragma once

#include "ui/export/export_subjects.h"

#include <QObject>

namespace daha {

class Document;
class Inquiry;
class MatrixPage;
class Sequencer;
class SidePanel;

/// Opens one inquiry at a time, and ties it to the matrix and the side panel. A search closes it.
class Inquiries : public QObject
{
    Q_OBJECT

public:
    Inquiries(Document& document, const Sequencer& sequencer, MatrixPage& matrix, SidePanel& side);

    /// For the activity that is selected. Throws an Error if none is.
    void askImpact();
    void askCombinedRisk();
    void suggestTeams();
    void close();

    [[nodiscard]] std::optional<ExportSubject> exportSubject() const;

signals:
    void opened();
    void exportRequested();

private:
    void clearSelection();
    void open(Inquiry* inquiry);

    Document& m_document;
    MatrixPage& m_matrix;
    SidePanel& m_side;
};

} // namespace daha
