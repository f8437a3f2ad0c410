#include "core/io/formats/mpp/compound_file.h"
#include "tests/support/compound_files.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class CompoundFileTest : public QObject
{
    Q_OBJECT

    static std::string counting(std::size_t size)
    {
        std::string bytes;
        for (std::size_t number = 0; bytes.size() < size; ++number)
            bytes += littleEndian(number, 4);
        return bytes.substr(0, size);
    }

    /// Stream A takes sectors 0 to 9, and B the next ten.
    static std::string twoStreams() { return compoundFileOf({{"A", counting(5000)}, {"B", counting(5000)}}); }

    static std::size_t sectorAt(const std::string& file, std::size_t headerField)
    {
        return 512 * (1 + std::size_t{ByteView(file).u32(headerField)});
    }

    static QString errorInReading(const std::string& file)
    {
        return errorOf([&] {
            CompoundFile container{ByteView(file)};
            std::ignore = container.read("A");
            std::ignore = container.read("B");
        });
    }

private slots:
    void viewsRefuseWhatLiesOutside()
    {
        const ByteView view(std::string_view("\x01\x02\x03\xFF"));
        QCOMPARE(view.u16(1), 0x0302);
        QCOMPARE(view.i32(0), -0x00FCFDFF);
        QVERIFY(view.from(4).empty());
        VERIFY_CONTAINS(errorOf([&] { std::ignore = view.u32(1); }), "damaged");
        VERIFY_CONTAINS(errorOf([&] { std::ignore = view.from(5); }), "damaged");
        VERIFY_CONTAINS(errorOf([&] { std::ignore = view.part(2, SIZE_MAX); }), "damaged");
    }

    void streamsOfEverySizeComeBack()
    {
        // The largest needs more sectors of the table than the header can list.
        const Streams streams{{"Empty", ""},
                              {"In/Small", counting(4095)},
                              {"In/Deep/Small", counting(65)},
                              {"Large", counting(4096)},
                              {"Largest", counting(17'000'001)}};
        for (const std::size_t sectorSize : {512, 4096}) {
            const std::string file = compoundFileOf(streams, sectorSize);
            CompoundFile container{ByteView(file)};
            for (const auto& [path, content] : streams)
                QVERIFY2(container.read(path) == content && container.read(path) == content, path.c_str());
            QVERIFY(container.has("In/Deep"));
            QVERIFY(!container.has("Small"));
            VERIFY_CONTAINS(errorOf([&] { std::ignore = container.read("In"); }), "damaged");
        }
    }

    void damageIsRefused_data()
    {
        const std::string file = twoStreams();
        const std::size_t table = sectorAt(file, 76);
        const std::size_t directory = sectorAt(file, 48);
        QTest::addColumn<std::size_t>("offset");
        QTest::addColumn<int>("number");
        QTest::newRow("a chain loops") << table + 4 * 5 << 2;
        QTest::newRow("a chain ends early") << table + 4 * 5 << -2;
        QTest::newRow("two chains join") << table + 4 * 15 << 6;
        QTest::newRow("a chain leaves the file") << table + 4 * 9 << 100;
        QTest::newRow("the directory's chain loops") << table + 4 * 20 << 20;
        QTest::newRow("an entry is its own sibling") << directory + 128 + 68 << 1;
        QTest::newRow("an entry is missing") << directory + 128 + 68 << 4;
        QTest::newRow("a stream is larger than the file") << directory + 128 + 120 << -1;
        QTest::newRow("the table is larger than the file") << std::size_t{44} << -1;
        QTest::newRow("sectors have no size") << std::size_t{30} << 0;
    }

    void damageIsRefused()
    {
        QFETCH(std::size_t, offset);
        QFETCH(int, number);
        std::string file = twoStreams();
        QCOMPARE(errorInReading(file), "");
        writeAt(file, offset, littleEndian(number, 4));
        VERIFY_CONTAINS(errorInReading(file), "damaged or cut short");
    }

    void everyCutIsRefused()
    {
        const std::string file = twoStreams();
        for (std::size_t size = 0; size < file.size(); size += 37)
            VERIFY_CONTAINS(errorInReading(file.substr(0, size)), "damaged or cut short");
    }
};

DAHA_TEST(CompoundFileTest)
#include "compound_file_test.moc"
