#include "tests/support/compound_files.h"

#include "core/io/text/qt_text.h"
#include "core/model/text.h"

#include <algorithm>
#include <vector>

namespace daha::test {
namespace {

constexpr std::uint32_t endOfChain = 0xFFFFFFFE;
constexpr std::uint32_t noNumber = 0xFFFFFFFF;
constexpr std::string_view streamMark = "\n--stream ";

std::string fourBytes(std::uint64_t number)
{
    return littleEndian(number, 4);
}

struct SectorWriter {
    std::size_t sectorSize;
    std::string bytes{};
    std::string table{};

    [[nodiscard]] std::size_t count() const { return bytes.size() / sectorSize; }

    /// Gives the first sector of the new chain.
    std::size_t add(std::string_view content)
    {
        const std::size_t first = count();
        bytes += content;
        bytes.resize((bytes.size() + sectorSize - 1) / sectorSize * sectorSize, '\xFF');
        for (std::size_t sector = first; sector < count(); ++sector)
            table += fourBytes(sector + 1 < count() ? sector + 1 : endOfChain);
        return content.empty() ? endOfChain : first;
    }
};

/// The entries of a storage form a tree that leans wholly to the right.
class DirectoryWriter
{
public:
    static constexpr std::size_t entrySize = 128;

    DirectoryWriter() { add("Root Entry", 5); }

    void addStream(std::string_view path, std::size_t start, std::size_t size)
    {
        const std::vector<std::string_view> names = split(path, '/');
        std::size_t entry = 0;
        for (const std::string_view& name : names) {
            const auto [known, isNew] = m_entries.try_emplace({entry, std::string(name)}, bytes.size() / entrySize);
            if (isNew) {
                add(name, &name == &names.back() ? 2 : 1);
                writeAt(bytes, known->second * entrySize + 72, bytes.substr(entry * entrySize + 76, 4));
                writeAt(bytes, entry * entrySize + 76, fourBytes(known->second));
            }
            entry = known->second;
        }
        place(entry, start, size);
    }

    void place(std::size_t entry, std::size_t start, std::size_t size)
    {
        writeAt(bytes, entry * entrySize + 116, fourBytes(start) + fourBytes(size));
    }

    std::string bytes;

private:
    void add(std::string_view name, int type)
    {
        const std::string wide = utf16Of(name).substr(0, 64);
        std::string entry(entrySize, '\0');
        writeAt(entry, 0, wide);
        writeAt(entry, 64, littleEndian(wide.size(), 2) + littleEndian(type, 2) + std::string(12, '\xFF'));
        bytes += entry;
    }

    std::map<std::pair<std::size_t, std::string>, std::size_t> m_entries;
};

/// Adds the table of sectors and, if the header has no room to list its sectors, the rest of that list.
void finishWithTable(SectorWriter& body, std::string& header)
{
    constexpr std::size_t listedInHeader = 109;
    const std::size_t perSector = body.sectorSize / 4;
    const auto listsFor = [&](std::size_t tables) {
        return (std::max(tables, listedInHeader) - listedInHeader + perSector - 2) / (perSector - 1);
    };
    std::size_t tables = 1;
    while (tables * perSector < body.count() + tables + listsFor(tables))
        ++tables;
    const std::size_t lists = listsFor(tables);
    std::string numbers;
    for (std::size_t table = 0; table < tables; ++table)
        numbers += fourBytes(body.count() + lists + table);
    numbers.resize(4 * (listedInHeader + lists * (perSector - 1)), '\xFF');

    writeAt(header, 44, fourBytes(tables));
    writeAt(header, 68, fourBytes(lists > 0 ? body.count() : endOfChain) + fourBytes(lists));
    writeAt(header, 76, numbers.substr(0, 4 * listedInHeader));
    for (std::size_t list = 0; list < lists; ++list) {
        const std::string next = fourBytes(list + 1 < lists ? body.count() + 1 : endOfChain);
        body.bytes += numbers.substr(4 * (listedInHeader + list * (perSector - 1)), body.sectorSize - 4) + next;
        body.table += fourBytes(noNumber - 3);
    }
    for (std::size_t table = 0; table < tables; ++table)
        body.table += fourBytes(noNumber - 2);
    body.table.resize(tables * body.sectorSize, '\xFF');
    body.bytes += body.table;
}

} // namespace

std::string littleEndian(std::uint64_t number, std::size_t size)
{
    std::string bytes;
    for (std::size_t place = 0; place < size; ++place)
        bytes += static_cast<char>(number >> (8 * place));
    return bytes;
}

std::string utf16Of(std::string_view utf8)
{
    std::string bytes;
    for (const QChar unit : toQt(utf8))
        bytes += littleEndian(unit.unicode(), 2);
    return bytes + littleEndian(0, 2);
}

void writeAt(std::string& bytes, std::size_t offset, std::string_view part)
{
    bytes.resize(std::max(bytes.size(), offset + part.size()));
    bytes.replace(offset, part.size(), part);
}

std::string compoundFileOf(const Streams& streams, std::size_t sectorSize)
{
    constexpr std::size_t largeStream = 4096;
    SectorWriter body{sectorSize};
    SectorWriter small{64};
    DirectoryWriter directory;
    for (const auto& [path, content] : streams)
        directory.addStream(path, (content.size() < largeStream ? small : body).add(content), content.size());
    directory.place(0, body.add(small.bytes), small.bytes.size());

    std::string header(sectorSize, '\0');
    writeAt(header, 0, "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
    writeAt(header, 26, littleEndian(sectorSize == 512 ? 3 : 4, 2) + "\xFE\xFF");
    writeAt(header, 30, littleEndian(sectorSize == 512 ? 9 : 12, 2) + littleEndian(6, 2));
    writeAt(header, 56, fourBytes(largeStream) + fourBytes(body.add(small.table)));
    writeAt(header, 64, fourBytes((small.table.size() + sectorSize - 1) / sectorSize));
    directory.bytes.resize((directory.bytes.size() + sectorSize - 1) / sectorSize * sectorSize);
    writeAt(header, 48, fourBytes(body.add(directory.bytes)));
    finishWithTable(body, header);
    return header + body.bytes;
}

std::string joinedStreams(const Streams& streams)
{
    std::string text;
    for (const auto& [path, content] : streams)
        text.append(streamMark).append(path).append("\n").append(content);
    return text;
}

Streams splitStreams(std::string_view text)
{
    Streams streams;
    for (std::size_t start = text.find(streamMark); start != std::string_view::npos;) {
        start += streamMark.size();
        const std::size_t end = text.find(streamMark, start);
        const std::string_view stream = text.substr(start, end - start);
        if (const std::size_t lineEnd = stream.find('\n'); lineEnd != std::string_view::npos)
            streams.emplace(stream.substr(0, lineEnd), stream.substr(lineEnd + 1));
        start = end;
    }
    return streams;
}

} // namespace daha::test
