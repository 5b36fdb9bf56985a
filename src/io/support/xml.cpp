#include "io/support/xml.hpp"

#include "io/support/limits.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

#include <expat.h>
#include <memory>

namespace knarr::io {
namespace {

std::string localPartOf(std::string_view name) {
    return std::string(name.substr(name.rfind(':') + 1));
}

class XmlReader {
public:
    explicit XmlReader(const XmlHandlers& handlers) : handlers_(handlers) {
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(
            parser_.get(),
            [](void* self, const char* name, const char** attributes) {
                guarded(self, [&](XmlReader& reader) { reader.open(name, attributes); });
            },
            [](void* self, const char*) { guarded(self, [](XmlReader& reader) { reader.close(); }); });
        XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
            guarded(self, [&](XmlReader& reader) { reader.text_.append(text, static_cast<std::size_t>(size)); });
        });
    }

    void read(std::string_view text) {
        constexpr std::size_t piece = std::size_t{1} << 24U;
        XML_Status status = XML_STATUS_OK;
        for (std::size_t at = 0; at <= text.size() && status == XML_STATUS_OK; at += piece) {
            const std::string_view next = text.substr(at, piece);
            status = XML_Parse(parser_.get(), next.data(), static_cast<int>(next.size()), next.size() < piece ? 1 : 0);
        }
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (status != XML_STATUS_OK) {
            tag_.line = XML_GetCurrentLineNumber(parser_.get());
            tag_.fail(fmt::format("the XML is malformed: {}", XML_ErrorString(XML_GetErrorCode(parser_.get()))));
        }
    }

private:
    /// No exception may pass through the parser, which is C.
    template <class Work>
    static void guarded(void* self, Work work) {
        auto& reader = *static_cast<XmlReader*>(self);
        try {
            if (!reader.failure_) {
                work(reader);
            }
        } catch (...) {
            reader.failure_ = std::current_exception();
            XML_StopParser(reader.parser_.get(), XML_FALSE);
        }
    }

    void passText() {
        if (!text_.empty() && handlers_.text) {
            handlers_.text(text_);
        }
        text_.clear();
    }

    void open(std::string_view name, const char** attributes) {
        passText();
        tag_.line = XML_GetCurrentLineNumber(parser_.get());
        if (++depth_ > limits::nesting) {
            tag_.fail(fmt::format("it is nested deeper than the limit of {}", limits::nesting));
        }
        tag_.name = localPartOf(name);
        tag_.attributes.clear();
        for (; *attributes != nullptr; attributes += 2) {
            // Editors keep notes of their own under familiar names, such as sodipodi:cx.
            const std::string_view key = attributes[0];
            const bool isKnown = key.find(':') == key.npos || key.ends_with(":href") || key.ends_with(":path");
            tag_.attributes.emplace_back(key.starts_with("xmlns:") ? std::string(key)
                                         : isKnown                 ? localPartOf(key)
                                                                   : "",
                                         attributes[1]);
        }
        handlers_.open(tag_);
    }

    void close() {
        passText();
        --depth_;
        handlers_.close();
    }

    const XmlHandlers& handlers_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"), XML_ParserFree};
    XmlTag tag_;
    std::string text_;
    std::size_t depth_ = 0;
    std::exception_ptr failure_;
};

} // namespace

const std::string* XmlTag::find(std::string_view attribute) const {
    const auto found = std::ranges::find(attributes, attribute, &std::pair<std::string, std::string>::first);
    return found == attributes.end() ? nullptr : &found->second;
}

std::string_view XmlTag::text(std::string_view attribute) const {
    return find(attribute) == nullptr ? std::string_view{} : trimmed(*find(attribute));
}

void XmlTag::fail(const std::string& cause) const {
    throw model::InputError(fmt::format("line {}: {}", line, cause));
}

void readXml(std::string bytes, const XmlHandlers& handlers) {
    const std::string decoded = decodeText(std::move(bytes));
    std::string_view text = trimmed(decoded);
    // It is UTF-8 by now, whatever its declaration says.
    if (const std::size_t end = text.find("?>"); text.starts_with("<?xml ") && end != std::string_view::npos) {
        text.remove_prefix(end + 2);
    }
    XmlReader(handlers).read(text);
}

std::string xmlEscaped(std::string_view text) {
    std::string escaped;
    for (const char letter : decodeText(std::string(text))) {
        switch (letter) {
        case '<': escaped += "&lt;"; break;
        case '>': escaped += "&gt;"; break;
        case '&': escaped += "&amp;"; break;
        case '"': escaped += "&quot;"; break;
        default: escaped.append(static_cast<unsigned char>(letter) < ' ' ? 0 : 1, letter);
        }
    }
    return escaped;
}

} // namespace knarr::io
