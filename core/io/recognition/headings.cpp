#include "core/io/recognition/headings.h"

#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <array>

namespace daha {
namespace {

/// Lower-case words without accents: "Durée_max" and "dureeMax" both become "duree max".
QString wordsOf(std::string_view text)
{
    static const QRegularExpression hump(R"((?<=\p{Ll}{2})(?=\p{Lu}\p{Ll}|ID))");
    static const QRegularExpression accents(R"(\p{Mn})");
    static const QRegularExpression gaps(R"([^\p{L}\p{N}#%]+)");
    return toQt(text.substr(0, 200))
        .replace(hump, " ")
        .normalized(QString::NormalizationForm_KD)
        .remove(accents)
        .toLower()
        .replace(gaps, " ")
        .simplified();
}

QRegularExpression pattern(const char* text)
{
    return QRegularExpression(QString::fromUtf8(text), QRegularExpression::UseUnicodePropertiesOption);
}

} // namespace

Heading headingOf(std::string_view text)
{
    // The first match wins, so "Predecessor ID" is about predecessors and "Task ID" is an id.
    static const std::array vocabulary{
        std::pair(
            Heading::From,
            pattern(
                R"(^(from|source|src|supplier|provider|von|quelle|de|origen|origine|tail)( (id|node|task|activity|name))?$)")),
        std::pair(
            Heading::To,
            pattern(
                R"(^(to|target|dst|dest|destination|consumer|receiver|nach|ziel|vers|destino|head)( (id|node|task|activity|name))?$)")),
        std::pair(Heading::LinkType,
                  pattern(R"(^((link|relation|relationship|dependency|pred|predecessor) )?type$|^relationship$)")),
        std::pair(
            Heading::Predecessors,
            pattern(
                R"(pre?deces|\bpreds?\b|\bprece[de]|\bdepend(s|e|en|ent on|ency|encies|encias?|ances?)\b|\bdeps?\b|prerequi|pre ?requi|^(needs|requires|after|follows|inputs?)$|blocked by|vorg(a|ae)nger|abhangig|antec[eé]|voorganger|voorafgaande|poprzedni|foregaende|предшеств|前置|先行|紧前)")),
        std::pair(
            Heading::Successors,
            pattern(R"(\bsuc?ces+(or|eur)|\bsuccs?\b|^(blocks|dependents)$|nachfolger|opvolger|последоват|后续|後続)")),
        std::pair(Heading::Weight, pattern(R"(^(weights?|w|strength|value|gewicht|poids|peso|вес)$)")),
        std::pair(
            Heading::Probability,
            pattern(R"(^(rework )?(prob|probabilit\w+|chance|likelihood|wahrscheinlichkeit)( of rework)?( %)?$)")),
        std::pair(Heading::Impact, pattern(R"(^(rework )?(impacts?|impacto|auswirkung)( %)?$)")),
        std::pair(Heading::Lag, pattern(R"(^(lag|lead lag|delay)\b)")),
        std::pair(
            Heading::OutlineLevel,
            pattern(
                R"(^((outline|wbs|indent|task) )?level$|^indent$|gliederungsebene|^niveau( hierarchique)?$|^nivel( d[ae] .*)?$|уровень структуры|大纲级别)")),
        std::pair(
            Heading::OutlineNumber,
            pattern(
                R"(^outline (number|no|code)$|^(wbs|edt|psp|eap|сдр)( (code|id|no|number|#))?$|gliederungsnummer|numero hierarchique|numero de esquema)")),
        std::pair(Heading::SummaryFlag,
                  pattern(R"(^(is )?summary( task)?$|sammelvorgang|recapitulative|^resum(en|o)$|суммарная)")),
        std::pair(Heading::SourceId, pattern(R"(^original id$)")),
        std::pair(Heading::Learning, pattern(R"(learning|improvement curve|rework (duration )?fraction)")),
        std::pair(
            Heading::Other,
            pattern(
                R"(\b(rework|actual|remaining|baseline|variance|slack|float|parent|date|start|begin|finish|end|due|deadline|complete|completion|progress|status|priority|resources?|assigned|assignee|owner|responsible|mode|active|milestone|critical|anfang|ende|debut|fin|inicio|comienzo|termino|начало|окончание)\b|^work$|%)")),
        std::pair(Heading::Cost,
                  pattern(R"(\b(costs?|budget|kosten|couts?|cost[eo]s?|custos?|затраты|стоимость)\b|成本)")),
        std::pair(
            Heading::Duration,
            pattern(
                R"(\b(durations?|dur|time|days|weeks|hours|dauer|duree|duracion|duracao|durata|duur|kesto|varaktighet|czas trwania|длительность|продолжительность|optimistic|pessimistic|most likely)\b|^(best|likely|worst)( case)?$|工期|期間)")),
        std::pair(
            Heading::Group,
            pattern(R"(^(group|phase|stage|category|team|discipline|section|cluster|gruppe|groupe|grupo|fase)\b)")),
        std::pair(Heading::Notes, pattern(R"(^(notes?|comments?|remarks?|notizen|remarques?|notas?|заметки)$)")),
        std::pair(Heading::Total, pattern(R"(^(grand |row |column )?(totals?|sum|summe|gesamt|somme|count|итого)$)")),
        std::pair(
            Heading::Id,
            pattern(
                R"(\b(id|uid|no|nr|num|number|code|key|ref|nummer|numero|codigo|ид)\b|#|^(n|row|s n)$|标识号|编号|序号)")),
        std::pair(
            Heading::Name,
            pattern(
                R"(\b(name|tasks?|activity|activities|title|description|element|label|summary|vorgang|aufgabe|nom|tache|activite|nombre|tarea|actividad|nome|tarefa|atividade|attivita|naam|taak|nazwa|название|задача|наименование)\b|name$|名称|任务|タスク)")),
    };
    const QString words = wordsOf(text);
    for (const auto& [heading, names] : vocabulary) {
        if (names.match(words).hasMatch())
            return heading;
    }
    return Heading::Unknown;
}

int estimatePointOf(std::string_view heading)
{
    static const QRegularExpression best = pattern(R"(\b(best|optimistic|low|minimum)\b|\bmin\b(?!$)|^\w+ min$)");
    static const QRegularExpression worst = pattern(R"(\b(worst|pessimistic|high|max|maximum)\b)");
    if (heading.find("(min)") != std::string_view::npos)
        return 1;
    return best.match(wordsOf(heading)).hasMatch() ? 0 : worst.match(wordsOf(heading)).hasMatch() ? 2 : 1;
}

double daysPerUnitOf(std::string_view heading)
{
    const QStringList words = wordsOf(heading).split(u' ');
    const bool bracketed = heading.ends_with(')') || heading.ends_with(']');
    // A bare "min" names the best case, and a bare letter could be anything.
    return bracketed || words.last().size() > 3 || words.last() == "hrs"
               ? daysIn(words.last().toStdString()).value_or(1)
               : 1;
}

} // namespace daha
