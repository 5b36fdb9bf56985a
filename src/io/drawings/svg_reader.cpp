#include "io/drawings/svg_reader.hpp"

#include "io/drawings/svg_geometry.hpp"
#include "io/drawings/svg_styles.hpp"
#include "io/repair/soup.hpp"
#include "io/support/limits.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

class SvgReader {
public:
    SvgReader(std::string bytes, const ImportOptions& options) : options_(options) {
        std::vector<std::size_t> open;
        std::string css;
        readXml(std::move(bytes), {[&](XmlTag& tag) {
                                       if (!open.empty()) {
                                           nodes_[open.back()].children.push_back(nodes_.size());
                                       }
                                       byId_.emplace('#' + std::string(tag.text("id")), nodes_.size());
                                       open.push_back(nodes_.size());
                                       nodes_.push_back({std::move(tag)});
                                   },
                                   [&] { open.pop_back(); },
                                   [&](std::string_view text) {
                                       css += !open.empty() && nodes_[open.back()].tag.name == "style" ? text : "";
                                   }});
        byId_.erase("#");
        stroked_.skipped("style rule with a complex selector", styles_.add(std::move(css)));
    }

    Import run() {
        if (nodes_.empty() || nodes_[0].tag.name != "svg") {
            throw model::InputError("it is not SVG: its outermost element is not <svg>");
        }
        if (expansionOf(0, 0) > limits::entities) {
            throw model::InputError(
                fmt::format("its <use> elements expand to more than the limit of {} entities", limits::entities));
        }
        const XmlTag& root = nodes_[0].tag;
        const std::vector<double> box = svgNumbers(root, "viewBox");
        const Vec2 natural = box.size() == 4 && box[2] > 0 && box[3] > 0 ? Vec2{box[2], box[3]} : Vec2{};
        const std::optional<double> width = svgLength(root, "width", natural.x);
        const std::optional<double> height = svgLength(root, "height", natural.y);
        const double ratio = natural.x > 0 ? natural.y / natural.x : 1;
        const Vec2 page{width.value_or(height ? *height / ratio : natural.x),
                        height.value_or(width ? *width * ratio : natural.y)};
        visit(0, {Affine::shift({0, page.y, 0}) * Affine::scale({1, -1, 1}), page});
        // Beside strokes, fills are shading. By themselves, their outlines are the drawing.
        Soup& soup = !stroked_.lines.empty() ? stroked_ : !white_.lines.empty() ? white_ : filled_;
        stroked_.skipped("filled shape without a stroke", &soup == &filled_ ? 0 : filledCount_);
        stroked_.skipped("white stroke", &soup == &white_ ? 0 : whiteCount_);
        soup.notes.skipped = std::map(stroked_.notes.skipped);
        if (soup.lines.empty()) {
            throw model::InputError(soup.notes.skipped.contains(unpainted)
                                        ? "none of its shapes has a stroke or a fill, so it shows no lines"
                                        : "it has no paths or shapes");
        }
        soup.millimetresPerUnit = 25.4 / 96;
        soup.indexed = false;
        return assemble(std::move(soup), options_);
    }

private:
    static constexpr const char* unpainted = "shape with neither stroke nor fill";

    struct Node {
        XmlTag tag;
        std::vector<std::size_t> children;
        std::optional<double> expansion;
    };
    struct Context {
        Affine place;
        Vec2 viewport;
        SvgStyle style;
    };

    [[nodiscard]] std::optional<std::size_t> targetOf(const XmlTag& tag) const {
        const auto found = tag.name == "use" ? byId_.find(std::string(tag.text("href"))) : byId_.end();
        return found == byId_.end() ? std::nullopt : std::optional(found->second);
    }

    [[noreturn]] static void refuseDepth(const XmlTag& tag) {
        tag.fail(fmt::format("a <use> refers to itself, or is nested deeper than the limit of {}", limits::nesting));
    }

    double expansionOf(std::size_t place, std::size_t depth) {
        Node& node = nodes_[place];
        if (depth > 2 * limits::nesting) {
            refuseDepth(node.tag);
        }
        if (!node.expansion) {
            const std::optional<std::size_t> target = targetOf(node.tag);
            double total = 1 + static_cast<double>(node.tag.text("d").size() + node.tag.text("points").size()) / 16 +
                           (target ? expansionOf(*target, depth + 1) : 0);
            std::ranges::for_each(node.children, [&](std::size_t child) { total += expansionOf(child, depth + 1); });
            node.expansion = total;
        }
        return *node.expansion;
    }

    /// Fits the element's viewBox, if it has one, into a viewport of that size.
    static void enterViewport(const XmlTag& tag, Vec2 size, Context& context) {
        const std::vector<double> box = svgNumbers(tag, "viewBox");
        context.viewport = size;
        if (box.size() != 4 || box[2] <= 0 || box[3] <= 0) {
            return;
        }
        const auto says = [fitting = tag.text("preserveAspectRatio")](std::string_view word) {
            return fitting.find(word) != std::string_view::npos;
        };
        Vec3 scale{size.x / box[2], size.y / box[3], 1};
        if (!says("none")) {
            scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
        }
        const Vec3 slack{(says("xMin")   ? 0
                          : says("xMax") ? 1
                                         : 0.5) *
                             (size.x - scale.x * box[2]),
                         (says("YMin")   ? 0
                          : says("YMax") ? 1
                                         : 0.5) *
                             (size.y - scale.y * box[3]),
                         0};
        context.place =
            context.place * Affine::shift(slack) * Affine::scale(scale) * Affine::shift({-box[0], -box[1], 0});
        context.viewport = {box[2], box[3]};
    }

    void addShape(std::vector<SvgPath> paths, Context& context) {
        const bool isDashed = hasGaps(context.style["stroke-dasharray"]);
        const bool isStroked = isPainted(context.style, "stroke") && !isZero(context.style, "stroke-width");
        for (const char* marker : {"marker-start", "marker-mid", "marker-end"}) {
            stroked_.skipped("marker", context.style[marker].starts_with("url") ? 1 : 0);
        }
        if (!isStroked && (chain_.back()->name == "line" || !isPainted(context.style, "fill"))) {
            stroked_.skipped(unpainted);
            return;
        }
        // Beside other strokes, white ones are halos around lettering.
        const bool isWhite = isStroked && isStrokedWhite(context.style);
        Soup& soup = isWhite ? white_ : isStroked ? stroked_ : filled_;
        filledCount_ += isStroked ? 0 : 1;
        whiteCount_ += isWhite ? 1 : 0;
        for (SvgPath& path : paths) {
            std::ranges::transform(path.points, path.points.begin(), context.place);
            soup.addPath(path.points, path.closed, isDashed);
            stroked_.skipped("shape of no size", path.points.empty() ? 1 : 0);
            soup.repaired("curve made into facets", path.curved ? 1 : 0);
        }
    }

    /// Whether a <switch> may choose it, for a reader of English that has no extensions.
    static bool isOffered(const XmlTag& tag) {
        return !model::includes(std::array{"title", "desc", "metadata"}, tag.name) &&
               tag.find("requiredExtensions") == nullptr &&
               (tag.find("systemLanguage") == nullptr ||
                tag.text("systemLanguage").find("en") != std::string_view::npos);
    }

    void descend(const Node& node, Context& context) {
        const XmlTag& tag = node.tag;
        const auto pair = [&](const XmlTag& owner, std::string_view x, std::string_view y, Vec2 otherwise) {
            return Vec2{svgLength(owner, x, context.viewport.x).value_or(otherwise.x),
                        svgLength(owner, y, context.viewport.y).value_or(otherwise.y)};
        };
        if (chain_.size() == 1) {
            enterViewport(tag, context.viewport, context);
        } else if (tag.name == "svg" || tag.name == "use" || tag.name == "symbol") {
            const Vec2 corner = pair(tag, "x", "y", {});
            context.place = context.place * Affine::shift({corner.x, corner.y, 0});
            if (tag.name != "use") {
                const XmlTag& parent = *chain_[chain_.size() - 2];
                const Vec2 size = pair(tag, "width", "height", context.viewport);
                enterViewport(tag, parent.name == "use" ? pair(parent, "width", "height", size) : size, context);
            }
        }
        if (tag.name == "switch") {
            const auto chosen =
                std::ranges::find_if(node.children, [&](std::size_t child) { return isOffered(nodes_[child].tag); });
            if (chosen != node.children.end()) {
                visit(*chosen, context);
            }
            stroked_.skipped("other choice of a <switch>",
                             node.children.size() - (chosen != node.children.end() ? 1 : 0));
        } else if (tag.name != "use") {
            std::ranges::for_each(node.children, [&](std::size_t child) { visit(child, context); });
        } else if (const std::optional<std::size_t> target = targetOf(tag)) {
            visit(*target, context);
        } else {
            stroked_.skipped("<use> of something that is not in the file");
        }
    }

    void visit(std::size_t place, Context context) {
        constexpr std::array containers{"svg", "g", "a", "switch", "use", "symbol"};
        constexpr std::array undrawn{"defs",      "style",          "title",          "desc",   "metadata",
                                     "namedview", "linearGradient", "radialGradient", "marker", "clipPath",
                                     "mask",      "pattern",        "filter"};
        const Node& node = nodes_[place];
        const XmlTag& tag = node.tag;
        if (model::includes(undrawn, tag.name) || (tag.name == "symbol" && chain_.back()->name != "use")) {
            return;
        }
        if (chain_.size() > 2 * limits::nesting) {
            refuseDepth(tag);
        }
        if (++visited_ % 8192 == 0) {
            options_.reached(0.5 * static_cast<double>(visited_) / *nodes_[0].expansion);
        }
        chain_.push_back(&tag);
        SvgStyle own = styles_.styleOf(chain_);
        for (const auto& [property, value] : own) {
            if (value != "inherit" && value != "unset") {
                context.style[property] = value;
            }
        }
        context.place = context.place * svgTransform(tag);
        const bool isContainer = model::includes(containers, tag.name);
        stroked_.skipped("clipping", own["clip-path"].starts_with("url") || own["mask"].starts_with("url") ? 1 : 0);
        stroked_.skipped("transform given as a style",
                         own.contains("transform") || own.contains("transform-origin") ? 1 : 0);
        const bool isInvisible = context.style["visibility"] == "hidden" || context.style["visibility"] == "collapse";
        if ((own["display"] == "none" && tag.name != "symbol") || isZero(own, "opacity") ||
            (!isContainer && isInvisible)) {
            stroked_.skipped("element that is not displayed");
        } else if (isContainer) {
            descend(node, context);
        } else if (std::optional<std::vector<SvgPath>> paths =
                       svgOutlines(tag, context.viewport, options_.leastFacets)) {
            addShape(std::move(*paths), context);
        } else {
            stroked_.skipped(stroked_.notes.skipped.size() < 30 ? fmt::format("<{}> element", excerpt(tag.name))
                                                                : "other element");
        }
        chain_.pop_back();
    }

    const ImportOptions& options_;
    std::vector<Node> nodes_;
    std::map<std::string, std::size_t> byId_;
    SvgStyles styles_;
    std::vector<const XmlTag*> chain_;
    Soup stroked_, white_, filled_;
    std::size_t whiteCount_ = 0;
    std::size_t filledCount_ = 0, visited_ = 0;
};

} // namespace

Import readSvg(std::string bytes, const ImportOptions& options) {
    return SvgReader(std::move(bytes), options).run();
}

} // namespace knarr::io
