#include "solve/system.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::solve {
namespace {

double readInputs(Gauge gauge, const std::size_t* inputs, const Values& at, const Vec3& axis, Points& gradient) {
    Points points;
    for (std::size_t i = 0; i < pointCount(gauge); ++i) {
        points[i] = pointAt(at, inputs[3 * i]);
    }
    return read(gauge, points, axis, gradient);
}

double* storeScaled(const Points& gradient, std::size_t count, double factor, double* out) {
    for (std::size_t i = 0; i < count; ++i) {
        *out++ = factor * gradient[i].x;
        *out++ = factor * gradient[i].y;
        *out++ = factor * gradient[i].z;
    }
    return out;
}

[[gnu::flatten]] double evaluateGauged(const Equation& equation, const std::size_t* inputs, const Values& at,
                                       double* gradient) {
    const std::size_t firstCount = pointCount(equation.first);
    const std::size_t secondCount = pointCount(equation.second);
    const bool varies = equation.inputCount > 3 * (firstCount + secondCount);
    const double value = varies ? at[inputs[equation.inputCount - 1]] : equation.constant;
    Points slopes;
    const double first = readInputs(equation.first, inputs, at, equation.axis, slopes);
    gradient = storeScaled(slopes, firstCount, equation.scale, gradient);
    const double second = secondCount > 0 ? readInputs(equation.second, inputs + 3 * firstCount, at, {}, slopes) : 1;
    gradient = storeScaled(slopes, secondCount, -equation.scale * value, gradient);
    if (varies) {
        *gradient = -equation.scale * second;
    }
    return equation.scale * (first - value * second);
}

/// Inputs: the coordinate, the position's coordinate, the scale, three axis scales, and the rotation's w, x, y, z.
double evaluateMember(const Equation& equation, const std::size_t* inputs, const Values& at, double* gradient) {
    const double scale = at[inputs[2]];
    const Vec3 stretch = pointAt(at, inputs[3]);
    const geometry::Rotation turn{at[inputs[6]], pointAt(at, inputs[7])};
    const Vec3 local{stretch.x * equation.axis.x, stretch.y * equation.axis.y, stretch.z * equation.axis.z};
    const Vec3 e = geometry::axisVector(equation.detail);
    const Vec3 back = turn.inverse()(e);
    const Vec3 byV =
        2 * (dot(turn.v, local) * e + dot(turn.v, e) * local - 2 * dot(e, local) * turn.v + turn.w * cross(local, e));
    gradient[0] = 1;
    gradient[1] = -1;
    gradient[2] = -dot(back, local);
    gradient[6] = -2 * scale * dot(e, cross(turn.v, local));
    for (std::size_t k = 0; k < 3; ++k) {
        gradient[3 + k] = -scale * back[k] * equation.axis[k];
        gradient[7 + k] = -scale * byV[k];
    }
    return at[inputs[0]] - at[inputs[1]] - scale * dot(back, local);
}

/// Inputs: the point, the plane's normal, and its distance.
double evaluatePlane(const Equation& equation, const std::size_t* inputs, const Values& at, double* gradient) {
    const Points slopes{pointAt(at, inputs[3]), pointAt(at, inputs[0]) - equation.axis};
    *storeScaled(slopes, 2, 1, gradient) = -1;
    return dot(slopes[0], slopes[1]) - at[inputs[6]];
}

std::vector<double> gather(std::span<const std::size_t> inputs, const Values& at) {
    std::vector<double> values;
    values.reserve(inputs.size());
    for (const std::size_t input : inputs) {
        values.push_back(at[input]);
    }
    return values;
}

} // namespace

double System::evaluate(const Equation& equation, const Values& at, std::span<double> gradient) const {
    const std::span<const std::size_t> own = inputsOf(equation);
    switch (equation.form) {
    case Equation::Form::gauged: return evaluateGauged(equation, own.data(), at, gradient.data());
    case Equation::Form::member: return evaluateMember(equation, own.data(), at, gradient.data());
    case Equation::Form::plane: return evaluatePlane(equation, own.data(), at, gradient.data());
    case Equation::Form::formula: {
        const std::span<double> slopes = gradient.subspan(1, own.size() - 1);
        const double value = formulas[equation.detail].evaluate(gather(own.subspan(1), at), slopes);
        gradient[0] = -equation.scale;
        for (double& slope : slopes) {
            slope *= equation.scale;
        }
        return equation.scale * (value - at[own[0]]);
    }
    case Equation::Form::linear:
    case Equation::Form::link: break;
    }
    double sum = -equation.constant;
    for (std::size_t i = 0; i < own.size(); ++i) {
        gradient[i] = equation.scale * coefficients[equation.firstInput + i];
        sum += coefficients[equation.firstInput + i] * at[own[i]];
    }
    return equation.scale * sum;
}

double System::residual(const Equation& equation, const Values& at) const {
    std::array<double, 25> few; // NOLINT(cppcoreguidelines-pro-type-member-init): written before it is read
    if (equation.inputCount <= few.size()) {
        return evaluate(equation, at, few);
    }
    std::vector<double> many(equation.inputCount);
    return evaluate(equation, at, many);
}

double System::error(const Equation& equation, const Values& at) const {
    const double value = residual(equation, at);
    return std::isnan(value) ? geometry::infinity : equation.inequality ? std::max(0.0, -value) : std::abs(value);
}

void System::derive(Values& at, std::size_t held) const {
    for (const Derivation& derivation : derivations) {
        if (derivation.variable != held) {
            at[derivation.variable] = formulas[derivation.formula].evaluate(gather(derivation.inputs, at));
        }
    }
}

double System::tolerance(const Values& at) const {
    double farthest = 0;
    for (std::size_t i = 0; i < 3 * vertexCount; ++i) {
        farthest = std::max(farthest, std::abs(at[i]));
    }
    return geometry::tolerance::solved * typicalLength + 256 * std::numeric_limits<double>::epsilon() * farthest;
}

double System::strain(const Values& from, const Values& to) const {
    double worst = 0;
    for (const Arm& arm : arms) {
        const Vec3 before = pointAt(from, arm.to) - pointAt(from, arm.from);
        const Vec3 change = pointAt(to, arm.to) - pointAt(to, arm.from) - before;
        worst = std::max(worst, dot(change, change) / std::max(dot(before, before), arm.shortest * arm.shortest));
    }
    return std::sqrt(worst);
}

} // namespace knarr::solve
