#pragma once

#include "core/io/formats/mspdi/mspdi_writer.h"
#include "core/io/formats/mspdi/xml_writer.h"
#include "core/model/outline.h"

#include <functional>

namespace daha {

/// Writes the Resources and Assignments of a Project XML.
class MspdiResourceWriter
{
public:
    explicit MspdiResourceWriter(const Project& project);

    /// Project prices a resource by one rate, whatever cost a file gives. This is what the activity's cost beyond that.
    [[nodiscard]] double unpricedCostOf(const Activity& activity) const;
    void write(XmlWriter& out, const Outline& outline, const std::vector<WrittenDates>& dates,
               const std::function<Uid(Uid)>& writtenUid) const;

private:
    /// All of a task's assignments of one resource, since Project allows only one.
    struct Use {
        int resource;
        double units = 0;
        double cost = 0;
    };

    [[nodiscard]] std::vector<Use> usesOf(const Activity& activity) const;
    [[nodiscard]] bool isMaterial(int resource) const { return !m_project.resources[resource].capacity; }
    [[nodiscard]] double writtenCostOf(const Activity& activity, const Use& use) const;
    [[nodiscard]] double hoursOf(const Activity& activity) const;
    void writeResource(XmlWriter& out, int resource) const;
    void writeWork(XmlWriter& out, int uid, const Activity& activity, double units, const WrittenDates* dates) const;

    const Project& m_project;
    std::vector<std::optional<double>> m_prices; ///< By resource: the least that a unit of a material costs any task.
};

} // namespace daha
