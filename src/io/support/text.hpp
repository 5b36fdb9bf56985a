#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace knarr::io {

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32. Anything else is read in `codePage`, an iconv name.
[[nodiscard]] std::string decodeText(std::string bytes, const char* codePage = "CP1252");

[[nodiscard]] bool isUtf8(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowerCase(std::string_view text);
/// With a space between each two.
[[nodiscard]] std::string joinedWords(std::span<const std::string_view> words);
/// A short, printable piece of a file for a message.
[[nodiscard]] std::string excerpt(std::string_view text);

/// Reads lines that end in any of the three ways, and words what goes wrong with them.
class LineReader {
public:
    explicit LineReader(std::string_view text) : rest_(text), size_(text.size()) {}

    /// Nothing at the end.
    std::optional<std::string_view> nextLine();
    /// The words of the next line that has any, up to a `#`. A backslash at its end continues it.
    const std::vector<std::string_view>* nextWords();

    [[nodiscard]] double shareRead() const {
        return 1 - static_cast<double>(rest_.size()) / static_cast<double>(size_ + 1);
    }

    [[noreturn]] void fail(const std::string& cause) const;
    /// A decimal comma is read as a point: no format read with this separates numbers by commas.
    [[nodiscard]] double number(std::string_view word) const;
    [[nodiscard]] long long integer(std::string_view word) const;

private:
    std::string_view rest_;
    std::size_t size_, line_ = 0;
    std::vector<std::string_view> words_;
};

} // namespace knarr::io
