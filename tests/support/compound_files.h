#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace daha::test {

/// By path, such as "Storage/Stream".
using Streams = std::map<std::string, std::string>;

/// The lowest `size` bytes of `number`, lowest first.
std::string littleEndian(std::uint64_t number, std::size_t size);
/// With a zero at its end.
std::string utf16Of(std::string_view utf8);
/// Writes `part` over `bytes`, which grow as far as needed.
void writeAt(std::string& bytes, std::size_t offset, std::string_view part);

/// An OLE2 container. Its sectors hold the large streams in the order of their paths, the small streams, their table,
/// the directory, and last the table of sectors.
std::string compoundFileOf(const Streams& streams, std::size_t sectorSize = 512);

/// Streams as one text, in which a fuzzer can change the length of any without harm to the others.
std::string joinedStreams(const Streams& streams);
Streams splitStreams(std::string_view text);

} // namespace daha::test
