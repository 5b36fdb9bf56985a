#include "changes/constructing.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "present/construction_scene.hpp"
#include "solve/values.hpp"
#include "tools/gesture.hpp"

namespace knarr::tools {
namespace {

/// How far the object is from the ray, in the model's unit.
std::optional<std::vector<double>> missesOf(const construct::Object& object, const scene::Ray& ray) {
    const construct::Frame* frame = frameOf(object);
    const auto* line = object.as<construct::Line>();
    const auto* circle = object.as<construct::Circle>();
    if (circle != nullptr) {
        const std::optional<Vec3> at = geometry::Plane{frame->origin, frame->normal}.meet(ray.origin, ray.direction);
        return at ? std::optional(std::vector{distance(*at, frame->origin) - circle->radius}) : std::nullopt;
    }
    if (line != nullptr) {
        return std::vector{dot(frame->origin - ray.origin, unit(cross(line->end - frame->origin, ray.direction)))};
    }
    const Vec3 aside = frame != nullptr ? cross(frame->origin - ray.origin, ray.direction) : Vec3{};
    return frame != nullptr ? std::optional(std::vector{aside.x, aside.y, aside.z}) : std::nullopt;
}

/// Nothing if it is sound.
std::string flawIn(const model::Document& document, std::size_t problemsBefore) {
    construct::Evaluator evaluator;
    const construct::Built built = build(document, evaluator, construct::roughly);
    return built.problems.size() > problemsBefore ? built.problems.back().text : "";
}

class ConstructionDrag : public Gesture {
public:
    ConstructionDrag(edit::Editor& editor, model::StepId step)
        : Gesture(editor), name_(editor.document().recipe.steps[step].name),
          variables_(changes::variablesDraggedBy(editor, step)),
          shared_(std::make_shared<Shared>(Shared{editor.history().current()})) {
        if (variables_.empty() || frameOf(*present::objectOf(*editor.built(), step)) == nullptr) {
            throw model::InputError(
                "nothing can give way there. Drag its centre or its curve, or change it in the Steps pane");
        }
    }

    [[nodiscard]] std::string status() const override {
        return "Dragging " + name_ + ": " + givers() + " way. Esc cancels.";
    }

    void draw(scene::Overlay& overlay) const override {
        if (!stopped_.empty() && editor().pointer()) {
            overlay.labelNear(editor().pointer()->at, "stopped: " + stopped_, scene::Ink::limit);
        }
    }

private:
    struct Shared {
        edit::Snapshot latest;
        std::string stopped;
    };

    [[nodiscard]] std::string givers() const {
        return variables_.size() == 1 ? variables_[0] + " gives" : variables_[0] + " and " + variables_[1] + " give";
    }

    Step stepToward(const edit::Pointer& pointer) override {
        return [shared = shared_, name = name_, variables = variables_, ray = editor().camera().rayThrough(pointer.at),
                round = edit::roundStep(editor()),
                problems = editor().built(editor().history().current())->problems.size()](const std::stop_token&) {
            const edit::Snapshot from = shared->latest;
            model::Document wanted = *from;
            construct::approach(wanted, variables,
                                [&](const construct::Evaluation& now) { return missesOf(*now.objects.at(name), ray); });
            shared->stopped.clear();
            // All the way if that is sound; otherwise by halving, as far as is.
            double share = 1;
            for (int halving = 1; halving <= 9 && share <= 1; ++halving) {
                auto trial = std::make_shared<model::Document>(*from);
                for (const std::string& variable : variables) {
                    const double value =
                        std::lerp(solve::evaluate(*from, variable), solve::evaluate(wanted, variable), share);
                    construct::assign(
                        *trial, variable,
                        model::plainNumber(model::shortText(round * std::round(value / round), 9)).value_or(value));
                }
                const std::string flaw = construct::solveAll(*trial, *from, {.explain = false}).isSolved()
                                             ? flawIn(*trial, problems)
                                             : "the constraints cannot be met";
                (flaw.empty() ? void(shared->latest = trial) : void(shared->stopped = flaw));
                share += (flaw.empty() ? 1 : -1) * std::ldexp(1.0, -halving);
            }
            return shared->latest;
        };
    }

    void stepped() override { stopped_ = shared_->stopped; }

    void finish(const edit::Snapshot& result) override {
        editor().commit(*result, "Drag " + name_);
        edit::Notice notice{.text = givers() + " way."};
        for (const std::string& other : construct::variablesBehind(*result, name_)) {
            if (!model::includes(variables_, other) && !result->recipe.maintains(other) && notice.choices.size() < 4) {
                notice.choices.push_back({other, [&editor = editor(), other] {
                                              editor.settings.givesWay = other;
                                              editor.tell({.text = other + " gives way from the next drag on."});
                                          }});
            }
        }
        notice.text += notice.choices.empty() ? "" : " Next time, use:";
        editor().tell(std::move(notice));
    }

    std::string name_, stopped_;
    std::vector<std::string> variables_;
    std::shared_ptr<Shared> shared_;
};

} // namespace

std::shared_ptr<Gesture> dragConstruction(edit::Editor& editor, model::StepId step) {
    return std::make_shared<ConstructionDrag>(editor, step);
}

} // namespace knarr::tools
