#pragma once

#include <cstddef>
#include <string>

namespace deft {

/// The body at an HTTP or HTTPS address. Throws std::runtime_error, with the cause, if it cannot
/// be had or has more than `limit` bytes.
std::string download(const std::string& url, std::size_t limit);

}  // namespace deft
