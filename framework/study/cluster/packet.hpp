// Numbers, strings and vectors of plain values as bytes, between ranks of one architecture.
#pragma once

#include <cstddef>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace deft {

class PacketWriter {
 public:
  template <class... Items>
  PacketWriter& operator()(const Items&... items) {
    (put(items), ...);
    return *this;
  }

  const std::string& bytes() const { return bytes_; }

 private:
  template <class Item>
  void put(const Item& item) {
    if constexpr (std::is_arithmetic_v<Item>) {
      append(&item, 1);
    } else {
      put(item.size());
      append(item.data(), item.size());
    }
  }

  template <class Plain>
  void append(const Plain* values, std::size_t count) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    if (count > 0) bytes_.append(reinterpret_cast<const char*>(values), count * sizeof(Plain));
  }

  std::string bytes_;
};

class PacketReader {
 public:
  explicit PacketReader(std::string_view bytes) : rest_(bytes) {}

  template <class... Items>
  void operator()(Items&... items) {
    (get(items), ...);
  }

  template <class Number>
  Number next() {
    Number number{};
    take(&number, 1);
    return number;
  }

 private:
  template <class Item>
  void get(Item& item) {
    if constexpr (std::is_arithmetic_v<Item>) {
      item = next<Item>();
    } else {
      item.resize(next<std::size_t>());
      take(item.data(), item.size());
    }
  }

  template <class Plain>
  void take(Plain* values, std::size_t count) {
    if (count > rest_.size() / sizeof(Plain)) throw std::runtime_error("a message is cut short");
    if (count > 0) std::memcpy(values, rest_.data(), count * sizeof(Plain));
    rest_.remove_prefix(count * sizeof(Plain));
  }

  std::string_view rest_;
};

}  // namespace deft
