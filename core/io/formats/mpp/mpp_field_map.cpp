#include "core/io/formats/mpp/mpp_field_map.h"

#include <algorithm>

namespace daha::mpp {

FieldMap::FieldMap(const PlanFile& file, std::uint32_t tableNumber)
{
    constexpr std::uint32_t wholeMaps = 0x20000;
    constexpr std::uint32_t firstBlockMaps = 0x3000000;
    constexpr std::size_t entrySize = 28;
    constexpr std::size_t offsetAt = 4;
    constexpr std::size_t mpp9KeyAt = 6;
    constexpr std::size_t fieldAt = 12;
    constexpr std::size_t categoryAt = 20;
    constexpr std::size_t sizeAt = 22;
    constexpr std::uint16_t noOffset = 0xFFFF;
    constexpr std::uint16_t flagCategory = 0x64;
    constexpr std::uint16_t otherFlagCategory = 0x0B;

    const ByteView firstBlock = file.props()[PropKey{firstBlockMaps + tableNumber}];
    const ByteView whole = file.props()[PropKey{wholeMaps + tableNumber}];
    const ByteView entries = whole.empty() ? firstBlock : whole; // Project 2000 has no second block
    if (firstBlock.empty() || firstBlock.size() % entrySize != 0)
        failAsDamaged();

    for (std::size_t start = 0; start < entries.size(); start += entrySize) {
        const ByteView entry = entries.part(start, entrySize);
        const std::uint16_t field = entry.u16(fieldAt);
        Place place{Kind::Fixed, start >= firstBlock.size(), entry.u16(sizeAt), entry.u16(offsetAt)};
        if (entry.u16(categoryAt) == flagCategory || entry.u16(categoryAt) == otherFlagCategory) {
            // A slot has a bit for each field of its block, in the order of the map.
            place.kind = Kind::Flag;
            place.at =
                static_cast<std::uint32_t>((start - (place.isInSecondBlock ? firstBlock.size() : 0)) / entrySize);
        } else if (place.at == noOffset) {
            place.kind = Kind::Variable;
            place.at = file.generation() == Generation::Mpp9 ? entry.u8(mpp9KeyAt) : field;
        } else if (!place.isInSecondBlock) {
            m_recordSize = std::max<std::size_t>(m_recordSize, place.at + place.size);
        }
        m_places.resize(std::max<std::size_t>(m_places.size(), field + 1));
        m_places[field] = place;
    }
}

FieldMap::Place FieldMap::operator[](Field field) const
{
    const auto number = static_cast<std::size_t>(field);
    return number < m_places.size() ? m_places[number] : Place{};
}

} // namespace daha::mpp
