#include "core/io/formats/mspdi_writer.h"

#include "core/io/formats/mspdi_codes.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>
#include <QXmlStreamWriter>

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

class Writer
{
public:
    explicit Writer(QByteArray& bytes) : m_xml(&bytes) { m_xml.setAutoFormatting(true); }

    void document(const std::function<void()>& content)
    {
        m_xml.writeStartDocument("1.0", true);
        element("Project", [&] {
            m_xml.writeDefaultNamespace("http://schemas.microsoft.com/project");
            content();
        });
        m_xml.writeEndDocument();
    }

    void element(const char* name, const std::function<void()>& content)
    {
        m_xml.writeStartElement(name);
        content();
        m_xml.writeEndElement();
    }

    /// Left out if empty.
    void field(const char* name, std::string_view text)
    {
        static const QRegularExpression notXml(R"([\x00-\x08\x0B\x0C\x0E-\x1F\x{FFFE}\x{FFFF}])");
        if (!text.empty())
            m_xml.writeTextElement(name, toQt(text).replace(notXml, " "));
    }

    void field(const char* name, double number) { field(name, formatNumber(std::round(number) + 0.0)); }

private:
    QXmlStreamWriter m_xml;
};

std::string workingTime(double days)
{
    const double seconds = std::round(days * mspdi::minutesPerDay * 60);
    return "PT" + formatNumber(std::floor(seconds / 3600)) + "H"
           + formatNumber(std::floor(std::fmod(seconds, 3600) / 60)) + "M" + formatNumber(std::fmod(seconds, 60)) + "S";
}

void writeLink(Writer& out, int supplierNumber, const Link& link)
{
    out.element("PredecessorLink", [&] {
        out.field("PredecessorUID", supplierNumber);
        out.field("Type",
                  static_cast<double>(std::ranges::find(mspdi::linkTypes, link.type) - mspdi::linkTypes.begin()));
        out.field("CrossProject", 0.0);
        out.field("LinkLag", link.lagIsPercent ? link.lag : link.lag * mspdi::minutesPerDay * 10);
        out.field("LagFormat", link.lagIsPercent ? mspdi::percentFormat : mspdi::daysFormat);
    });
}

void writeCustom(Writer& out, const mspdi::CustomField& field, const std::string& value)
{
    if (value.empty())
        return;
    out.element("ExtendedAttribute", [&] {
        out.field("FieldID", field.id);
        out.field("Value", value);
        if (field.name.starts_with("Duration"))
            out.field("DurationFormat", mspdi::daysFormat);
    });
}

void writeTask(Writer& out, const Project& project, int position, const std::vector<int>& positions)
{
    const Activity& activity = project.at(position);
    out.field("UID", position + 1);
    out.field("ID", position + 1);
    out.field("Name", activity.name);
    out.field("OutlineNumber", position + 1);
    out.field("OutlineLevel", 1);
    if (activity.duration) {
        out.field("Duration", workingTime(activity.duration->likely));
        out.field("DurationFormat", mspdi::daysFormat);
        out.field("Milestone", activity.duration->worst == 0 ? "1" : "0");
    }
    if (activity.cost) {
        out.field("FixedCost", 100 * activity.cost->likely);
        out.field("Cost", 100 * activity.cost->likely);
    }
    if (activity.duration) // Project works the duration out again from this
        out.field("RemainingDuration", workingTime(activity.duration->likely));
    out.field("Notes", notesWithAssumptions(project, project.order[position], positions));
    for (const Dependency& dependency : project.dependencies.row(project.order[position])) {
        for (const Link& link : dependency.effectiveLinks()) {
            if (positions[dependency.supplier] < position)
                writeLink(out, positions[dependency.supplier] + 1, link);
        }
    }
    writeCustom(out, mspdi::group, activity.group);
    writeCustom(out, mspdi::sourceId, activity.id);
    if (activity.duration && !activity.duration->isExact()) {
        writeCustom(out, mspdi::bestDuration, workingTime(activity.duration->best));
        writeCustom(out, mspdi::worstDuration, workingTime(activity.duration->worst));
    }
}

} // namespace

std::string writeMspdi(const Project& project)
{
    const std::vector<int> positions = positionsOf(project.order);
    QByteArray bytes;
    Writer out(bytes);
    out.document([&] {
        out.field("SaveVersion", 12);
        out.field("Title", project.title);
        out.field("ScheduleFromStart", 1);
        out.field("CurrencyCode", "XXX"); // required; this is ISO 4217 for "no currency"
        out.field("MinutesPerDay", mspdi::minutesPerDay);
        out.field("MinutesPerWeek", 5 * mspdi::minutesPerDay);
        out.element("ExtendedAttributes", [&] {
            for (const mspdi::CustomField& field :
                 {mspdi::group, mspdi::sourceId, mspdi::bestDuration, mspdi::worstDuration}) {
                out.element("ExtendedAttribute", [&] {
                    out.field("FieldID", field.id);
                    out.field("FieldName", field.name);
                    out.field("Alias", field.alias);
                });
            }
        });
        out.element("Tasks", [&] {
            for (int position = 0; position < project.size(); ++position)
                out.element("Task", [&] { writeTask(out, project, position, positions); });
        });
    });
    return bytes.toStdString();
}

} // namespace daha
