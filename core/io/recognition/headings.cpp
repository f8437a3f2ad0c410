#include "core/io/recognition/headings.h"

#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <array>

namespace daha {
namespace {

struct Spelling {
    Heading heading;
    const char* words; ///< A regular expression over what wordsOf() makes of the heading.
};

/// The first match wins, so "Predecessor ID" is about predecessors and "Task ID" is an id.
constexpr std::array spellings{
    Spelling{
        Heading::From,
        R"(^(from|source|src|supplier|provider|von|quelle|de|origen|origine|tail)( (id|node|task|activity|name))?$)"},
    Spelling{
        Heading::To,
        R"(^(to|target|dst|dest|destination|consumer|receiver|nach|ziel|vers|destino|head)( (id|node|task|activity|name))?$)"},
    Spelling{
        Heading::LinkType,
        R"(^((link|rel|relation|relationship|dep|dependency|pred|predecessor|logic) )?type( \d+)?$|^relationship$)"},
    Spelling{Heading::Lag, R"(^((pred|predecessor|dependency) )?(lag|lead lag|delay)\b)"},
    Spelling{Heading::Predecessors,
             R"(^inward issue link (blocks|blocker|finish to start)|^outward issue link depend)"},
    Spelling{Heading::Successors, R"(^outward issue link (blocks|blocker|finish to start)|^inward issue link depend)"},
    Spelling{
        Heading::Other,
        R"(issue link|^(no|number|count|#) (of )?(pred|succ|dep)|(predecessor|successor|dependency) (count|level|score|rating|risk))"},
    Spelling{Heading::Predecessors,
             R"(pre?deces|\bpreds?\b|\bpred\d|\bprece[de]|\bdepend(s|e|en|ent on)\b|prerequi|pre ?requi)"},
    Spelling{Heading::Predecessors,
             R"(^(needs|requires|after|follows|starts? after|waits? (for|on)|waiting (for|on))$|blocked by)"},
    Spelling{Heading::Predecessors,
             R"(vorg(a|ae)nger|abhangig|ante[cr][eéi]|voorganger|voorafgaande|poprzedni|foregaende|edeltaj|pendahulu)"},
    Spelling{Heading::Predecessors, R"(предшеств|前置|先行|紧前)"},
    Spelling{Heading::Dependency, R"(\bdepend(ency|encies|encias?|ances?)\b|\bdeps?\b|^inputs?$)"},
    Spelling{
        Heading::Successors,
        R"(\bsuc?ces+(or|eur)|\bsuccs?\b|^(blocks|blocking|dependents|followed by)\b|nachfolger|opvolger|последоват|后续|後続)"},
    Spelling{Heading::Weight, R"(^(weights?|w|strength|value|gewicht|poids|peso|вес)$)"},
    Spelling{Heading::Probability,
             R"(^(rework )?(prob|probabilit\w+|chance|likelihood|wahrscheinlichkeit)( of rework)?( %)?$)"},
    Spelling{Heading::Impact, R"(^(rework )?(impacts?|impacto|auswirkung)( %)?$)"},
    Spelling{
        Heading::OutlineLevel,
        R"(^((outline|wbs|indent|task) )?level$|^indent$|gliederungsebene|^niveau( hierarchique)?$|^nivel( d[ae] .*)?$)"},
    Spelling{Heading::OutlineLevel, R"(уровень структуры|大纲级别)"},
    Spelling{Heading::OutlineNumber, R"(^outline (number|no|code)$|^(wbs|edt|psp|eap|сдр)( (code|id|no|number|#))?$)"},
    Spelling{Heading::OutlineNumber, R"(gliederungsnummer|numero hierarchique|numero de esquema)"},
    Spelling{Heading::OutlinePath, R"(^outline path$)"},
    Spelling{Heading::SummaryFlag, R"(^(is )?summary( task)?$|sammelvorgang|recapitulative|^resum(en|o)$|суммарная)"},
    Spelling{Heading::SourceId, R"(^original id$)"},
    Spelling{Heading::Learning, R"(learning|improvement curve|rework (duration )?fraction)"},
    Spelling{Heading::Resources,
             R"(^((assigned )?res+ources?( names?| list| assigned)?|ressourcennamen|recursos|noms ressources)$)"},
    Spelling{Heading::Other, R"(\b(var|variance|diff|difference|delta)\b)"},
    Spelling{Heading::Effort, R"(^(baseline (duration|effort|work)|(planned|estimated) (effort|work))\b)"},
    Spelling{
        Heading::Other,
        R"(\b(cost|budget|charge) (code|cent(re|er)|account|type|category|id|element|owner|item|no)\b|\baccount\b)"},
    Spelling{Heading::Other,
             R"(kostenstelle|kostenart|centre de cout|centro de c[ou]st|\b(unit cost|cost per|rate|crash\w*)\b)"},
    Spelling{
        Heading::Other,
        R"(\b(rework|actual|remaining|baseline|variance|slack|float|parent|deadline|complete|completion|progress)\b|%)"},
    Spelling{
        Heading::Other,
        R"(\b(status|priority|resources?|assigned|assignee|owner|responsi?a?[bv]\w+|proprietaire|verantwortlich\w*|mode|active|milestone|critical)\b)"},
    Spelling{Heading::Other, R"(\b(late|latest|created|updated|resolved|spent|logged|lead time|std|deviation)\b)"},
    Spelling{Heading::Start,
             R"(\b(start|begin|beginn|anfang|debut|inicio|inizio|comienzo|начало)\b|^start\w*$|开始|開始)"},
    Spelling{Heading::Finish, R"(\b(finish|end|due|ende|fin|fine|termino|fim|окончание)\b|^enddatum$|完成时间|終了)"},
    Spelling{Heading::Other, R"(\bdate\b)"},
    Spelling{Heading::Cost, R"(\b(costs?|budget|kosten|couts?|cost[eo]s?|custos?|затраты|стоимость)\b|成本)"},
    Spelling{
        Heading::Effort,
        R"(^(work|effort|aufwand|arbeit|charge|trabajo|esfuerzo)\b(?! (item|package|stream|breakdown))|^(original )?estimate$)"},
    Spelling{
        Heading::Duration,
        R"(\b(durations?|dur|drtn|time|days|weeks|hours|months|wks|hrs|length|optimistic|pessimistic|most likely)\b)"},
    Spelling{Heading::Duration,
             R"(^(best|likely|worst)( case)?$|^(opt|optim|most|ml|pess?|pessim|min|max|od|est|te|expected)$)"},
    Spelling{
        Heading::Duration,
        R"(\b(dauer|tage|duree|jours|duracion|duracao|dias|tiempo|tempo|durata|durasi|duur|kesto|varaktighet|czas trwania)\b)"},
    Spelling{Heading::Duration,
             R"(\b(optimist\w+|pess?imist\w+|mas probable|длительность|продолжительность)\b|工期|期間)"},
    Spelling{Heading::Group,
             R"(^(group|phase|stage|category|team|discipline|section|cluster|gruppe|groupe|grupo|fase)\b)"},
    Spelling{Heading::Notes, R"(^(notes?|comments?|remarks?|notizen|remarques?|notas?|заметки)$)"},
    Spelling{Heading::Total, R"(^(grand |row |column )?(totals?|totale|sum|summe|gesamt|somme|count|итого)$)"},
    Spelling{
        Heading::Id,
        R"(\b(id|uid|no|nr|num|number|code|key|ref|nummer|numero|codigo|ид)\b|#|^(n|row|s n|stt)$|标识号|编号|序号)"},
    Spelling{Heading::Name,
             R"(\b(name|tasks?|activity|activities|title|description|element|label|summary|work item)\b|name$)"},
    Spelling{
        Heading::Name,
        R"(\b(vorgang|aufgabe|nom|taches?|activites?|nombre|tareas?|actividad|nome|tarefas?|atividades?|attivita|naam|taak|nazwa|kegiatan)\b)"},
    Spelling{Heading::Name, R"(\b(название|задача|наименование)\b|名称|任务|タスク)"},
};

/// Lower-case words without accents: "Durée_max" and "dureeMax" both become "duree max".
QString wordsOf(std::string_view text)
{
    constexpr std::size_t longestHeading = 200;
    static const QRegularExpression hump(R"((?<=\p{Ll}{2})(?=\p{Lu}\p{Ll}|ID))");
    static const QRegularExpression accents(R"(\p{Mn})");
    static const QRegularExpression gaps(R"([^\p{L}\p{N}#%]+)");
    return toQt(text.substr(0, longestHeading))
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
    static const auto patterns = [] {
        std::array<QRegularExpression, spellings.size()> made;
        std::ranges::transform(spellings, made.begin(), pattern, &Spelling::words);
        return made;
    }();
    const QString words = wordsOf(text);
    for (std::size_t i = 0; i < patterns.size() && !words.isEmpty(); ++i) {
        if (patterns.at(i).match(words).hasMatch())
            return spellings.at(i).heading;
    }
    return Heading::Unknown;
}

bool namesTotal(std::string_view label)
{
    static const QRegularExpression total = pattern(
        R"(^(grand |sub ?|project |zwischen)?(totals?|totale|sum|summe|gesamt\w*|somme|count|итого|合计|总计)( |$))");
    return total.match(wordsOf(label)).hasMatch();
}

int estimatePointOf(std::string_view heading)
{
    static const QRegularExpression best = pattern(R"(\b(best|opt|optim\w*|low|minimum)\b|\bmin\b(?!$)|^(\w+ )?min$)");
    static const QRegularExpression worst = pattern(R"(\b(worst|pess?|pess?im\w*|high|max|maximum)\b)");
    if (heading.find("(min)") != std::string_view::npos)
        return 1;
    return best.match(wordsOf(heading)).hasMatch() ? 0 : worst.match(wordsOf(heading)).hasMatch() ? 2 : 1;
}

std::optional<std::string> unknownUnitOf(std::string_view heading)
{
    static const QRegularExpression bracketed = pattern(R"((?:[(\[]|\bin )\s*(\p{L}{3,})\s*[)\]]?$)");
    static const QRegularExpression qualifier =
        pattern(R"(^(est\w*|plan\w*|orig\w*|likely|expected|approx\w*|total|mean|avg|normal)$)");
    const QString word = bracketed.match(toQt(heading)).captured(1);
    const bool isKnown = word.isEmpty() || unitOfHeading(heading) || estimatePointOf(heading) != 1
                         || qualifier.match(word.toLower()).hasMatch();
    return isKnown ? std::nullopt : std::optional(word.toStdString());
}

std::optional<TypedTime> unitOfHeading(std::string_view heading)
{
    const QStringList words = wordsOf(heading).split(u' ');
    if (heading.ends_with("_hr_cnt")) // Primavera's own names
        return unitNamed("h");
    const bool isBracketed = heading.ends_with(')') || heading.ends_with(']');
    const bool followsIn = words.size() > 2 && QStringList{"in", "en", "em"}.contains(words[words.size() - 2]);
    const bool isElapsed = words.contains("calendar") || words.contains("elapsed");
    // A bare "min" names the best case, and a bare letter could be anything.
    for (const QString& word : {words.last(), words.first()}) {
        const bool isPlain =
            ((isBracketed || followsIn) && word == words.last()) || word.size() > 3 || word == "hrs" || word == "wks";
        if (const auto unit = isPlain ? unitNamed((isElapsed ? "e" : "") + word.toStdString()) : std::nullopt)
            return unit;
    }
    return std::nullopt;
}

} // namespace daha
