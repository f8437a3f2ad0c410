#include "ui/export/translation.h"

#include "core/model/text.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

#include <cmath>

namespace daha {
namespace {

/// The number by which Qt picks a plural form. Its rules know whole numbers only, and go by their last digits.
int pluralSelectorOf(std::optional<double> count)
{
    constexpr int none = -1;
    constexpr int likeAFraction = 2; // the form that most languages give "1.5 days"
    constexpr double million = 1e6;
    if (!count)
        return none;
    const double size = std::abs(*count);
    if (!std::isfinite(size) || size != std::floor(size))
        return likeAFraction;
    return static_cast<int>(size < million ? size : million + std::fmod(size, million));
}

} // namespace

void installTranslation(const QString& folder)
{
    // They outlive the application, since a cancelled job may still be wording a message when it goes.
    static QTranslator ours;
    static QTranslator qts;
    if (!ours.load(QLocale(), "daha", "_", folder))
        return;
    QCoreApplication::installTranslator(&ours);
    translateBy(ours);
    // Qt's own buttons are translated only along with ours, so that no dialog mixes two languages.
    if (qts.load(QLocale(), "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(&qts);
}

void translateBy(const QTranslator& translator)
{
    Text::setTranslator([&translator](const Phrase& phrase) {
        const auto lookUpIn = [&](const std::string& context) {
            return translator.translate(context.c_str(), phrase.source, phrase.singular,
                                        pluralSelectorOf(phrase.count));
        };
        // lupdate loses the namespace in some files, and puts their text under the bare class name.
        const QString text = lookUpIn(std::string("daha::") + phrase.context);
        return (text.isEmpty() ? lookUpIn(phrase.context) : text).toStdString();
    });
}

} // namespace daha
