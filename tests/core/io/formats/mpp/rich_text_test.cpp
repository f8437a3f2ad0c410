#include "core/io/formats/mpp/rich_text.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

using namespace daha;

class RichTextTest : public QObject
{
    Q_OBJECT

private slots:
    void onlyTheWordsAreKept_data()
    {
        QTest::addColumn<QString>("body");
        QTest::addColumn<QString>("text");
        const auto row = [](const char* name, const char* body, const char* text) {
            QTest::newRow(name) << QString(body) << QString(text);
        };
        row("styles", R"(\pard\b Bold\b0  and {\i slanted})", "Bold and slanted");
        row("breaks", "One\\par\r\nTwo\\line Three\\tab 3", "One\nTwo\nThree\t3");
        row("escapes", R"(\{a\\b\} \lquote c\rquote )", R"({a\b} ‘c’)");
        row("tables of styles", R"({\fonttbl{\f0 Arial;}}{\colortbl;\red0;}{\*\generator Riched20;}Text)", "Text");
        row("pictures", R"(A{\pict\wmetafile8 0100}{\object{\result 02}}{\pict\bin3 }}x}B)", "AB");
        row("links", R"({\field{\*\fldinst HYPERLINK "x"}{\fldrslt Site}})", "Site");
        row("western bytes", R"(\'80 f\'fcr)", "€ für");
        row("the document's code page", R"(\ansicpg1251 \'c4\'ee\'ec)", "Дом");
        row("a font's code page", R"({\fonttbl{\f0\fcharset0 A;}{\f1\fcharset161 B;}}\f0\'e1{\f1\'e1}\'e1)", "áαá");
        row("the default font", R"(\deff1{\fonttbl{\f1\fcharset204 B;}}\'e4)", "д");
        row("two bytes a character", R"({\fonttbl{\f0\fcharset134 S;}}\f0\'bc\'c6\'bb\'ae)", "计划");
        row("a second byte that is a letter", R"(\ansicpg932 \'83e)", "テ");
        row("an unknown code page", R"(\ansicpg7 a\'e4)", "a\uFFFD");
        row("bullets", R"({\fonttbl{\f1\fcharset2 Symbol;}}{\pntext\f1\'B7\tab}Item)", "•\tItem");
        row("Unicode", R"(\u7879?t \uc2\u-30616\'b1\'ed!)", "ệt 表!");
        row("a pair of surrogates", R"(\u-10179?\u-8704?)", "😀");
        row("after the end", "In}Out", "In");
    }

    void onlyTheWordsAreKept()
    {
        QFETCH(QString, body);
        QFETCH(QString, text);
        QCOMPARE(toQt(mpp::plainTextOf("{\\rtf1\\ansi " + body.toStdString() + "}")), text);
    }

    void faultyTextGivesWhatItCan()
    {
        QCOMPARE(mpp::plainTextOf("Not {rich}"), "Not {rich}");
        QCOMPARE(mpp::plainTextOf("{\\rtf1 Cut\\"), "Cut");
        QCOMPARE(mpp::plainTextOf("{\\rtf1 A\\bin99999 B"), "A");
        QCOMPARE(mpp::plainTextOf("{\\rtf1 A" + std::string(100'000, '{') + "B"), "A");
    }
};

DAHA_TEST(RichTextTest)
#include "rich_text_test.moc"
