#include "io/xml.hpp"

#include "io/limits.hpp"
#include "io/text.hpp"
#include "model/error.hpp"

#include <QXmlStreamReader>
#include <fmt/core.h>

namespace knarr::io {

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
    QXmlStreamReader reader(QByteArray::fromRawData(text.data(), std::ssize(text)));
    reader.setNamespaceProcessing(false);
    const auto localPart = [](QStringView name) { return name.mid(name.lastIndexOf(u':') + 1).toUtf8().toStdString(); };
    XmlTag tag;
    for (std::size_t depth = 0; !reader.atEnd();) {
        const QXmlStreamReader::TokenType token = reader.readNext();
        tag.line = static_cast<std::size_t>(reader.lineNumber());
        if (token == QXmlStreamReader::StartElement) {
            if (++depth > limits::nesting) {
                tag.fail(fmt::format("it is nested deeper than the limit of {}", limits::nesting));
            }
            tag.name = localPart(reader.qualifiedName());
            tag.attributes.clear();
            for (const QXmlStreamAttribute& attribute : reader.attributes()) {
                // Editors keep notes of their own under familiar names, such as sodipodi:cx.
                const QStringView name = attribute.qualifiedName();
                const bool isKnown = !name.contains(u':') || name.endsWith(u":href") || name.endsWith(u":path");
                tag.attributes.emplace_back(name.startsWith(u"xmlns:") ? name.toUtf8().toStdString()
                                            : isKnown                  ? localPart(name)
                                                                       : "",
                                            attribute.value().toUtf8().toStdString());
            }
            handlers.open(tag);
        } else if (token == QXmlStreamReader::EndElement) {
            --depth;
            handlers.close();
        } else if (token == QXmlStreamReader::Characters && handlers.text) {
            handlers.text(reader.text().toUtf8().toStdString());
        }
    }
    if (reader.hasError()) {
        tag.fail("the XML is malformed: " + reader.errorString().toStdString());
    }
}

std::string xmlEscaped(std::string_view text) {
    std::string escaped = QString::fromUtf8(text.data(), std::ssize(text)).toHtmlEscaped().toStdString();
    std::erase_if(escaped, [](char c) { return static_cast<unsigned char>(c) < ' '; });
    return escaped;
}

} // namespace knarr::io
