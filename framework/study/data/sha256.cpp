#include "study/data/sha256.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <boost/version.hpp>

// Boost has the algorithm from 1.88 on, which keeps OpenSSL out of the wheels.
#if BOOST_VERSION >= 108800
#include <boost/hash2/sha2.hpp>
#else
#include <openssl/sha.h>
#endif

namespace deft {

std::string sha256(std::string_view bytes) {
#if BOOST_VERSION >= 108800
  boost::hash2::sha2_256 hash;
  hash.update(bytes.data(), bytes.size());
  const auto digest = hash.result();
#else
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest.data());
#endif
  return fmt::format("{:02x}", fmt::join(digest.begin(), digest.end(), ""));
}

}  // namespace deft
