#pragma once

#include "core/io/formats/mpp/compound_file.h"
#include "core/io/formats/mpp/mpp_props.h"
#include "core/io/text/element.h"

namespace daha::mpp {

/// Project 2000 to 2003 write the first, 2007 the second, and all since 2010 the third.
enum class Generation : std::uint8_t { Mpp9 = 9, Mpp12 = 12, Mpp14 = 14 };

/// The streams of an .mpp that hold its plan.
class PlanFile
{
public:
    /// Throws an Error for a generation that cannot be read, or a file that needs a password to open.
    PlanFile(CompoundFile& container, ReadContext& context);

    [[nodiscard]] Generation generation() const { return m_generation; }
    /// Of the application that saved it, such as "16.0.10730.20102".
    [[nodiscard]] const std::string& buildNumber() const { return m_buildNumber; }
    [[nodiscard]] const Props& props() const { return m_props; }
    [[nodiscard]] ReadContext& context() const { return m_context; }

    /// Paths start in the plan's storage. A file with any kind of password masks some of its streams.
    [[nodiscard]] bool has(const std::string& path) const { return m_container.has(m_storage + path); }
    [[nodiscard]] std::string plainStream(const std::string& path) { return m_container.read(m_storage + path); }
    [[nodiscard]] std::string maskedStream(const std::string& path);

    /// Adds `record` to `list`, or throws an Error once the plan holds more than its XML might.
    void append(Element& list, Element record);

private:
    CompoundFile& m_container;
    ReadContext& m_context;
    Generation m_generation;
    std::string m_storage;
    std::string m_buildNumber;
    std::uint8_t m_mask = 0;
    Props m_props;
    std::size_t m_elementCount = 0;
};

} // namespace daha::mpp
