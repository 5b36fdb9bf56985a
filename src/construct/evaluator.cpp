#include "construct/evaluator.hpp"

#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "construct/profiles.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

namespace knarr::construct {
namespace {

Ref shared(Object object) {
    return std::make_shared<const Object>(std::move(object));
}

bool isSameInput(const Object& a, const Object& b) {
    return a.as<double>() != nullptr ? b.as<double>() != nullptr && *a.as<double>() == *b.as<double>()
                                     : frameOf(a) != nullptr && frameOf(b) != nullptr && *frameOf(a) == *frameOf(b);
}

Ref misfit(const std::string& argument, const Object& object, std::string wanted) {
    for (std::size_t bar = 0; (bar = wanted.find('|')) != std::string::npos;) {
        wanted.replace(bar, 1, " or ");
    }
    return shared(
        Missing{fmt::format("\"{}\" is of the kind {}, where {} is needed", argument, kindOf(object), wanted)});
}

Ref faceOf(const Part& part, const std::string& member) {
    const std::string name = part.label + '.' + member;
    for (const Feature& feature : part.features.empty() ? part.dormant : part.features) {
        if (const std::optional<solid::Surface> surface =
                feature.shape ? findSurface(feature.shape, name) : std::nullopt) {
            return shared(objectFor(*surface));
        }
    }
    return isKnownByNameAlone(member) ? shared(CurvedFace{{.name = name, .isFree = true}}) : nullptr;
}

Ref reversed(const Ref& object) {
    Object other = *object;
    if (auto* plane = std::get_if<Plane>(&other)) {
        plane->frame = frameFacing(plane->frame.origin, -plane->frame.normal + Vec3{});
    } else if (auto* line = std::get_if<Line>(&other)) {
        std::swap(line->frame.origin, line->end);
    } else if (auto* circle = std::get_if<Circle>(&other)) {
        circle->frame.normal = -circle->frame.normal;
        circle->sweep = circle->isArc() ? -circle->sweep : circle->sweep;
    }
    return shared(std::move(other));
}

} // namespace

class Evaluator::Run {
public:
    Run(Evaluator& evaluator, const model::Document& document)
        : evaluator_(evaluator), document_(document), parameters_(solve::parameterValues(document)) {
        if (evaluator.schemes_ != document.recipe.schemes || evaluator.units_ != document.units) {
            evaluator.schemes_ = document.recipe.schemes;
            evaluator.units_ = document.units;
            evaluator.memos_.clear();
        }
        for (const model::Step& step : document.recipe.steps) {
            steps_.emplace(step.name, &step);
        }
    }

    Evaluation all() {
        for (const model::Step& step : document_.recipe.steps) {
            global(step.name);
        }
        return late();
    }

    Evaluation late() {
        for (const model::LateConstraint& late : document_.recipe.late) {
            const Ref measure = number(late.measure, nullptr);
            const Ref target = number(late.target, nullptr);
            result_.lateErrors.push_back(measure->as<double>() != nullptr && target->as<double>() != nullptr
                                             ? std::optional(*measure->as<double>() - *target->as<double>())
                                             : std::nullopt);
        }
        return std::move(result_);
    }

    /// The members of one instance, as far as they have been needed.
    struct Scope {
        const model::Scheme* scheme = nullptr;
        std::map<std::string, Ref> members;
    };

    Ref object(const std::string& argument, Scope* scope) {
        if (const std::string_view bare = withoutMarks(argument); bare.size() < argument.size()) {
            const Ref found = object(std::string(bare), scope);
            return argument.starts_with('-') ? reversed(found) : found;
        }
        if (argument.starts_with('#') && argument.find(':') != std::string::npos) {
            return spanned(argument);
        }
        std::size_t dot = argument.find('.');
        Ref found = named(argument.substr(0, dot), scope);
        while (dot != std::string::npos && found->as<Missing>() == nullptr) {
            const std::size_t next = argument.find('.', dot + 1);
            const std::string member = argument.substr(dot + 1, next - dot - 1);
            if (const auto* outline = found->as<Outline>()) {
                if (const auto piece = std::ranges::find(outline->pieces, member, &solid::Piece::name);
                    piece != outline->pieces.end()) {
                    return shared(sideOf(*outline, static_cast<std::size_t>(piece - outline->pieces.begin())));
                }
            }
            const Part* part = found->as<Part>();
            if (Ref face = part != nullptr && !part->members.contains(member) ? faceOf(*part, argument.substr(dot + 1))
                                                                              : nullptr) {
                return face;
            }
            found = part != nullptr && part->members.contains(member)
                        ? part->members.at(member)
                        : shared(Missing{fmt::format("\"{}\" has no member \"{}\"", argument.substr(0, dot), member)});
            dot = next;
        }
        return found;
    }

    Ref number(const std::string& formula, Scope* scope) {
        if (const std::optional<double> plain = model::plainNumber(formula)) {
            return shared(*plain);
        }
        const model::Expression expression(formula, document_.units);
        std::vector<double> values;
        for (const std::string& name : expression.names()) {
            Ref value = object(name, scope);
            if (value->as<double>() == nullptr) {
                return value->as<Missing>() != nullptr ? value : misfit(name, *value, "a value");
            }
            values.push_back(*value->as<double>());
        }
        const double value = expression.evaluate(values);
        return std::isfinite(value) ? shared(value) : shared(Missing{fmt::format("{} has no value", formula)});
    }

private:
    Ref spanned(const std::string& vertices) {
        Call call;
        for (std::size_t from = 0; from <= vertices.size();) {
            const std::size_t to = std::min(vertices.find(':', from), vertices.size());
            if (call.arguments.emplace_back(global(vertices.substr(from, to - from)))->as<Point>() == nullptr) {
                return call.arguments.back();
            }
            from = to + 1;
        }
        return shared((*findOperation(call.arguments.size() == 2 ? "line" : "plane"))(call));
    }

    Ref named(const std::string& name, Scope* scope) {
        if (scope == nullptr || !scope->scheme->defines(name)) {
            return global(name);
        }
        if (!scope->members.contains(name)) {
            Ref made = compute(*std::ranges::find(scope->scheme->steps, name, &model::Step::name), scope);
            scope->members[name] = std::move(made);
        }
        return scope->members.at(name);
    }

    Ref global(const std::string& name) {
        Ref found = steps_.contains(name) ? topLevel(*steps_.at(name)) : input(name);
        if (reads_ != nullptr) {
            (*reads_)[name] = found;
        }
        return found;
    }

    /// The same pointer as before while its value is the same, which is how memos tell.
    Ref input(const std::string& name) {
        Object now = inputValue(name);
        Ref& known = evaluator_.inputs_[name];
        if (!known || !isSameInput(*known, now)) {
            known = shared(std::move(now));
        }
        return known;
    }

    [[nodiscard]] Object inputValue(const std::string& name) const {
        if (name.starts_with('#')) {
            const model::VertexId id{
                static_cast<std::uint32_t>(std::clamp(model::plainNumber(name.substr(1)).value_or(0), 0.0, 4e9))};
            return document_.vertices.contains(id) ? Object(Point{{document_.at(id)}})
                                                   : Missing{fmt::format("vertex {} is gone", name.substr(1))};
        }
        if (const model::Parameter* parameter = findParameter(document_, name)) {
            return parameters_[static_cast<std::size_t>(parameter - document_.parameters.data())];
        }
        if (const model::Constraint* dimension = findConstraint(document_, name);
            dimension != nullptr && isDimension(*dimension)) {
            return measure(document_, *dimension);
        }
        return givenObjects().contains(name) ? *givenObjects().at(name)
                                             : Missing{fmt::format("nothing is called \"{}\"", name)};
    }

    Ref topLevel(const model::Step& step) {
        if (const auto known = result_.objects.find(step.name); known != result_.objects.end()) {
            return known->second;
        }
        std::map<std::string, Ref>* const outer = std::exchange(reads_, nullptr);
        Memo memo = evaluator_.memos_[step.name];
        ++depth_;
        const bool holds =
            depth_ <= limits::depth && memo.result && memo.step == step &&
            std::ranges::all_of(memo.reads, [&](const auto& read) { return global(read.first) == read.second; });
        --depth_;
        if (!holds) {
            memo = {step};
            reads_ = &memo.reads;
            memo.result = compute(step, nullptr);
            evaluator_.memos_[step.name] = isSpent() ? Memo{} : memo;
            ++result_.recomputed;
        }
        reads_ = outer;
        return result_.objects[step.name] = memo.result;
    }

    [[nodiscard]] bool isSpent() const { return work_ > limits::steps; }

    Ref compute(const model::Step& step, Scope* scope) {
        if (++work_; isSpent() || depth_ > limits::depth) {
            work_ = limits::steps + 1;
            return shared(Missing{fmt::format("the parts expand to more than {} steps, or nest more than {} deep",
                                              limits::steps, limits::depth),
                                  step.name});
        }
        ++depth_;
        const model::Scheme* scheme = document_.recipe.findScheme(step.operation);
        Ref result =
            scheme != nullptr ? instantiate(*scheme, step, scope) : apply(*findOperation(step.operation), step, scope);
        --depth_;
        if (Part part; step.isOff && result->as<Part>() != nullptr) {
            part = *result->as<Part>();
            // What it would use up goes on by itself.
            const Ref first = consumesParts(step.operation)
                                  ? object(step.arguments[step.operation == "choose" ? 2 : 0], scope)
                                  : result;
            part.dormant = std::exchange(part.features, first != result && first->as<Part>() != nullptr
                                                            ? first->as<Part>()->features
                                                            : std::vector<Feature>{});
            result = shared(std::move(part));
        }
        const Missing* missing = result->as<Missing>();
        return missing != nullptr && missing->step.empty() ? shared(Missing{missing->reason, step.name}) : result;
    }

    [[nodiscard]] std::string labelFor(std::string_view argument, const Scope* scope) const {
        argument.remove_prefix(argument.starts_with('-') ? 1 : 0);
        const std::string_view head = argument.substr(0, argument.find_first_of(".>"));
        const auto step = scope != nullptr && scope->scheme->defines(head) ? steps_.end() : steps_.find(head);
        return step == steps_.end() ? std::string(argument)
                                    : labelOf(*step->second) + std::string(argument.substr(head.size()));
    }

    Ref apply(const Operation& operation, const model::Step& step, Scope* scope) {
        Call call{{}, step.pick, labelOf(step), {}, step.data};
        const std::size_t slots = operation.inputs.size() - (operation.inputs.back().repeats ? 1 : 0);
        for (std::size_t i = 0; i < std::max(step.arguments.size(), slots); ++i) {
            const Slot& slot = operation.slotAt(i);
            const std::string& text = i < step.arguments.size() ? step.arguments[i] : slot.initial;
            Ref argument = slot.isNumber() ? number(text, scope) : object(text, scope);
            // An alternative that is not chosen need not exist.
            if (!slot.accepts(*argument)) {
                return argument->as<Missing>() != nullptr ? argument : misfit(text, *argument, slot.kinds);
            }
            call.arguments.push_back(std::move(argument));
            call.labels.push_back(slot.isNumber() ? "" : labelFor(text, scope));
        }
        return shared(operation(call));
    }

    Ref instantiate(const model::Scheme& scheme, const model::Step& step, Scope* outer) {
        Scope scope{&scheme};
        for (std::size_t i = 0; i < scheme.formals.size(); ++i) {
            const auto& [type, name] = scheme.formals[i];
            Ref actual = type == "value" ? number(step.arguments[i], outer) : object(step.arguments[i], outer);
            if (kindOf(*actual) != type && (actual->as<Part>() == nullptr || actual->as<Part>()->scheme != type)) {
                return actual->as<Missing>() != nullptr ? actual : misfit(step.arguments[i], *actual, type);
            }
            scope.members[name] = std::move(actual);
        }
        Part part{.scheme = scheme.name, .label = labelOf(step)};
        std::ranges::for_each(scheme.steps, [&](const model::Step& member) { named(member.name, &scope); });
        for (const model::Step* member : outputsAmong(scheme.steps)) {
            const Object& made = *scope.members.at(member->name);
            if (const Missing* missing = made.as<Missing>()) {
                return shared(Missing{missing->reason, step.name + '.' + missing->step});
            }
            if (const Part* inner = made.as<Part>()) {
                for (Feature feature : inner->features) {
                    const auto renaming = [&](const std::string& own) { return part.label + '.' + own; };
                    feature.shape = feature.shape ? moved(feature.shape, {}, renaming) : nullptr;
                    part.features.push_back(std::move(feature));
                }
                work_ += inner->features.size();
            }
        }
        part.members = std::move(scope.members);
        return shared(std::move(part));
    }

    Evaluator& evaluator_;
    const model::Document& document_;
    std::vector<double> parameters_;
    std::map<std::string_view, const model::Step*> steps_;
    std::map<std::string, Ref>* reads_ = nullptr;
    std::size_t depth_ = 0, work_ = 0;
    Evaluation result_;
};

Evaluation Evaluator::evaluate(const model::Document& document) {
    return Run(*this, document).all();
}

std::vector<std::optional<double>> Evaluator::lateErrors(const model::Document& document) {
    return Run(*this, document).late().lateErrors;
}

Ref Evaluator::resolve(const model::Document& document, const std::string& argument) {
    return Run(*this, document).object(argument, nullptr);
}

Ref Evaluator::number(const model::Document& document, const std::string& formula) {
    return Run(*this, document).number(formula, nullptr);
}

std::vector<Ref> Evaluator::resolve(const model::Document& document, std::span<const std::string> arguments) {
    Run run(*this, document);
    std::vector<Ref> objects;
    std::ranges::transform(arguments, std::back_inserter(objects),
                           [&](const std::string& argument) { return run.object(argument, nullptr); });
    return objects;
}

std::vector<const model::Step*> outputsAmong(std::span<const model::Step> steps) {
    std::set<std::string_view> consumed;
    std::set<std::string> used;
    for (const model::Step& step : steps) {
        for (const std::string& argument : step.arguments) {
            if (consumesParts(step.operation)) {
                consumed.insert(argument);
            }
            const std::vector<std::string> names = model::namesMentionedIn(argument);
            used.insert(names.begin(), names.end());
        }
    }
    std::vector<const model::Step*> outputs;
    for (const model::Step& step : steps) {
        // What only leads to something else counts through that, so that an alternative may fail while it is not
        // chosen.
        const Operation* operation = findOperation(step.operation);
        const bool makesSolid = operation == nullptr || operation->group == Operation::Group::solid;
        if (makesSolid ? !consumed.contains(step.name) : !used.contains(step.name)) {
            outputs.push_back(&step);
        }
    }
    return outputs;
}

const std::map<std::string, Ref>& givenObjects() {
    static const std::map<std::string, Ref> given{{"origin", shared(Point{})},
                                                  {"xy", shared(Plane{})},
                                                  {"xz", shared(Plane{frameFacing({}, {0, -1, 0})})},
                                                  {"yz", shared(Plane{frameFacing({}, {1, 0, 0})})},
                                                  {"nothing", shared(Part{})}};
    return given;
}

} // namespace knarr::construct
