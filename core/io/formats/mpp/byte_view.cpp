#include "core/io/formats/mpp/byte_view.h"

#include "core/model/error.h"
#include "core/model/text.h"

#include <QString>

#include <bit>

namespace daha {

void failAsDamaged()
{
    throw Error(Text::tr("The file is damaged or cut short. Ask for another copy, or open it in the program that made "
                         "it and save it again."));
}

double ByteView::f64(std::size_t offset) const
{
    return std::bit_cast<double>(number<std::uint64_t>(offset));
}

std::string ByteView::name() const
{
    constexpr qsizetype longestName = 1000;
    QString text;
    for (std::size_t offset = 0; holds(offset, 2) && u16(offset) != 0 && text.size() < longestName; offset += 2)
        text += QChar(u16(offset));
    return text.toStdString();
}

} // namespace daha
