#include "model/mass.hpp"

#include "model/face_shape.hpp"

namespace knarr::model {

MassProperties massPropertiesOf(const Document& document) {
    // Signed tetrahedra from the middle of the model, which keeps precision far from the origin.
    const Vec3 origin = boundsOf(document).centre();
    MassProperties mass;
    Vec3 firstMoment;
    std::array<Vec3, 3> secondMoment{};
    for (const Face& face : document.faces) {
        mass.area += areaOf(document, face);
        const Vec3 a = document.at(face.loops.front().front()) - origin;
        forEachSide(face, [&](VertexId from, VertexId to) {
            const Vec3 b = document.at(from) - origin;
            const Vec3 c = document.at(to) - origin;
            const Vec3 sum = a + b + c;
            const double volume = dot(a, cross(b, c)) / 6;
            mass.volume += volume;
            firstMoment += (volume / 4) * sum;
            for (std::size_t row = 0; row < 3; ++row) {
                secondMoment[row] += (volume / 20) * (a[row] * a + b[row] * b + c[row] * c + sum[row] * sum);
            }
        });
    }
    const Vec3 centre = mass.volume != 0 ? firstMoment / mass.volume : Vec3{};
    mass.centroid = origin + centre;
    for (std::size_t row = 0; row < 3; ++row) {
        secondMoment[row] -= (mass.volume * centre[row]) * centre;
    }
    const double trace = secondMoment[0].x + secondMoment[1].y + secondMoment[2].z;
    for (std::size_t row = 0; row < 3; ++row) {
        mass.inertia[row] = trace * geometry::axisVector(row) - secondMoment[row];
    }
    return mass;
}

double volumeUnder(const Document& document, const Face& face, const Vec3& apex) {
    const Vec3 a = document.at(face.loops.front().front()) - apex;
    double volume = 0;
    forEachSide(face, [&](VertexId from, VertexId to) {
        volume += dot(a, cross(document.at(from) - apex, document.at(to) - apex)) / 6;
    });
    return volume;
}

} // namespace knarr::model
