#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace daha {

/// A zip archive in memory that never unpacks to more than the size limit. Every fault is an Error.
class Archive
{
public:
    /// `bytes` must outlive the archive.
    explicit Archive(std::string_view bytes);

    [[nodiscard]] bool has(const std::string& name) const;
    [[nodiscard]] std::string read(const std::string& name);

private:
    std::unique_ptr<zip, void (*)(zip*)> m_zip;
    std::int64_t m_unpacked = 0;
};

/// A zip archive of `parts`, each a name and its content. The same parts always give the same bytes.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts);

} // namespace daha
