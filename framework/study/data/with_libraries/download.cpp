#include "study/data/download.hpp"

#include <curl/curl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <memory>
#include <stdexcept>

namespace deft {
namespace {

constexpr long patience_seconds = 60;

struct Body {
  std::string bytes;
  std::size_t limit;
};

std::size_t receive(char* data, std::size_t /*size*/, std::size_t count, void* target) {
  auto& body = *static_cast<Body*>(target);
  body.bytes.append(data, count);
  return body.bytes.size() <= body.limit ? count : 0;
}

/// libcurl itself heeds no variable, and knows only the path of the system that built it, which a
/// wheel may have left.
void name_trusted_certificates(CURL* curl) {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != 0 ? value : nullptr;
  };
  if (const char* folder = variable("SSL_CERT_DIR")) curl_easy_setopt(curl, CURLOPT_CAPATH, folder);
  const char* file = variable("CURL_CA_BUNDLE");
  if (file == nullptr) file = variable("SSL_CERT_FILE");
  const char* built_in = nullptr;
  curl_easy_getinfo(curl, CURLINFO_CAINFO, &built_in);
  for (const char* usual :
       {built_in, "/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt",
        "/etc/ssl/ca-bundle.pem", "/etc/ssl/cert.pem"}) {
    if (file == nullptr && usual != nullptr && access(usual, R_OK) == 0) file = usual;
  }
  if (file != nullptr) curl_easy_setopt(curl, CURLOPT_CAINFO, file);
}

}  // namespace

std::string download(const std::string& url, std::size_t limit) {
  const std::unique_ptr<CURL, void (*)(CURL*)> handle(curl_easy_init(), &curl_easy_cleanup);
  if (!handle) throw std::runtime_error("libcurl could not start");
  CURL* curl = handle.get();
  Body body{"", limit};
  std::array<char, CURL_ERROR_SIZE> detail{};
  curl_easy_setopt(curl, CURLOPT_URL, url.c_str());
  curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
  curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
  curl_easy_setopt(curl, CURLOPT_MAXREDIRS, 10L);
  curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
  curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, patience_seconds);
  curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
  curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, patience_seconds);
  curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, detail.data());
  curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, &receive);
  curl_easy_setopt(curl, CURLOPT_WRITEDATA, &body);
  name_trusted_certificates(curl);
  const CURLcode status = curl_easy_perform(curl);
  if (status == CURLE_OK) return std::move(body.bytes);
  const char* cause = detail[0] != '\0' ? detail.data() : curl_easy_strerror(status);
  if (body.bytes.size() > limit) cause = "it is far larger than expected";
  const bool is_untrusted =
      status == CURLE_PEER_FAILED_VERIFICATION || status == CURLE_SSL_CACERT_BADFILE;
  throw std::runtime_error(
      fmt::format("cannot download {}: {}{}", url, cause,
                  is_untrusted ? "; SSL_CERT_FILE can name a file of certificates to trust" : ""));
}

}  // namespace deft
