#include "io/meshes/mesh.hpp"
#include "io/meshes/three_mf.hpp"
#include "io/support/xml.hpp"
#include "io/support/zip.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

/// An object numbers its own vertices.
std::string meshElementOf(const Mesh& mesh, const Mesh::Object& object) {
    Soup::Ring used;
    for (const Soup::Ring& triangle : object.polygons) {
        used.insert(used.end(), triangle.begin(), triangle.end());
    }
    model::makeSet(used);
    const auto placeOf = [&](Soup::Index point) { return std::ranges::lower_bound(used, point) - used.begin(); };
    std::string text = "<mesh><vertices>\n";
    for (const Soup::Index point : used) {
        const auto& [x, y, z] = mesh.points[point];
        text += fmt::format("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", x, y, z);
    }
    text += "</vertices><triangles>\n";
    for (const Soup::Ring& triangle : object.polygons) {
        text += fmt::format("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", placeOf(triangle[0]), placeOf(triangle[1]),
                            placeOf(triangle[2]));
    }
    return text + "</triangles></mesh>";
}

} // namespace

std::string writeThreeMf(const model::Document& document) {
    requireFaces(document, "3MF");
    const Mesh mesh(document, Facets::triangles);
    const std::string declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    std::string text =
        declaration +
        "<model unit=\"millimeter\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n<resources>";
    std::string items;
    for (std::size_t id = 1; id <= mesh.objects.size(); ++id) {
        const Mesh::Object& object = mesh.objects[id - 1];
        const bool showsName = object.isNamed || mesh.objects.size() > 1;
        // An open one too: slicers mend a model, but refuse a file with a surface in it.
        text += fmt::format("<object id=\"{}\" type=\"model\"{}>{}</object>\n", id,
                            showsName ? fmt::format(" name=\"{}\"", xmlEscaped(object.name)) : "",
                            meshElementOf(mesh, object));
        items += fmt::format("<item objectid=\"{}\"/>", id);
    }
    text += "</resources>\n<build>" + items + "</build></model>\n";
    return zipped(
        {{"[Content_Types].xml",
          declaration + R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>)"},
         {"_rels/.rels",
          declaration + R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="rel0" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)"},
         {"3D/3dmodel.model", std::move(text)}});
}

} // namespace knarr::io
