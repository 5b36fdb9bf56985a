#pragma once

#include <functional>
#include <stop_token>

namespace knarr::interpret {

/// The work that a search may still do. Memory is bounded with it, as whatever is stored is paid for.
class Budget {
public:
    explicit Budget(std::size_t limit, std::stop_token stop = {}, std::function<void(double)> onProgress = {})
        : limit_(limit), stop_(std::move(stop)), onProgress_(std::move(onProgress)) {}

    /// False once the limit is passed or the user has cancelled.
    bool spend(std::size_t steps) {
        spent_ += steps;
        if (spent_ >= nextLook_) {
            constexpr std::size_t stepsBetweenLooks = 4096;
            nextLook_ = spent_ + stepsBetweenLooks;
            cancelled_ = stop_.stop_requested();
            if (onProgress_) {
                onProgress_(std::min(1.0, static_cast<double>(spent_) / static_cast<double>(limit_)));
            }
        }
        return !isOver();
    }

    [[nodiscard]] bool isOver() const { return spent_ > limit_ || cancelled_; }
    [[nodiscard]] std::size_t spent() const { return spent_; }
    [[nodiscard]] const std::stop_token& stop() const { return stop_; }

private:
    std::size_t limit_, spent_ = 0, nextLook_ = 0;
    bool cancelled_ = false;
    std::stop_token stop_;
    std::function<void(double)> onProgress_;
};

} // namespace knarr::interpret
