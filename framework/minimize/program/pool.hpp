// Things that one thread at a time may use, made as threads need them.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace deft {

template <class Item>
class Pool {
 public:
  explicit Pool(std::function<std::unique_ptr<Item>()> make) : make_(std::move(make)) {}

  std::unique_ptr<Item> take() {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) {
      lock.unlock();
      return make_();
    }
    auto item = std::move(idle_.back());
    idle_.pop_back();
    return item;
  }

  /// An item that is not given back is simply replaced.
  void give_back(std::unique_ptr<Item> item) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(item));
  }

 private:
  std::function<std::unique_ptr<Item>()> make_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Item>> idle_;
};

}  // namespace deft
