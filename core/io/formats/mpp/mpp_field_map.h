#pragma once

#include "core/io/formats/mpp/mpp_file.h"

namespace daha::mpp {

/// Project's number for a column of a table.
enum class Field : std::uint16_t {};

/// Where the records of one table keep each field. Versions of Project differ in this, so each file describes itself.
class FieldMap
{
public:
    enum class Kind : std::uint8_t { Absent, Flag, Fixed, Variable };

    struct Place {
        Kind kind = Kind::Absent;
        bool isInSecondBlock = false;
        std::uint16_t size = 0;
        std::uint32_t at = 0; ///< A flag's bit in the slot, an offset in the record, or a variable value's key.
    };

    FieldMap(const PlanFile& file, std::uint32_t tableNumber);

    [[nodiscard]] Place operator[](Field field) const;
    /// Of the first block.
    [[nodiscard]] std::size_t recordSize() const { return m_recordSize; }

private:
    std::vector<Place> m_places; ///< By field.
    std::size_t m_recordSize = 0;
};

} // namespace daha::mpp
