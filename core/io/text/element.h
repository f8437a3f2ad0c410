#pragma once

#include "core/io/text/xml_reader.h"
#include "core/model/calendar.h"

#include <span>

namespace daha {

/// A record of a scheduler's file: an XML element with its attributes among its children, or a row of an XER.
struct Element {
    std::string name;
    std::string text{}; ///< Trimmed.
    int line = 0;
    std::vector<Element> children{};

    struct Economy {
        std::span<const std::string_view> bulky; ///< The content of these is skipped, but for what `digest` takes.
        void (*digest)(XmlReader& xml, const Element& parent, Element& bulkyChild);
        void (*checkList)(const Element&); ///< It may refuse a long list of children, each time that has doubled.
    };

    /// The present element of `xml` and all within it.
    static Element read(XmlReader& xml, const Economy& economy);

    /// The first of that name; an empty element if there is none.
    [[nodiscard]] const Element& child(std::string_view childName) const;
    [[nodiscard]] bool has(std::string_view childName) const { return !child(childName).name.empty(); }
    [[nodiscard]] std::vector<const Element*> all(std::string_view childName) const;
    [[nodiscard]] const std::string& operator[](std::string_view childName) const { return child(childName).text; }
    /// For a message: its line or, in a file that has no lines, such as "Task 12". Empty if it has neither.
    [[nodiscard]] std::string place() const;

    /// Each is empty or false if the child is absent. Numbers and dates that are neither are an Error with the place.
    [[nodiscard]] bool flag(std::string_view childName) const;
    [[nodiscard]] std::optional<double> number(std::string_view childName) const;
    /// A small whole number that stands for something.
    [[nodiscard]] int code(std::string_view childName, int fallback) const;
    /// `owner` is the name of the task or calendar, for the message.
    [[nodiscard]] std::optional<Moment> moment(std::string_view childName, std::string_view owner) const;
};

} // namespace daha
