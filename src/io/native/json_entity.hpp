#pragma once

#include "io/support/import.hpp"

#include <nlohmann/json_fwd.hpp>

namespace knarr::io {

/// One JSON object of a document. Its accessors throw InputError naming the entity and the field.
class JsonEntity {
public:
    JsonEntity(const nlohmann::json& value, std::string_view kind, std::size_t place, Notes& notes);

    [[noreturn]] void fail(std::string_view field, std::string_view wanted) const;
    /// Counts the fields that are not among `known` as skipped.
    void expectOnly(std::initializer_list<std::string_view> known) const;

    [[nodiscard]] bool has(const char* field) const;
    [[nodiscard]] bool isText(const char* field) const;
    [[nodiscard]] std::string text(const char* field) const;
    /// Text, or a number as text.
    [[nodiscard]] std::string formula(const char* field) const;
    [[nodiscard]] double number(const char* field) const;
    [[nodiscard]] bool flag(const char* field, bool otherwise) const;
    [[nodiscard]] std::vector<double> numbers(const char* field, std::size_t count) const;
    [[nodiscard]] Vec3 vector(const char* field) const;
    [[nodiscard]] std::vector<std::string> texts(const char* field) const;
    [[nodiscard]] std::vector<model::VertexId> vertices(const char* field) const;
    [[nodiscard]] std::vector<model::Loop> loops(const char* field) const;
    [[nodiscard]] JsonEntity child(const char* field) const;
    /// Calls `visit` with each object in the list, if the field is there.
    void forEach(const char* field, std::string_view kind, const std::function<void(const JsonEntity&)>& visit) const;

    template <class Id>
    [[nodiscard]] Id id(const char* field = "id") const {
        return Id{idNumber(at(field), field)};
    }

private:
    [[nodiscard]] const nlohmann::json& at(const char* field) const;
    [[nodiscard]] std::uint32_t idNumber(const nlohmann::json& value, const char* field) const;
    [[nodiscard]] std::vector<model::VertexId> vertexList(const nlohmann::json& list, const char* field) const;

    const nlohmann::json* value_;
    std::string_view kind_;
    std::size_t place_;
    Notes* notes_;
};

/// Parses the text and calls `read` with its top object. Throws InputError with the line of a syntax error.
void readJson(std::string_view text, Notes& notes, const std::function<void(const JsonEntity&)>& read);

} // namespace knarr::io
