#include "io/meshes/three_mf.hpp"

#include "io/meshes/slicer_notes.hpp"
#include "io/repair/rounding.hpp"
#include "io/repair/soup.hpp"
#include "io/support/affine.hpp"
#include "io/support/limits.hpp"
#include "io/support/text.hpp"
#include "io/support/xml.hpp"
#include "io/support/zip.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

/// An object is known by its part of the package and its id there.
using ObjectKey = std::pair<std::string, std::string>;

struct Placement {
    ObjectKey object;
    Affine transform;
};

struct PrintObject {
    std::vector<Vec3> points;
    std::vector<std::array<Soup::Index, 3>> triangles;
    std::vector<Placement> components;
    std::string name;
    Role role = Role::material;
    std::optional<double> expansion;
};

double numberIn(const XmlTag& tag, std::string_view text) {
    const std::optional<double> value = model::plainNumber(text);
    if (!value) {
        tag.fail(fmt::format("<{}> has \"{}\" where a number is needed", tag.name, excerpt(text)));
    }
    return *value;
}

Affine transformOf(const XmlTag& tag) {
    std::vector<double> m;
    LineReader reader(tag.text("transform"));
    while (const std::vector<std::string_view>* words = reader.nextWords()) {
        std::ranges::transform(*words, std::back_inserter(m),
                               [&](std::string_view word) { return numberIn(tag, word); });
    }
    if (!m.empty() && m.size() != 12) {
        tag.fail("a transform needs 12 numbers");
    }
    return m.empty() ? Affine{}
                     : Affine{{m[0], m[1], m[2]}, {m[3], m[4], m[5]}, {m[6], m[7], m[8]}, {m[9], m[10], m[11]}};
}

/// Colours change no shape. Without any other required extension, the solid would be the wrong one.
void checkExtensions(const XmlTag& model) {
    LineReader reader(model.text("requiredextensions"));
    while (const std::vector<std::string_view>* prefixes = reader.nextWords()) {
        for (const std::string_view prefix : *prefixes) {
            const std::string_view name = model.text(fmt::format("xmlns:{}", prefix));
            if (name.find("/production/") == std::string_view::npos &&
                name.find("/material/") == std::string_view::npos) {
                model.fail(fmt::format("it requires the 3MF extension \"{}\", which Knarr lacks",
                                       name.empty() ? excerpt(prefix) : name.substr(0, 100)));
            }
        }
    }
}

class PackageReader {
public:
    PackageReader(std::string bytes, const ImportOptions& options) : zip_(std::move(bytes)), options_(options) {}

    Import run() {
        std::string root = "/3D/3dmodel.model";
        if (std::optional<std::string> relations = zip_.read("_rels/.rels")) {
            readXml(
                std::move(*relations),
                {[&](const XmlTag& tag) { root = tag.text("Type").ends_with("/3dmodel") ? tag.text("Target") : root; },
                 [] {}});
        }
        readPart(root);
        slicerNotes_ = readSlicerNotes(zip_);
        soup_.rounding = 0;
        double total = 0;
        std::ranges::for_each(items_, [&](const Placement& item) { total += expansionOf(item.object, 0); });
        if (total > limits::entities) {
            throw model::InputError(
                fmt::format("its objects expand to more than the limit of {} entities", limits::entities));
        }
        std::ranges::for_each(items_, [&](const Placement& item) {
            const auto notes = slicerNotes_.find(item.object.second);
            const SlicerObject own = notes == slicerNotes_.end() ? SlicerObject{} : notes->second;
            place(item.object, item.transform, own, own.name);
        });
        if (soup_.triangles.empty()) {
            throw model::InputError("it has no triangles to build");
        }
        return assemble(std::move(soup_), options_);
    }

private:
    void readPart(const std::string& path) {
        std::optional<std::string> text = zip_.read(path.substr(path.starts_with('/') ? 1 : 0));
        if (!text) {
            throw model::InputError(fmt::format("the package lacks its part \"{}\"", excerpt(path)));
        }
        parts_.push_back(path);
        // Extensions have vertices of their own, outside any object.
        readXml(std::move(*text), {[&](const XmlTag& tag) { open(tag, path); },
                                   [&] { object_ = --depth_ < objectDepth_ ? nullptr : object_; },
                                   [&](std::string_view value) {
                                       if (object_ != nullptr && setting_ && lowerCase(trimmed(value)) == "true") {
                                           object_->role = *setting_;
                                       }
                                   }});
    }

    void open(const XmlTag& tag, const std::string& part) {
        const bool isRoot = parts_.size() == 1;
        ++depth_;
        setting_ = tag.name == "metadata" ? roleOfCuraSetting(tag.text("name")) : std::nullopt;
        if (++tags_ % 65536 == 0) {
            options_.reached(0.3);
        }
        if (object_ != nullptr && tag.name == "vertex") {
            object_->points.push_back(
                {numberIn(tag, tag.text("x")), numberIn(tag, tag.text("y")), numberIn(tag, tag.text("z"))});
        } else if (object_ != nullptr && tag.name == "triangle") {
            object_->triangles.push_back({cornerOf(tag, "v1"), cornerOf(tag, "v2"), cornerOf(tag, "v3")});
        } else if ((object_ != nullptr && tag.name == "component") || (isRoot && tag.name == "item")) {
            (tag.name == "item" ? items_ : object_->components)
                .push_back({{tag.text("path").empty() ? part : std::string(tag.text("path")),
                             std::string(tag.text("objectid"))},
                            transformOf(tag)});
        } else if (tag.name == "object") {
            const auto [entry, isNew] = objects_.try_emplace({part, std::string(tag.text("id"))});
            if (!isNew) {
                tag.fail(fmt::format("two objects have the id {}", excerpt(tag.text("id"))));
            }
            object_ = &entry->second;
            objectDepth_ = depth_;
            object_->name = tag.text("name");
            object_->role = tag.text("type").ends_with("support") ? Role::support
                            : tag.text("type") == "other"         ? Role::other
                                                                  : Role::material;
        } else if (isRoot && tag.name == "model") {
            checkExtensions(tag);
            const std::map<std::string_view, double> units{
                {"", 1},        {"micron", 0.001}, {"millimeter", 1}, {"centimeter", 10},
                {"inch", 25.4}, {"foot", 304.8},   {"meter", 1000}};
            if (!units.contains(tag.text("unit"))) {
                tag.fail(fmt::format("\"{}\" is not a unit of 3MF", excerpt(tag.text("unit"))));
            }
            soup_.millimetresPerUnit = units.at(tag.text("unit"));
        } else if (model::includes(std::array{"basematerials", "colorgroup", "texture2d", "beamlattice", "slicestack",
                                              "booleanshape"},
                                   tag.name)) {
            soup_.skipped("<" + tag.name + "> element");
        }
    }

    [[nodiscard]] Soup::Index cornerOf(const XmlTag& tag, std::string_view attribute) const {
        const double index = numberIn(tag, tag.text(attribute));
        if (index < 0 || index != std::floor(index) || index >= static_cast<double>(object_->points.size())) {
            tag.fail(fmt::format("there is no vertex {}", index));
        }
        return static_cast<Soup::Index>(index);
    }

    double expansionOf(const ObjectKey& key, std::size_t depth) {
        if (!model::includes(parts_, key.first)) {
            readPart(key.first);
        }
        if (!objects_.contains(key) || depth > limits::nesting) {
            throw model::InputError(
                fmt::format("object {} {}", excerpt(key.second),
                            depth > limits::nesting ? "contains itself, or is nested too deep" : "is missing"));
        }
        PrintObject& object = objects_.at(key);
        if (!object.expansion) {
            auto total = static_cast<double>(1 + std::max(object.points.size(), object.triangles.size()));
            std::ranges::for_each(object.components,
                                  [&](const Placement& part) { total += expansionOf(part.object, depth + 1); });
            object.expansion = total;
        }
        return *object.expansion;
    }

    /// `notes` are of the build's item. An object without a name takes the nearest one above it.
    void place(const ObjectKey& key, const Affine& transform, const SlicerObject& notes, std::string name) {
        const PrintObject& object = objects_.at(key);
        const auto noted = notes.components.find(key.second);
        const SlicerVolume own = noted == notes.components.end() ? SlicerVolume{} : noted->second;
        name = !own.name.empty() ? own.name : !object.name.empty() ? object.name : name;
        const Role role = own.role != Role::material  ? own.role
                          : object.components.empty() ? object.role
                                                      : Role::material;
        if (role != Role::material) {
            soup_.skipped(describe(role));
            return;
        }
        std::size_t done = 0;
        for (const SlicerVolume& volume : notes.volumes) {
            if (volume.first >= done && volume.first < volume.end && volume.end <= object.triangles.size()) {
                addTriangles(object, {name, Role::material, done, volume.first}, transform);
                SlicerVolume named = volume;
                named.name = named.name.empty() || notes.volumes.size() == 1 ? name : named.name;
                addTriangles(object, named, transform);
                done = volume.end;
            }
        }
        addTriangles(object, {name, Role::material, done, object.triangles.size()}, transform);
        for (const Placement& part : object.components) {
            place(part.object, transform * part.transform, notes, name);
        }
    }

    void addTriangles(const PrintObject& object, const SlicerVolume& volume, const Affine& transform) {
        if (volume.first == volume.end || volume.role != Role::material) {
            soup_.skipped(describe(volume.role), volume.first == volume.end ? 0 : 1);
            return;
        }
        const auto triangles = std::span(object.triangles).subspan(volume.first, volume.end - volume.first);
        Soup::Ring used;
        std::ranges::for_each(triangles,
                              [&](const auto& corners) { used.insert(used.end(), corners.begin(), corners.end()); });
        model::makeSet(used);
        soup_.parts.push_back({volume.name});
        const auto first = static_cast<Soup::Index>(soup_.points.size());
        std::vector<Vec3> points;
        for (const Soup::Index point : used) {
            soup_.addPoint(transform(points.emplace_back(object.points[point])));
        }
        const double scale = std::max({norm(transform.x), norm(transform.y), norm(transform.z)});
        soup_.rounding = std::max(*soup_.rounding, scale * roundingOf(points));
        const auto placeOf = [&](Soup::Index point) {
            return first + static_cast<Soup::Index>(std::ranges::lower_bound(used, point) - used.begin());
        };
        for (const auto& [a, b, c] : triangles) {
            soup_.triangles.push_back(
                {placeOf(a), placeOf(transform.mirrors() ? c : b), placeOf(transform.mirrors() ? b : c)});
        }
    }

    ZipReader zip_;
    const ImportOptions& options_;
    std::vector<std::string> parts_;
    std::map<ObjectKey, PrintObject> objects_;
    PrintObject* object_ = nullptr;
    std::vector<Placement> items_;
    std::map<std::string, SlicerObject> slicerNotes_;
    std::optional<Role> setting_; ///< What the present element would make its object, if it says "true".
    std::size_t tags_ = 0, depth_ = 0, objectDepth_ = 0;
    Soup soup_;
};

} // namespace

Import readThreeMf(std::string bytes, const ImportOptions& options) {
    return PackageReader(std::move(bytes), options).run();
}

} // namespace knarr::io
