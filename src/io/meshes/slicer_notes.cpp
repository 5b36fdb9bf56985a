#include "io/meshes/slicer_notes.hpp"

#include "io/support/limits.hpp"
#include "io/support/xml.hpp"
#include "model/error.hpp"
#include "model/units.hpp"

#include <algorithm>

namespace knarr::io {
namespace {

Role roleOfVolumeType(std::string_view type) {
    if (type.empty() || type == "ModelPart" || type == "normal_part") {
        return Role::material;
    }
    if (type == "NegativeVolume" || type == "negative_part") {
        return Role::cutter;
    }
    return type.starts_with("Support") || type.starts_with("support") ? Role::supportControl : Role::modifier;
}

std::size_t triangleNumber(const XmlTag& tag, std::string_view attribute) {
    const double number = model::plainNumber(tag.text(attribute)).value_or(-1);
    if (number < 0 || number > limits::entities) {
        tag.fail("a volume lacks the numbers of its triangles");
    }
    return static_cast<std::size_t>(number);
}

void readNotesInto(std::string text, std::map<std::string, SlicerObject>& objects) {
    SlicerObject* object = nullptr;
    SlicerVolume* volume = nullptr;
    std::size_t depth = 0;
    const auto open = [&](const XmlTag& tag) {
        ++depth;
        if (depth == 2) {
            object = tag.name == "object" ? &objects[std::string(tag.text("id"))] : nullptr;
        }
        volume = depth <= 3 ? nullptr : volume;
        if (object == nullptr || depth < 3) {
            return;
        }
        const std::string_view key = tag.name == "metadata" ? tag.text("key") : "";
        if (tag.name == "volume") {
            volume = &object->volumes.emplace_back(
                SlicerVolume{.first = triangleNumber(tag, "firstid"), .end = triangleNumber(tag, "lastid") + 1});
        } else if (tag.name == "part") {
            volume = &object->components[std::string(tag.text("id"))];
            volume->role = roleOfVolumeType(tag.text("subtype"));
        } else if (key == "name") {
            (volume != nullptr ? volume->name : object->name) = tag.text("value");
        } else if (volume != nullptr && key == "volume_type") {
            volume->role = roleOfVolumeType(tag.text("value"));
        } else if (volume != nullptr && key == "modifier" && tag.text("value") == "1" &&
                   volume->role == Role::material) {
            volume->role = Role::modifier;
        }
    };
    readXml(std::move(text), {open, [&] { --depth; }});
}

} // namespace

std::string describe(Role role) {
    switch (role) {
    case Role::cutter: return "slicer's cutter, which is not subtracted";
    case Role::modifier: return "slicer's modifier";
    case Role::supportControl: return "slicer's support blocker or enforcer";
    case Role::support: return "support structure";
    case Role::material:
    case Role::other: break;
    }
    return "object that is not for printing";
}

std::optional<Role> roleOfCuraSetting(std::string_view name) {
    if (name == "cura:cutting_mesh" || name == "cura:infill_mesh") {
        return Role::modifier;
    }
    if (name == "cura:support_mesh") {
        return Role::support;
    }
    return name == "cura:anti_overhang_mesh" ? std::optional(Role::supportControl) : std::nullopt;
}

std::map<std::string, SlicerObject> readSlicerNotes(ZipReader& package) {
    std::map<std::string, SlicerObject> objects;
    for (const std::string name : {"Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config"}) {
        try {
            if (std::optional<std::string> text = package.read(name)) {
                readNotesInto(std::move(*text), objects);
            }
        } catch (const model::InputError& error) {
            throw model::InputError(name + ": " + error.what());
        }
    }
    for (auto& [id, object] : objects) {
        std::ranges::sort(object.volumes, {}, &SlicerVolume::first);
    }
    return objects;
}

} // namespace knarr::io
