// A paper's table of errors, and how ours compare with it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <utility>

#include "study/analysis/samples.hpp"

namespace deft {

/// By dimension and function.
using Published = std::map<std::pair<std::size_t, std::size_t>, Moments>;

/// Reads a table with the columns dimension, function, runs, mean and std. An empty std counts
/// as 0, which narrows the band. Throws BadInput.
Published read_published(const std::filesystem::path& file);

enum class Verdict { better, matches, worse };

/// Ours matches if both means are below 1e-8, or if they differ by no more than three standard
/// errors plus 1 % of the paper's. A mean below 1e-8 is never worse.
Verdict judge(const Moments& ours, const Moments& paper);

}  // namespace deft
