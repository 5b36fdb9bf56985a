#include "sheet/sheet.hpp"

#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "sheet/layout.hpp"
#include "sheet/mesh_curves.hpp"
#include "solve/values.hpp"
#include "workshop/net_pages.hpp"

#include <fmt/format.h>
#include <ranges>

namespace knarr::sheet {
namespace {

constexpr std::size_t mostParts = 200;
const model::View isometricView{{1, -1, 1}, {0, 0, 1}};

void requireEdges(const TrueSolid& whole) {
    const bool hasLength = std::ranges::any_of(
        whole.solid.edges, [&](const model::Edge& edge) { return lengthOf(whole.solid, edge.id) > 0; });
    if (!hasLength && whole.shape.arcs.empty()) {
        throw model::InputError("the model has no edges to draw");
    }
}

struct Parameters {
    std::vector<double> lengths;
    std::vector<std::string> texts;
};

Parameters parametersOf(const model::Document& document) {
    Parameters found;
    const std::vector<double> values = solve::parameterValues(document);
    const model::Kinds kinds(document);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::string& name = document.parameters[i].name;
        const model::Quantity quantity = kinds.of(name).quantity();
        found.lengths.insert(found.lengths.end(), quantity == model::Quantity::length ? 1 : 0, values[i]);
        found.texts.push_back(name + " = " + quantityWithUnit(document, quantity, values[i], model::Medium::print));
    }
    return found;
}

/// The user's dimensions that no view gives.
std::vector<std::string> unshownOf(const model::Document& document, const std::set<model::ConstraintId>& shown,
                                   bool onlyNamed) {
    std::vector<std::string> texts;
    for (const model::Constraint& each : document.constraints) {
        if (isDimension(each) && !shown.contains(each.id) && !(onlyNamed && hasAutomaticName(each))) {
            const std::string value = quantityWithUnit(document, traitsOf(each.type).quantity,
                                                       std::abs(measure(document, each)), model::Medium::print);
            texts.push_back(each.name + " = " + (each.relation == model::Relation::equal ? value : '(' + value + ')'));
        }
    }
    return texts;
}

void addNote(std::string_view heading, const std::vector<std::string>& items, std::vector<std::string>& notes) {
    if (!items.empty()) {
        notes.push_back(fmt::format("{}: {}", heading, fmt::join(items, "; ")));
    }
}

void frameAll(std::vector<TitleBlock> blocks, const model::Document& solid, std::vector<io::Page>& pages) {
    for (std::size_t i = 0; i < pages.size(); ++i) {
        blocks[i].units = unitsNote(solid);
        blocks[i].number = fmt::format("Sheet {} of {}", i + 1, pages.size());
        drawFrame(blocks[i], pages[i]);
    }
}

/// Each part is pointed out in the isometric, by its name too if there are few.
std::vector<View::Leader> partLeaders(const Subject& assembly, std::span<const Part> parts, const Figure& figure,
                                      std::vector<std::string>& unseen) {
    const bool isFew = bodiesOf(assembly.solid).size() <= 10;
    std::vector<std::vector<model::FaceId>> groups;
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        for (const Part::Member& member : std::span(parts[i].members).first(isFew ? parts[i].members.size() : 1)) {
            io::Page::Text text{.text = fmt::format("{}{}", i + 1, isFew ? ": " + member.body.name : "")};
            text.shortenTo(35);
            groups.push_back(member.body.faces());
            texts.push_back(text.text);
        }
    }
    std::vector<View::Leader> leaders;
    const std::vector<std::vector<Vec3>> points = pointsInSight(assembly.solid, isometricView, groups);
    for (std::size_t i = 0; i < groups.size(); ++i) {
        View::Leader leader{texts[i], {}};
        // Those in the largest faces come first, and leave no doubt which body is meant.
        std::ranges::for_each(points[i] | std::views::take(4), [&](const Vec3& point) {
            leader.tips.push_back({figure.flat(point), {}});
        });
        points[i].empty() ? unseen.push_back(texts[i]) : leaders.push_back(leader);
    }
    return leaders;
}

/// Makes the sheets one by one, and frames them once their number is known.
class Binder {
public:
    Binder(const Options& options, io::Warnings& warnings) : options_(options), warnings_(&warnings) {}

    /// With `parts`, as an assembly. The last sheet lists the named dimensions that no sheet gives.
    void addSheet(const Subject& subject, const TitleBlock& start, bool isLast, std::span<const Part> parts = {}) {
        std::vector<View> bare;
        for (const std::size_t axis : {1U, 2U, 0U}) {
            bare.push_back({figureOf(subject, viewAlong(axis), true)});
        }
        if (const std::optional<Section> section = bestSectionOf(subject)) {
            bare.insert(bare.begin() + 2, {figureOf(subject, *section)});
            bare[section->axis == 2 ? 0 : 1].cutMark = section;
        }
        View isometric{figureOf(subject, isometricView, false)};
        std::vector<std::string> unseenParts;
        isometric.leaders =
            parts.empty() ? isometric.leaders : partLeaders(subject, parts, isometric.figure, unseenParts);
        for (const std::size_t most : {32U, 20U, 12U, 6U, 2U}) {
            const Dimensions dimensions =
                parts.empty() ? dimensionsOfPart(subject, most) : dimensionsOfAssembly(subject, most);
            TitleBlock block = start;
            addNote("Parts that are out of sight", unseenParts, block.notes);
            if (tryToAdd(subject, dimensions, bare, isometric, block, isLast)) {
                return;
            }
        }
        throw model::InputError("the views of " + start.title + " do not fit on that paper");
    }

    void addTable(std::vector<io::Page> pages, const TitleBlock& block) {
        blocks_.insert(blocks_.end(), pages.size(), block);
        std::ranges::move(pages, std::back_inserter(pages_));
    }

    /// The sheet that was added last comes first.
    std::vector<io::Page> bound(const model::Document& solid) {
        std::ranges::rotate(pages_, pages_.end() - 1);
        std::ranges::rotate(blocks_, blocks_.end() - 1);
        frameAll(blocks_, solid, pages_);
        return pages_;
    }

private:
    bool tryToAdd(const Subject& subject, const Dimensions& dimensions, std::vector<View> list, const View& isometric,
                  TitleBlock block, bool isLast) {
        std::vector<std::string> unseen = shareOut(dimensions, subject.tolerance(), list);
        Views views{list[0], list[1], list.back(), list.size() > 3 ? std::optional(list[2]) : std::nullopt, isometric};
        const io::Page& side = views.right->figure.outline;
        if (views.right->isBare() &&
            (views.section || (side.arcs.empty() &&
                               std::ranges::count(side.lines, io::Page::Pen::visible, &io::Page::Line::pen) <= 4))) {
            views.right.reset();
        }
        std::set<model::ConstraintId> shown = shown_;
        shown.insert(dimensions.shown.begin(), dimensions.shown.end());
        std::ranges::for_each(dimensions.slants, [&](const Slant& slant) { shown.insert(slant.given.id); });
        if (isLast) {
            addNote("Also set", unshownOf(subject.solid, shown, true), block.notes);
        }
        if (dimensions.leftOut > 0) {
            block.notes.push_back(fmt::format(
                "Too fine for this sheet: {} more positions and radii. Take them from the model.", dimensions.leftOut));
        }
        if (std::ranges::any_of(dimensions.lengths,
                                [](const Length& length) { return length.words.value[0] == '('; })) {
            block.notes.emplace_back("A size in brackets follows from the others.");
        }
        addNote("Not marked", unseen, block.notes);
        const std::optional<Layout> layout =
            layOut(views, scalesFor(subject), subject.solid.units, sizeOf(options_.paper), options_.angle, block);
        if (!layout || !layout->unplaced.empty()) {
            return false;
        }
        if (dimensions.leftOut > 0) {
            warnings_->push_back(fmt::format("The sheet of {} has no room for {} of its positions and radii.",
                                             block.title, dimensions.leftOut));
        }
        if (options_.scale && layout->scale != *options_.scale) {
            warnings_->push_back(fmt::format("{} does not fit at {}, and is drawn at {}.", block.title,
                                             workshop::scaleText(*options_.scale), workshop::scaleText(layout->scale)));
        }
        block.scale = "Scale " + workshop::scaleText(layout->scale);
        block.angle = options_.angle;
        shown_ = std::move(shown);
        pages_.push_back(layout->page);
        blocks_.push_back(std::move(block));
        return true;
    }

    /// From the largest at which the bare front and top could fit.
    [[nodiscard]] std::vector<double> scalesFor(const Subject& subject) const {
        const Vec3 size = millimetresIn(subject.solid.units) * (subject.bounds.high - subject.bounds.low);
        const Vec2 room = sizeOf(options_.paper) - Vec2{30, 30};
        const double most =
            std::min(room.x / std::max(size.x, size.y + size.z), room.y / std::min(size.x, size.y + size.z));
        std::vector<double> scales = standardScales(std::min(most, options_.scale.value_or(most)), subject.solid.units);
        scales.insert(scales.begin(), options_.scale && *options_.scale <= most ? 1 : 0, options_.scale.value_or(0));
        return scales;
    }

    Options options_;
    io::Warnings* warnings_;
    std::vector<io::Page> pages_;
    std::vector<TitleBlock> blocks_;
    std::set<model::ConstraintId> shown_;
};

std::string detailsOf(const Part& part, const model::Document& solid) {
    const Part::Member& first = part.members[0];
    const std::string& material = first.body.look.material;
    return !first.body.isClosed() ? "Not a closed body"
                                  : fmt::format("Make {} from {}{}", part.members.size(),
                                                workshop::sizeText(solid, first.stock.sortedSize()),
                                                material.empty() ? "" : ", " + material);
}

/// The largest of 1, 2 and 5 times a power of ten that is not above it.
double roundScale(double most) {
    const double decade = std::pow(10, std::floor(std::log10(std::clamp(most, 1e-12, 1e9))));
    return decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
}

} // namespace

std::vector<io::Page> drawSheets(TrueSolid whole, const std::string& title, const Options& options,
                                 io::Warnings& warnings) {
    requireEdges(whole);
    recogniseCurves(whole);
    const model::Document& solid = whole.solid;
    const Parameters parameters = parametersOf(solid);
    const std::vector<Part> parts = partsOf(whole);
    if (parts.size() > mostParts) {
        throw model::InputError(
            fmt::format("the model has {} distinct bodies, and a drawing can have {}", parts.size(), mostParts));
    }
    std::vector<model::FaceId> faces;
    std::ranges::transform(solid.faces, std::back_inserter(faces), &model::Face::id);
    const Subject all = subjectOf(whole, workshop::stockOf(solid, faces), parameters.lengths);
    TitleBlock first{.title = title};
    addNote("Parameters", parameters.texts, first.notes);
    Binder binder(options, warnings);
    if (parts.size() < 2 && (parts.empty() || parts[0].members.size() == 1)) {
        first.details = parts.empty() ? "" : detailsOf(parts[0], solid);
        binder.addSheet(all, first, true);
        return binder.bound(solid);
    }
    std::map<std::string, std::size_t> items;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        std::ranges::for_each(parts[i].names(), [&](const std::string& name) { items[name] = i + 1; });
    }
    binder.addTable(drawCutTable(solid, sizeOf(options.paper), items), {title, "Cut list"});
    for (std::size_t i = 0; i < parts.size(); ++i) {
        binder.addSheet(
            subjectOf(whole, parts[i], parameters.lengths),
            {fmt::format("Part {}: {}", i + 1, workshop::namesOf(parts[i].names())), detailsOf(parts[i], solid)},
            false);
    }
    first.details = "Assembly";

    binder.addSheet(all, first, true, parts);
    return binder.bound(solid);
}

std::vector<io::Page> drawCutList(const model::Document& solid, const std::string& title, io::Paper paper) {
    std::vector<io::Page> pages = drawCutTable(solid, {sizeOf(paper).y, sizeOf(paper).x}, {});
    frameAll(std::vector(pages.size(), TitleBlock{title, "Cut list"}), solid, pages);
    return pages;
}

io::Page drawView(const TrueSolid& whole, const model::View& view, const std::string& title, const Options& options) {
    requireEdges(whole);
    constexpr double margin = 10;
    const Subject subject = subjectOf(whole, workshop::Stock{}, {});
    Dimensions dimensions = givenDimensions(subject);
    View only{figureOf(subject, view, true)};
    std::vector<std::string> notes = parametersOf(whole.solid).texts;
    std::ranges::move(shareOut(dimensions, subject.tolerance(), {&only, 1}), std::back_inserter(notes));
    io::Page page{.size = sizeOf(options.paper)};
    const Vec2 room = page.size - Vec2{2 * margin + 42, 2 * margin + 58};
    const Vec3 size = millimetresIn(whole.solid.units) * (only.figure.bounds.high - only.figure.bounds.low);
    const double most = std::min(room.x / size.x, room.y / size.y);
    const double scale = options.scale && *options.scale <= most ? *options.scale : roundScale(most);
    View::Drawn drawn = only.draw(scale * millimetresIn(whole.solid.units));
    page.add(drawn.page, 0.5 * page.size + Vec2{0, 8} - drawn.bounds.centre().xy());
    drawn.shown.merge(dimensions.shown);
    std::ranges::move(unshownOf(whole.solid, drawn.shown, false), std::back_inserter(notes));
    std::vector<std::string> lines =
        io::wrapped(fmt::format("{}", fmt::join(notes, "; ")), page.size.x - 2 * margin - 20);
    if (lines.size() > 3) {
        lines.resize(3);
        lines.back() += " and more";
    }
    lines.push_back(fmt::format("{}    Scale {}    {}", title, workshop::scaleText(scale), unitsNote(whole.solid)));
    for (std::size_t i = 0; i < lines.size(); ++i) {
        page.texts.push_back({{margin, margin + 4 * static_cast<double>(lines.size() - 1 - i)}, lines[i], false});
    }
    return page;
}

io::Page drawFullSize(const TrueSolid& whole, const model::View& view) {
    requireEdges(whole);
    const Subject subject = subjectOf(whole, workshop::Stock{}, {});
    View only{figureOf(subject, view, true)};
    shareOut({.callouts = givenDimensions(subject).callouts}, subject.tolerance(), {&only, 1});
    return only.draw(millimetresIn(whole.solid.units)).page;
}

} // namespace knarr::sheet
