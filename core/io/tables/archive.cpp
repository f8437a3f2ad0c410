#include "core/io/tables/archive.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

#include <zip.h>

#include <algorithm>

namespace daha {

Archive::Archive(std::string_view bytes) : m_zip(nullptr, zip_discard)
{
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    m_zip.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!m_zip) {
        zip_source_free(source);
        throw Error(Text::tr("The workbook is cut off or damaged: its list of contents cannot be read."));
    }
    std::int64_t declared = 0;
    for (zip_int64_t entry = 0; entry < zip_get_num_entries(m_zip.get(), 0); ++entry) {
        zip_stat_t status{};
        if (zip_stat_index(m_zip.get(), entry, 0, &status) == 0)
            limits::checkBytes(declared +=
                               static_cast<std::int64_t>(std::min<zip_uint64_t>(status.size, limits::fileBytes + 1)));
    }
}

bool Archive::has(const std::string& name) const
{
    return zip_name_locate(m_zip.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string Archive::read(const std::string& name)
{
    const auto damaged = [&](const char* cause) {
        return Error(
            Text::tr("The workbook is damaged or locked: its part %1 cannot be read (%2).").arg(inQuotes(name), cause));
    };
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen(m_zip.get(), name.c_str(), ZIP_FL_NOCASE),
                                                                  zip_fclose);
    if (!file)
        throw damaged(zip_strerror(m_zip.get()));
    std::string content;
    std::string block(1 << 16, '\0');
    while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
        if (count < 0)
            throw damaged(zip_file_strerror(file.get()));
        limits::checkBytes(m_unpacked += count); // the declared sizes may lie
        content.append(block.data(), count);
    }
    return content;
}

} // namespace daha
