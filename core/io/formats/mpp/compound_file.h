#pragma once

#include "core/io/formats/mpp/byte_view.h"

#include <QtGlobal>

#include <map>
#include <optional>
#include <vector>

namespace daha {

/// The OLE2 container of Project's files, old Office files and encrypted new ones: a file system of named streams.
/// It fails as damaged if it is cut short, or if a chain of sectors loops or runs into another.
class CompoundFile
{
public:
    [[nodiscard]] static bool startsLikeOne(std::string_view bytes);

    /// The bytes must outlive it.
    explicit CompoundFile(ByteView bytes);
    Q_DISABLE_COPY_MOVE(CompoundFile)

    /// A path is such as "Storage/Stream".
    [[nodiscard]] bool has(std::string_view path) const { return find(path).has_value(); }
    /// Fails as damaged if there is no such stream.
    [[nodiscard]] std::string read(std::string_view path);

private:
    /// Bytes in pieces of one size, each of which belongs to one chain at most.
    class Sectors
    {
    public:
        Sectors() = default;
        Sectors(ByteView bytes, std::size_t sectorSize, std::string table);

        /// The content of the chain that starts at `first`: all of it, or `size` bytes. `owner` tells chains apart.
        std::string chain(std::uint32_t owner, std::uint32_t first, std::optional<std::size_t> size);
        /// Whether any chain leads to a sector that is missing.
        [[nodiscard]] bool isCutShort() const;

    private:
        struct Claim {
            std::uint32_t owner = 0;
            std::uint32_t place = 0; ///< In the owner's chain.

            bool operator==(const Claim&) const = default;
        };

        ByteView m_bytes;
        std::size_t m_sectorSize = 0;
        std::string m_table; ///< For each sector, the number of the next.
        std::vector<std::optional<Claim>> m_claims;
    };

    void listEntries();
    [[nodiscard]] ByteView entry(std::uint32_t number) const;
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view path) const;

    Sectors m_sectors;
    std::string m_directory;
    std::map<std::pair<std::uint32_t, std::string>, std::uint32_t> m_entries; ///< By their storage and name.
    std::string m_smallStreams;
    Sectors m_smallSectors;
};

} // namespace daha
