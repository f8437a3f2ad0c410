#pragma once

#include "core/io/recognition/list_view.h"

namespace daha {

/// How well a column reads as citations of the list's own rows.
struct LinkFit {
    int cited = noColumn; ///< The column whose values it cites; noColumn for row numbers.
    int resolved = 0;
    int unknown = 0;
    int backward = 0; ///< Citing an earlier row, as most predecessors do.
    int selfCiting = 0;
    int distinct = 0;
    int blankCells = 0;
    int richCells = 0; ///< With several entries, a link type, or an id that is no plain number.

    /// Of the entries, those that cite another row.
    [[nodiscard]] double share() const;
};

/// What can be seen of a column without knowing its role. Shares are of the filled cells among the first records.
struct ColumnFacts {
    Heading heading = Heading::Unknown;
    std::string title; ///< Folded.
    int point = 1;     ///< Of a three-point estimate: 0 best, 1 likely, 2 worst.
    double filled = 0; ///< This share and the next are of all the records.
    double distinct = 0;
    double numbers = 0;
    double wholeNumbers = 0;
    double withUnits = 0;
    double dates = 0;
    double linkTypes = 0;
    double flags = 0;
    double unitNames = 0;
    double letters = 0; ///< In the usual cell, counted up to a dozen.
    bool numbersAnOutline = false;
    bool isLetteredEstimate = false; ///< One of three neighbours headed a, m and b, or the like.
    bool followsLinks = false;       ///< It has no heading, and lies next after a column of predecessors.
    bool hasHeadedRival = false;     ///< Another column is headed as links, and cites tasks.
    bool isMostWordy = false;
    bool hasNegatives = false;
    bool givesUnits = false; ///< Of time, for the numbers in the column before.
    bool precedesUnits = false;
    bool startsSpans =
        false; ///< With the next: the likeliest pair of columns in which one date is never before the other.
    bool endsSpans = false;
    bool countsRows = false;
    LinkFit links{};

    /// It holds dates, and not those on which a record was made or changed.
    [[nodiscard]] bool datesWork() const;
};

/// `keyColumn` is the one that links must cite, if the user has said.
std::vector<ColumnFacts> factsOf(const ListView& list, std::optional<int> keyColumn);

/// The key by which each record is cited.
std::vector<std::string> citedKeys(const ListView& list, int column);

bool isYes(std::string_view text);
/// "1.2" for "1.2.3"; empty at the top.
std::string parentNumberOf(std::string_view number);
/// Without a final point or ".0".
std::string plainOutlineNumber(std::string_view number);

} // namespace daha
