#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <functional>
#include <malloc.h>
#include <string>

namespace knarr::bench {

inline double millisecondsOf(const std::function<void()>& work) {
    const auto started = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started).count();
}

inline double percentile(std::vector<double> samples, double share) {
    std::sort(samples.begin(), samples.end());
    return samples[static_cast<std::size_t>(share * static_cast<double>(samples.size() - 1))];
}

/// How far `work` raises the process's resident memory at its peak.
inline double megabytesOf(const std::function<void()>& work) {
    const auto peak = [] {
        std::ifstream status("/proc/self/status");
        std::string word;
        while (status >> word && word != "VmHWM:") {
        }
        double kilobytes = 0;
        status >> kilobytes;
        return kilobytes / 1024;
    };
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    const double before = peak();
    work();
    return peak() - before;
}

/// A figure for wrong work would be worthless.
inline void require(benchmark::State& state, bool condition, const char* what) {
    if (!condition) {
        state.SkipWithError(what);
    }
}

} // namespace knarr::bench
