#include "io/native/json_entity.hpp"

#include "io/support/limits.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace knarr::io {
namespace {

using Json = nlohmann::json;

void checkNesting(std::string_view text) {
    std::size_t depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        i += inString && c == '\\' ? 1 : 0;
        inString = inString != (c == '"');
        if (!inString && (c == '[' || c == '{') && ++depth > limits::nesting) {
            throw model::InputError(fmt::format("it is nested deeper than the limit of {}", limits::nesting));
        }
        depth -= !inString && (c == ']' || c == '}') && depth > 0 ? 1 : 0;
    }
}

} // namespace

void readJson(std::string_view text, Notes& notes, const std::function<void(const JsonEntity&)>& read) {
    checkNesting(text);
    Json root;
    try {
        root = Json::parse(text, nullptr, true, true);
    } catch (const Json::exception& error) {
        const std::string_view message = error.what();
        const std::size_t line = message.find("line ");
        throw model::InputError(fmt::format("it is not valid JSON: {}",
                                            message.substr(line == message.npos ? message.find("] ") + 2 : line, 200)));
    }
    read(JsonEntity(root, "the document", 0, notes));
}

JsonEntity::JsonEntity(const Json& value, std::string_view kind, std::size_t place, Notes& notes)
    : value_(&value), kind_(kind), place_(place), notes_(&notes) {
    if (!value.is_object()) {
        throw model::InputError(
            fmt::format("{} must be a JSON object in braces",
                        place == 0 ? std::string(kind) : fmt::format("{} number {} in its list", kind, place)));
    }
}

void JsonEntity::fail(std::string_view field, std::string_view wanted) const {
    std::string who(kind_);
    if (isText("name")) {
        who += fmt::format(" \"{}\"", excerpt(text("name")));
    } else if (has("id") && at("id").is_number_unsigned()) {
        who += ' ' + at("id").dump();
    } else if (place_ > 0) {
        who += fmt::format(" number {} in its list", place_);
    }
    const auto found = value_->find(field);
    throw model::InputError(found == value_->end()
                                ? fmt::format("{} lacks \"{}\"", who, field)
                                : fmt::format("{}: \"{}\" must be {}, not {}", who, field, wanted,
                                              excerpt(found->dump(-1, ' ', false, Json::error_handler_t::replace))));
}

void JsonEntity::expectOnly(std::initializer_list<std::string_view> known) const {
    for (auto item = value_->begin(); item != value_->end(); ++item) {
        if (!model::includes(known, item.key())) {
            ++notes_->skipped[notes_->skipped.size() < 20
                                  ? fmt::format("unknown field \"{}\" of {}", excerpt(item.key()), kind_)
                                  : "other unknown field"];
        }
    }
}

bool JsonEntity::has(const char* field) const {
    const auto found = value_->find(field);
    return found != value_->end() && !found->is_null();
}

const Json& JsonEntity::at(const char* field) const {
    const auto found = value_->find(field);
    if (found == value_->end()) {
        fail(field, {});
    }
    return *found;
}

bool JsonEntity::isText(const char* field) const {
    return has(field) && at(field).is_string();
}

std::string JsonEntity::text(const char* field) const {
    if (!isText(field)) {
        fail(field, "text");
    }
    return at(field).get<std::string>();
}

std::string JsonEntity::formula(const char* field) const {
    return isText(field) ? text(field) : model::exactText(number(field));
}

double JsonEntity::number(const char* field) const {
    if (!at(field).is_number()) {
        fail(field, "a number");
    }
    return at(field).get<double>();
}

bool JsonEntity::flag(const char* field, bool otherwise) const {
    if (has(field) && !at(field).is_boolean()) {
        fail(field, "true or false");
    }
    return has(field) ? at(field).get<bool>() : otherwise;
}

std::vector<double> JsonEntity::numbers(const char* field, std::size_t count) const {
    const Json& list = at(field);
    if (!list.is_array() || list.size() != count ||
        !std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_number(); })) {
        fail(field, fmt::format("a list of {} numbers", count));
    }
    return list.get<std::vector<double>>();
}

Vec3 JsonEntity::vector(const char* field) const {
    const std::vector<double> parts = numbers(field, 3);
    const Vec3 result{parts[0], parts[1], parts[2]};
    if (!(norm(result) <= 1e12)) {
        fail(field, "within the limit of 1e12");
    }
    return result;
}

std::vector<std::string> JsonEntity::texts(const char* field) const {
    const Json& list = at(field);
    if (!list.is_array() || !std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_string(); })) {
        fail(field, "a list of texts");
    }
    return list.get<std::vector<std::string>>();
}

std::uint32_t JsonEntity::idNumber(const Json& value, const char* field) const {
    constexpr double largest = 2'000'000'000;
    const double id = value.is_number() ? value.get<double>() : 0;
    if (id < 1 || id > largest || id != std::floor(id)) {
        fail(field, "made of ids, which are whole numbers from 1 to 2000000000");
    }
    return static_cast<std::uint32_t>(id);
}

std::vector<model::VertexId> JsonEntity::vertexList(const Json& list, const char* field) const {
    if (!list.is_array()) {
        fail(field, "a list");
    }
    std::vector<model::VertexId> ids;
    ids.reserve(list.size());
    for (const Json& item : list) {
        ids.push_back(model::VertexId{idNumber(item, field)});
    }
    return ids;
}

std::vector<model::VertexId> JsonEntity::vertices(const char* field) const {
    return vertexList(at(field), field);
}

std::vector<model::Loop> JsonEntity::loops(const char* field) const {
    const Json& list = at(field);
    if (!list.is_array() || !std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_array(); })) {
        fail(field, "a list of lists of vertices");
    }
    std::vector<model::Loop> result;
    for (const Json& item : list) {
        result.push_back(vertexList(item, field));
    }
    return result;
}

JsonEntity JsonEntity::child(const char* field) const {
    return {at(field), field, 0, *notes_};
}

void JsonEntity::forEach(const char* field, std::string_view kind,
                         const std::function<void(const JsonEntity&)>& visit) const {
    if (!has(field)) {
        return;
    }
    if (!at(field).is_array() || at(field).size() > limits::entities) {
        fail(field, fmt::format("a list of at most {} entries", limits::entities));
    }
    std::size_t place = 0;
    for (const Json& item : at(field)) {
        visit(JsonEntity(item, kind, ++place, *notes_));
    }
}

} // namespace knarr::io
