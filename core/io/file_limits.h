#pragma once

#include <cstdint>
#include <string_view>

/// Limits on what a file may hold besides its plan. They keep the memory that reading takes in bounds. Each check
/// throws an Error that names its limit.
namespace daha::limits {

/// Of one table, or of an XER: an edge list of the largest plan, and some more.
constexpr int records = 2'020'000;
void checkRecords(std::int64_t count);

/// Over all the sheets of a workbook: the filled rows and the merged cells.
constexpr int workbookParts = 12'000'000;
constexpr int sheets = 100'000;
constexpr int cellFormats = 1'000'000; ///< Excel itself stops at 65,490.
void checkWorkbook(std::int64_t sheetCount, std::int64_t partCount);

/// Attributes count as elements.
constexpr int xmlElements = 12'000'000;

/// In a project file.
constexpr int jsonContainers = 12'000'000;
constexpr int jsonValues = 60'000'000;
/// Counts without parsing, since parsed JSON takes up to thirty times the room.
void checkProjectFile(std::string_view json);

} // namespace daha::limits
