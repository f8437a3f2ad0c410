#pragma once

#include "core/model/project.h"

namespace daha {

struct RandomProjectParameters {
    int activities = 50;
    double density = 0.09; ///< The paper's coupling density, equation 7.
    std::uint64_t seed = 1;

    static const ParameterTable<RandomProjectParameters>& table();
};

/// A binary matrix with exactly round(density · n · (n − 1)) marks, placed uniformly.
Project randomProject(const RandomProjectParameters& parameters);

} // namespace daha
