#include "core/io/formats/mpp/compound_file.h"

#include "core/model/text.h"

#include <algorithm>

namespace daha {
namespace {
namespace ole {

constexpr std::size_t sectorShiftAt = 30;
constexpr std::size_t tableSectorCountAt = 44;
constexpr std::size_t directoryStartAt = 48;
constexpr std::size_t smallTableStartAt = 60;
constexpr std::size_t moreTableSectorsAt = 68;
constexpr std::size_t tableSectorsAt = 76;
constexpr std::size_t headerSize = 512;

constexpr int usualSectorShift = 9;
constexpr int largeSectorShift = 12;
constexpr std::size_t smallSectorSize = 64;
constexpr std::size_t largeStreamSize = 4096; ///< Shorter streams share one, which is cut into small sectors.
constexpr std::size_t numberSize = 4;
constexpr std::uint32_t endOfChain = 0xFFFFFFFE;
constexpr std::uint32_t none = 0xFFFFFFFF;

constexpr std::size_t entrySize = 128;
constexpr std::size_t nameSize = 64;
constexpr std::size_t typeAt = 66;
constexpr std::size_t leftAt = 68;
constexpr std::size_t rightAt = 72;
constexpr std::size_t childAt = 76;
constexpr std::size_t startAt = 116;
constexpr std::size_t sizeAt = 120;
constexpr std::uint8_t storageType = 1;
constexpr std::uint8_t streamType = 2;
constexpr std::uint32_t rootEntry = 0;

/// The owners of the chains that no entry names.
constexpr std::uint32_t directoryOwner = none;
constexpr std::uint32_t smallTableOwner = none - 1;

/// The header lists the table's first sectors. The list goes on in sectors that each end with the next one's number.
std::string sectorTable(ByteView header, ByteView body, std::size_t sectorSize)
{
    const auto sector = [&](std::size_t number) { return body.part(number * sectorSize, sectorSize); };
    const std::size_t count = header.u32(tableSectorCountAt);
    if (count > body.size() / sectorSize)
        failAsDamaged();
    std::string table;
    std::vector<bool> isTaken(body.size() / sectorSize);
    ByteView list = header.from(tableSectorsAt);
    std::uint32_t nextList = header.u32(moreTableSectorsAt);
    for (std::size_t done = 0; done < count; ++done) {
        if (list.empty()) {
            list = sector(nextList).part(0, sectorSize - numberSize);
            nextList = sector(nextList).u32(list.size());
        }
        const std::uint32_t number = list.u32(0);
        table += sector(number).chars();
        if (isTaken[number])
            failAsDamaged();
        isTaken[number] = true;
        list = list.from(numberSize);
    }
    return table;
}

} // namespace ole
} // namespace

CompoundFile::Sectors::Sectors(ByteView bytes, std::size_t sectorSize, std::string table)
    : m_bytes(bytes), m_sectorSize(sectorSize), m_table(std::move(table)),
      m_claims((bytes.size() + sectorSize - 1) / sectorSize)
{
}

std::string CompoundFile::Sectors::chain(std::uint32_t owner, std::uint32_t first, std::optional<std::size_t> size)
{
    if (size > m_bytes.size())
        failAsDamaged();
    std::string content;
    content.reserve(size.value_or(0));
    Claim claim{owner, 0};
    for (std::size_t sector = first; size ? content.size() < *size : sector != ole::endOfChain; ++claim.place) {
        if (sector >= m_claims.size() || m_claims[sector].value_or(claim) != claim)
            failAsDamaged();
        m_claims[sector] = claim;
        const std::size_t wanted = size ? std::min(m_sectorSize, *size - content.size()) : m_sectorSize;
        content += m_bytes.part(sector * m_sectorSize, wanted).chars();
        sector = ByteView(m_table).u32(sector * ole::numberSize);
    }
    return content;
}

bool CompoundFile::Sectors::isCutShort() const
{
    const ByteView table(m_table);
    for (std::size_t offset = 0; offset < table.size(); offset += ole::numberSize) {
        const std::uint32_t next = table.u32(offset);
        if (next >= m_claims.size() && next < table.size() / ole::numberSize)
            return true;
    }
    return false;
}

bool CompoundFile::startsLikeOne(std::string_view bytes)
{
    return bytes.starts_with("\xD0\xCF\x11\xE0");
}

CompoundFile::CompoundFile(ByteView bytes)
{
    const ByteView header = bytes.part(0, ole::headerSize);
    const int shift = header.u16(ole::sectorShiftAt);
    if (shift != ole::usualSectorShift && shift != ole::largeSectorShift)
        failAsDamaged();
    const std::size_t sectorSize = std::size_t{1} << shift;
    const ByteView body = bytes.from(sectorSize);
    m_sectors = Sectors(body, sectorSize, ole::sectorTable(header, body, sectorSize));
    if (m_sectors.isCutShort())
        failAsDamaged();

    m_directory = m_sectors.chain(ole::directoryOwner, header.u32(ole::directoryStartAt), {});
    listEntries();
    const ByteView root = entry(ole::rootEntry);
    m_smallStreams = m_sectors.chain(ole::rootEntry, root.u32(ole::startAt), root.u32(ole::sizeAt));
    if (!m_smallStreams.empty())
        m_smallSectors = Sectors(ByteView(m_smallStreams), ole::smallSectorSize,
                                 m_sectors.chain(ole::smallTableOwner, header.u32(ole::smallTableStartAt), {}));
}

/// What a storage holds is a binary tree of entries.
void CompoundFile::listEntries()
{
    struct Visit {
        std::uint32_t storage;
        std::uint32_t number;
    };
    std::vector<Visit> waiting{{ole::rootEntry, entry(ole::rootEntry).u32(ole::childAt)}};
    std::vector<bool> isListed(m_directory.size() / ole::entrySize);
    isListed[ole::rootEntry] = true;
    while (!waiting.empty()) {
        const auto [storage, number] = waiting.back();
        waiting.pop_back();
        if (number == ole::none)
            continue;
        const ByteView fields = entry(number);
        if (isListed[number])
            failAsDamaged();
        isListed[number] = true;
        m_entries.try_emplace({storage, fields.part(0, ole::nameSize).name()}, number);
        waiting.push_back({storage, fields.u32(ole::leftAt)});
        waiting.push_back({storage, fields.u32(ole::rightAt)});
        if (fields.u8(ole::typeAt) == ole::storageType)
            waiting.push_back({number, fields.u32(ole::childAt)});
    }
}

ByteView CompoundFile::entry(std::uint32_t number) const
{
    return ByteView(m_directory).part(number * ole::entrySize, ole::entrySize);
}

std::optional<std::uint32_t> CompoundFile::find(std::string_view path) const
{
    std::uint32_t number = ole::rootEntry;
    for (const std::string_view name : split(path, '/')) {
        const auto found = m_entries.find({number, std::string(name)});
        if (found == m_entries.end())
            return std::nullopt;
        number = found->second;
    }
    return number;
}

std::string CompoundFile::read(std::string_view path)
{
    const auto number = find(path);
    if (!number || entry(*number).u8(ole::typeAt) != ole::streamType)
        failAsDamaged();
    const std::size_t size = entry(*number).u32(ole::sizeAt);
    return (size < ole::largeStreamSize ? m_smallSectors : m_sectors)
        .chain(*number, entry(*number).u32(ole::startAt), size);
}

} // namespace daha
