#include "core/io/tables/archive.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

#include <zip.h>

#include <algorithm>
#include <ctime>
#include <tuple>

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

std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts)
{
    // Nothing here touches a disk, so memory is all that can run out.
    const auto require = [](bool succeeded) {
        if (!succeeded)
            throw std::bad_alloc();
    };
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> buffer(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    require(buffer != nullptr);
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr),
                                                           zip_discard);
    require(archive != nullptr);
    zip_source_keep(buffer.get());

    std::tm earliest{}; // that the format holds, in local time as it does
    earliest.tm_year = 80;
    earliest.tm_mday = 2;
    for (const auto& [name, content] : parts) {
        zip_source_t* source = zip_source_buffer(archive.get(), content.data(), content.size(), 0);
        const zip_int64_t entry = source ? zip_file_add(archive.get(), name.c_str(), source, 0) : -1;
        if (entry < 0)
            zip_source_free(source);
        require(entry >= 0);
        constexpr int quickCompression = 3;
        zip_set_file_compression(archive.get(), entry, ZIP_CM_DEFLATE, quickCompression);
        zip_file_set_mtime(archive.get(), entry, std::mktime(&earliest), 0);
    }
    require(zip_close(archive.get()) == 0);
    std::ignore = archive.release();

    zip_stat_t status{};
    require(zip_source_stat(buffer.get(), &status) == 0 && zip_source_open(buffer.get()) == 0);
    std::string bytes(status.size, '\0');
    require(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return bytes;
}

} // namespace daha
