#include "io/support/text.hpp"

#include "model/error.hpp"
#include "model/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <iconv.h>

namespace knarr::io {
namespace {

using namespace std::string_view_literals;

std::string convertToUtf8(std::string& bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw model::InputError(fmt::format("its text encoding, {}, is not known", encoding));
    }
    std::string text;
    char* in = bytes.data();
    for (std::size_t left = bytes.size(); left > 0;) {
        std::array<char, 4096> buffer{};
        char* out = buffer.data();
        std::size_t room = buffer.size();
        const bool broken = iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
        text.append(buffer.data(), out);
        if (broken) {
            text += "\uFFFD";
            ++in;
            --left;
        }
    }
    iconv_close(converter);
    return text;
}

const char* wideEncodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    // Every format here starts in ASCII, which shows the byte order even without a mark.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return nullptr;
}

/// With the no-break space, which comes with text copied from a web page.
std::size_t spaceAtStartOf(std::string_view text) {
    const char c = text.front();
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\0' || c == '\x1A' ? 1
           : c == '\xC2' && text.starts_with("\u00A0")                      ? 2
                                                                            : 0;
}

} // namespace

bool isUtf8(std::string_view text) {
    for (std::size_t i = 0; i < text.size();) {
        const auto lead = static_cast<unsigned char>(text[i++]);
        if (lead < 0x80) {
            continue;
        }
        const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
        if (lead < 0xC2 || lead > 0xF4 || i + more > text.size()) {
            return false;
        }
        for (const std::size_t end = i + more; i < end; ++i) {
            if ((static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80) {
                return false;
            }
        }
    }
    return true;
}

std::string decodeText(std::string bytes, const char* codePage) {
    if (const char* wide = wideEncodingOf(bytes)) {
        bytes = convertToUtf8(bytes, wide);
    }
    while (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
    }
    return isUtf8(bytes) ? std::move(bytes) : convertToUtf8(bytes, codePage);
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && spaceAtStartOf(text) > 0) {
        text.remove_prefix(spaceAtStartOf(text));
    }
    while (!text.empty() && spaceAtStartOf(text.substr(text.size() - 1)) > 0) {
        text.remove_suffix(1);
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 'a' - 'A') : c; });
    return lower;
}

std::string joinedWords(std::span<const std::string_view> words) {
    std::string text;
    for (const std::string_view word : words) {
        text += text.empty() ? "" : " ";
        text += word;
    }
    return text;
}

std::string excerpt(std::string_view text) {
    std::string piece(text.substr(0, 40));
    const bool readable = isUtf8(piece);
    std::ranges::replace_if(
        piece,
        [&](char c) {
            return static_cast<unsigned char>(c) < ' ' || (!readable && static_cast<unsigned char>(c) > '~');
        },
        '?');
    return piece.size() < text.size() ? piece + "..." : piece;
}

std::optional<std::string_view> LineReader::nextLine() {
    if (rest_.empty()) {
        return std::nullopt;
    }
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') {
        ++end;
    }
    const std::string_view line = rest_.substr(0, end);
    rest_.remove_prefix(end);
    // Two returns and a feed are what converting to Windows line ends twice leaves.
    rest_.remove_prefix(rest_.starts_with("\r\r\n") ? 3 : rest_.starts_with("\r\n") ? 2 : rest_.empty() ? 0 : 1);
    ++line_;
    return line;
}

const std::vector<std::string_view>* LineReader::nextWords() {
    words_.clear();
    while (const std::optional<std::string_view> line = nextLine()) {
        std::string_view rest = trimmed(line->substr(0, line->find('#')));
        const bool continues = rest.ends_with('\\');
        for (rest.remove_suffix(continues ? 1 : 0); !(rest = trimmed(rest)).empty();) {
            std::size_t length = 0;
            while (length < rest.size() && spaceAtStartOf(rest.substr(length)) == 0) {
                ++length;
            }
            words_.push_back(rest.substr(0, length));
            rest.remove_prefix(length);
        }
        if (!words_.empty() && !continues) {
            break;
        }
    }
    return words_.empty() ? nullptr : &words_;
}

void LineReader::fail(const std::string& cause) const {
    throw model::InputError(fmt::format("line {}: {}", line_, cause));
}

double LineReader::number(std::string_view word) const {
    std::optional<double> value = model::plainNumber(word);
    if (!value) {
        std::string withPoint(word);
        std::ranges::replace(withPoint, ',', '.');
        value = model::plainNumber(withPoint);
    }
    if (!value) {
        fail(fmt::format("\"{}\" is not a finite number", excerpt(word)));
    }
    return *value;
}

long long LineReader::integer(std::string_view word) const {
    const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
    long long value = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (problem != std::errc{} || end != digits.data() + digits.size()) {
        fail(fmt::format("\"{}\" is not a whole number", excerpt(word)));
    }
    return value;
}

} // namespace knarr::io
