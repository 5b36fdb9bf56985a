#include "actions/screws.hpp"

#include "actions/pushing.hpp"
#include "construct/authoring.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

// Millimetres: medium clearance of ISO 273, countersinks of ISO 15065, and counterbores of DIN 974 for socket heads.
constexpr std::array<Screw, 8> metricScrews{{{"M2", 2.4, 4.4, 90, 4.4, 2.2},
                                             {"M2.5", 2.9, 5.5, 90, 5.5, 2.9},
                                             {"M3", 3.4, 6.3, 90, 6.5, 3.4},
                                             {"M4", 4.5, 9.4, 90, 8, 4.4},
                                             {"M5", 5.5, 10.4, 90, 10, 5.4},
                                             {"M6", 6.6, 12.6, 90, 11, 6.4},
                                             {"M8", 9, 17.3, 90, 15, 8.6},
                                             {"M10", 11, 20, 90, 18, 10.6}}};

// Inches: normal clearance of ASME B18.2.8, and the seats for the socket screws of B18.3.
constexpr std::array<Screw, 9> inchScrews{{{"#2", 0.102, 0.197, 82, 0.1875, 0.086},
                                           {"#4", 0.128, 0.255, 82, 0.21875, 0.112},
                                           {"#6", 0.170, 0.307, 82, 0.28125, 0.138},
                                           {"#8", 0.196, 0.359, 82, 0.3125, 0.164},
                                           {"#10", 0.221, 0.411, 82, 0.375, 0.19},
                                           {"1/4-20", 0.281, 0.531, 82, 0.4375, 0.25},
                                           {"5/16-18", 0.344, 0.656, 82, 0.53125, 0.3125},
                                           {"3/8-16", 0.406, 0.781, 82, 0.625, 0.375},
                                           {"1/2-13", 0.562, 0.938, 82, 0.8125, 0.5}}};

} // namespace

std::optional<Screw> screwCalled(std::string_view name, model::Unit unit) {
    std::string word(name);
    std::erase(word, ' ');
    std::ranges::replace(word, 'm', 'M');
    std::ranges::replace(word, ',', '.');
    std::string known;
    for (const auto& [screws, own] :
         {std::pair<std::span<const Screw>, model::Unit>{metricScrews, model::Unit::millimetre},
          {inchScrews, model::Unit::inch}}) {
        for (Screw screw : screws) {
            // The pitch makes no difference to the clearance.
            const std::string size(screw.name.substr(0, screw.name.find('-')));
            if (word == screw.name || word.starts_with(size + '-') || word.starts_with(size + 'x')) {
                for (double* length : {&screw.clearance, &screw.countersink, &screw.counterbore, &screw.headDepth}) {
                    *length = converted(*length, own, unit);
                }
                return screw;
            }
            known += fmt::format("{}{}", known.empty() ? "" : ", ", screw.name);
        }
    }
    if (word.starts_with('#') || (word.starts_with('M') && model::plainNumber(word.substr(1)))) {
        throw model::InputError("type a diameter, or one of: " + known);
    }
    return std::nullopt;
}

Screw screwThrough(double diameter) {
    return {{}, diameter, 2 * diameter, 90, 1.8 * diameter, diameter};
}

HoleEnd endOfFirstWall(const SolidNames& names, const Vec3& centre, const Vec3& inward) {
    const model::Document& solid = names.built().solid;
    std::vector<std::pair<double, model::FaceId>> exits;
    std::vector<double> entries;
    for (const auto& [far, face] : facesAlong(solid, centre, inward)) {
        dot(planeOf(solid, solid.faces[face]).normal, inward) > 0 ? void(exits.emplace_back(far, face))
                                                                  : entries.push_back(far);
    }
    for (const auto& [far, face] : exits) {
        const auto next = std::ranges::lower_bound(entries, far - names.near());
        if (next != entries.end() && *next > far + names.near()) {
            const NamedPlane plane = names.planeOf(face);
            return {model::shortText((far + *next) / 2, 3),
                    names.isCurved(face) || plane.name.text == "plane_at" ? std::nullopt : std::optional(plane)};
        }
    }
    return {};
}

void addHole(Sketcher& sketcher, model::VertexId centre, const Screw& screw, Seat seat, const std::string& diameter,
             const HoleEnd& end) {
    model::Document& document = sketcher.document;
    sketcher.circle(centre, screw.clearance / 2, diameter);
    std::vector arguments{document.recipe.steps.atRank(document.recipe.steps.size() - 1).name};
    const auto variable = [&](std::string_view stem, double value) {
        return construct::addVariable(document, stem, model::shortText(value, 9));
    };
    if (seat == Seat::countersunk) {
        arguments.insert(arguments.end(), {variable("head", screw.countersink), "0", model::exactText(screw.degrees)});
    } else if (seat == Seat::counterbored) {
        arguments.insert(arguments.end(),
                         {variable("head", screw.counterbore), variable("head_depth", screw.headDepth), "0"});
    }
    const bool endsAtFace = end.face && seat == Seat::plain;
    if (!end.depth.empty()) {
        arguments.push_back(endsAtFace ? textOf(end.face->name, document)
                                       : construct::addVariable(document, "depth", end.depth));
    }
    construct::addStep(document, "hole",
                       seat != Seat::plain ? "screw_hole"
                       : endsAtFace        ? "push_in_to"
                       : end.depth.empty() ? "push_through"
                                           : "push_in",
                       std::move(arguments));
}

} // namespace knarr::actions
