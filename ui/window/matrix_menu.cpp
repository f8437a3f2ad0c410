#include "ui/window/matrix_menu.h"

#include "core/model/limits.h"
#include "ui/pages/matrix_page.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QActionGroup>
#include <QMenu>
#include <QSettings>

namespace daha {
namespace {

QAction* addMatrixAction(QMenu& menu, MatrixPage& matrix, const char* name, const QString& text,
                         const QKeySequence& keys, std::function<void()> act)
{
    QAction* action = menu.addAction(text, keys, &matrix, [&matrix, act = std::move(act)] {
        if (commitTypingIn(*matrix.window()))
            attempt(&matrix, act);
    });
    action->setObjectName(name);
    return action;
}

template <typename Value>
void setMatrixOption(MatrixPage& matrix, Value ViewOptions::* option, Value value)
{
    ViewOptions options = matrix.options();
    options.*option = value;
    matrix.setOptions(options);
}

void addRememberedOption(QMenu& menu, MatrixPage& matrix, const char* name, const QString& text,
                         bool ViewOptions::* option)
{
    QAction* action = addMatrixAction(menu, matrix, name, text, {}, [] {});
    action->setCheckable(true);
    action->setChecked(matrix.options().*option);
    const QString key = QString("view/") + name;
    QObject::connect(action, &QAction::toggled, &matrix, [&matrix, option, key](bool isOn) {
        setMatrixOption(matrix, option, isOn);
        QSettings().setValue(key, isOn);
    });
    action->setChecked(QSettings().value(key, action->isChecked()).toBool());
}

void addColourings(QMenu& menu, MatrixPage& matrix)
{
    auto* group = new QActionGroup(&menu);
    for (const auto& [name, text, colouring] : {std::tuple("by-feedback", Ui::tr("&Feedback"), Colouring::Feedback),
                                                {"by-weight", Ui::tr("&Weight"), Colouring::Weight},
                                                {"by-kind", Ui::tr("&Kind"), Colouring::Kind},
                                                {"by-risk", Ui::tr("&Risk of Rework"), Colouring::Risk},
                                                {"by-state", Ui::tr("&State of the Assumption"), Colouring::State},
                                                {"by-team", Ui::tr("&Team"), Colouring::Team}}) {
        QAction* action = group->addAction(addMatrixAction(menu, matrix, name, text, {}, [&matrix, chosen = colouring] {
            setMatrixOption(matrix, &ViewOptions::colouring, chosen);
        }));
        action->setCheckable(true);
        action->setChecked(colouring == matrix.options().colouring);
    }
}

void addFolds(QMenu& menu, MatrixPage& matrix)
{
    for (const auto& [name, text, view] : {std::tuple("fold-by-group", Ui::tr("&Group"), RowView::FoldedByGroup),
                                           {"fold-by-team", Ui::tr("&Team"), RowView::FoldedByTeam},
                                           {"fold-by-resource", Ui::tr("&Resource"), RowView::FoldedByResource}})
        addMatrixAction(menu, matrix, name, text, {}, [&matrix, chosen = view] { matrix.showRows(chosen); });
    addMatrixAction(menu, matrix, "unfold", Ui::tr("&Nothing"), {}, [&matrix] { matrix.unfoldParties(); });
}

void addFocuses(QMenu& menu, MatrixPage& matrix)
{
    for (const auto& [name, text, part] : {std::tuple("focus-group", Ui::tr("The Selection's &Group"), FocusOn::Group),
                                           {"focus-block", Ui::tr("Its &Block"), FocusOn::Block},
                                           {"focus-chains", Ui::tr("What &Leads To and From It"), FocusOn::Chains}})
        addMatrixAction(menu, matrix, name, text, {}, [&matrix, chosen = part] { matrix.focusOn(chosen); });
    addMatrixAction(menu, matrix, "show-all", Ui::tr("&Everything"), {}, [&matrix] { matrix.showAll(); });
}

} // namespace

void addMatrixViewActions(QMenu& menu, MatrixPage& matrix, const Document& document)
{
    QMenu* focuses = menu.addMenu(Ui::tr("Show O&nly"));
    addFocuses(*focuses, matrix);
    QMenu* colourings = menu.addMenu(Ui::tr("&Colour Marks By"));
    addColourings(*colourings, matrix);
    addFolds(*menu.addMenu(Ui::tr("Fold the Matrix B&y")), matrix);
    matrix.grid().addActions({focuses->menuAction(), colourings->menuAction()});
    addRememberedOption(menu, matrix, "column-names", Ui::tr("Na&mes on the Columns"), &ViewOptions::columnNames);
    addRememberedOption(menu, matrix, "blocks", Ui::tr("Frame Coupled &Blocks"), &ViewOptions::blocks);
    addRememberedOption(menu, matrix, "bands", Ui::tr("Shade B&ands"), &ViewOptions::bands);
    addRememberedOption(menu, matrix, "below", Ui::tr("Feedback Below the &Diagonal"), &ViewOptions::feedbackBelow);
    menu.addSeparator();
    const auto showsOutline = [&matrix] { return rowViewOf(matrix.options()) == RowView::Outline; };
    QAction* outline = addMatrixAction(
        menu, matrix, "outline", Ui::tr("Show the O&utline in the Matrix"), Qt::CTRL | Qt::Key_G,
        [&matrix, showsOutline] { matrix.showRows(showsOutline() ? RowView::OrderOfWork : RowView::Outline); });
    outline->setCheckable(true);
    QObject::connect(&matrix, &MatrixPage::optionsChanged, outline,
                     [outline, showsOutline] { outline->setChecked(showsOutline()); });
    QAction* fold = addMatrixAction(menu, matrix, "fold-all", Ui::tr("Fo&ld All Groups"),
                                    Qt::CTRL | Qt::Key_BracketLeft, [&matrix] { matrix.foldFrom(0); });
    QAction* open =
        addMatrixAction(menu, matrix, "open-all", Ui::tr("Open All &Groups"), Qt::CTRL | Qt::Key_BracketRight,
                        [&matrix] { matrix.foldFrom(limits::outlineLevels); });
    auto* byTeam = colourings->findChild<QAction*>("by-team");
    const auto offerIfGrouped = [=, &document] {
        for (QAction* action : {outline, fold, open})
            action->setVisible(!document.project().groups.empty());
        byTeam->setVisible(byTeam->isChecked() || hasTeams(document.project()));
    };
    QObject::connect(&document, &Document::changed, &menu, offerIfGrouped);
    offerIfGrouped();
}

} // namespace daha
