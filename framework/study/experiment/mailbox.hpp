// Carries finished runs from the workers to the one thread that writes.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <utility>
#include <vector>

namespace deft {

template <class Item>
class Mailbox {
 public:
  explicit Mailbox(std::size_t capacity) : capacity_(capacity) {}

  /// Waits while the box is full and open.
  void put(Item item) {
    std::unique_lock lock(mutex_);
    emptied_.wait(lock, [&] { return items_.size() < capacity_ || closed_; });
    items_.push_back(std::move(item));
    if (items_.size() == 1 || items_.size() == capacity_ / 2) filled_.notify_one();
  }

  /// Either side calls this when it has done.
  void close() {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    filled_.notify_all();
    emptied_.notify_all();
  }

  /// Replaces `taken` by all that has arrived, waiting up to `patience` for the first item. In a
  /// rush it lets items gather, until `spacing` after the last delivery or until the box is half
  /// full. Returns whether more may come.
  bool take(std::vector<Item>& taken, std::chrono::milliseconds patience,
            std::chrono::milliseconds spacing) {
    taken.clear();
    std::unique_lock lock(mutex_);
    filled_.wait_until(lock, last_taken_ + spacing,
                       [&] { return items_.size() >= capacity_ / 2 || closed_; });
    filled_.wait_for(lock, patience, [&] { return !items_.empty() || closed_; });
    if (!items_.empty()) last_taken_ = std::chrono::steady_clock::now();
    taken.swap(items_);
    emptied_.notify_all();
    return !closed_;
  }

 private:
  std::size_t capacity_;
  std::mutex mutex_;
  std::condition_variable filled_;
  std::condition_variable emptied_;
  std::vector<Item> items_;
  std::chrono::steady_clock::time_point last_taken_;
  bool closed_ = false;
};

}  // namespace deft
