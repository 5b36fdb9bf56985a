#pragma once

#include "io/support/zip.hpp"

#include <map>

/// What slicers add to a 3MF package about its meshes.
namespace knarr::io {

enum class Role { material, cutter, modifier, supportControl, support, other };

/// For a note of what was skipped.
[[nodiscard]] std::string describe(Role role);

/// The role that one of Cura's settings gives a mesh when it is on.
[[nodiscard]] std::optional<Role> roleOfCuraSetting(std::string_view name);

struct SlicerVolume {
    std::string name;
    Role role = Role::material;
    std::size_t first = 0, end = 0; ///< Of the object's triangles.
};

struct SlicerObject {
    std::string name;
    std::vector<SlicerVolume> volumes;              ///< PrusaSlicer's, in the order of their triangles.
    std::map<std::string, SlicerVolume> components; ///< Bambu Studio's and OrcaSlicer's, by the id of their object.
};

/// By the id of the object. Throws InputError if they are damaged, since a cutter could then pass for material.
[[nodiscard]] std::map<std::string, SlicerObject> readSlicerNotes(ZipReader& package);

} // namespace knarr::io
