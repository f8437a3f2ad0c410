#pragma once

#include "core/io/formats/mspdi/mspdi_writer.h"

namespace daha {

/// A plan's own source file, with what was changed here and nothing else.
struct WrittenBack {
    std::string bytes;
    std::vector<std::string> changes; ///< A sentence for each.
    std::vector<std::string> caveats; ///< What was changed here, but is not in the file.
};

/// `source` is the file that `asRead` was read from, whose tasks have the uids of `plan`. `dates` are by activity of
/// the plan, or empty. Each throws an Error if the file is not as it was read.
WrittenBack writeBackMspdi(std::string source, const Project& asRead, const Project& plan,
                           const std::vector<WrittenDates>& dates);
WrittenBack writeBackXer(std::string source, const Project& asRead, Project plan,
                         const std::vector<WrittenDates>& dates);

} // namespace daha
