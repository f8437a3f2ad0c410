#include "core/io/file_access.h"
#include "tests/support/mpp_files.h"

using namespace daha;
using namespace daha::test;

/// Writes the first inputs of a fuzz target: daha-mpp-seeds mpp|mppstreams FOLDER
int main(int argc, char** argv)
{
    if (argc != 3)
        return 2;
    const bool isWhole = std::string_view(argv[1]) == "mpp";
    for (const int generation : {9, 12, 14}) {
        const Streams streams = sampleMpp(generation).streams();
        writeAtomically(QString("%1/mpp%2").arg(argv[2]).arg(generation),
                        isWhole ? compoundFileOf(streams) : joinedStreams(streams));
    }
    return 0;
}
