#include "io/drawings/dxf.hpp"

#include "io/drawings/dxf_entities.hpp"
#include "io/drawings/dxf_level.hpp"
#include "io/drawings/dxf_writer.hpp"
#include "io/meshes/mesh.hpp"
#include "io/support/limits.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

using Records = std::span<const DxfRecord>;

class DxfReader {
public:
    DxfReader(std::string_view text, const ImportOptions& options)
        : records_(readDxfRecords(text)), options_(options), soup_{.millimetresPerUnit = millimetresIn(options.units),
                                                                   .indexed = false,
                                                                   .leastFacets = options.leastFacets} {}

    Import run() {
        Records entities;
        for (auto record = records_.cbegin(); record != records_.cend(); ++record) {
            if (record->type == "section" && record->name(2) == "entities") {
                entities = recordsUpTo(record, "endsec");
            } else if (record->type == "block") {
                Block& block = blocks_[record->name(2)];
                block.base = record->point(10);
                block.entities = recordsUpTo(record, "endblk");
            } else {
                noteSetting(*record);
            }
        }
        if (expansionOf(entities, 0) > limits::entities) {
            throw model::InputError(
                fmt::format("its blocks expand to more than the limit of {} entities", limits::entities));
        }
        add(entities, {});
        if (soup_.points.empty()) {
            const std::vector<std::string> notes = soup_.notes.lines();
            throw model::InputError("it has no lines or faces in model space" +
                                    (notes.empty() ? "" : ". " + notes.front()));
        }
        levelIfFlat(soup_);
        return assemble(std::move(soup_), options_);
    }

private:
    struct Block {
        Vec3 base;
        Records entities;
        std::optional<double> expansion;
    };
    struct Layer {
        std::string lineType;
        bool isOff = false, isFrozen = false;
    };
    /// What a block reference hands down to its entities.
    struct Context {
        Affine place;
        std::string layer = "0", lineType;
    };

    /// Moves `record` on to the end marker.
    Records recordsUpTo(std::vector<DxfRecord>::const_iterator& record, std::string_view marker) const {
        const auto first = record + 1;
        const auto end = std::ranges::find(first, records_.end(), marker, &DxfRecord::type);
        if (end == records_.end()) {
            record->fail("it is never closed: the file is cut short");
        }
        record = end;
        return {first, end};
    }

    void noteSetting(const DxfRecord& record) {
        constexpr std::array<double, 25> millimetres{
            0,         25.4,         304.8,      1609344,        1,
            10,        1e3,          1e6,        25.4e-6,        25.4e-3,
            914.4,     1e-7,         1e-6,       1e-3,           100,
            1e4,       1e5,          1e12,       1.495978707e14, 9.4607e18,
            3.0857e19, 1.2e6 / 3937, 1e5 / 3937, 3.6e6 / 3937,   6.336e9 / 3937};
        if (record.type == "ltype") {
            dashedTypes_[record.name(2)] =
                std::ranges::any_of(record.numbers(49), [](double length) { return length < 0; });
        } else if (record.type == "layer") {
            layers_[record.name(2)] = {record.name(6), record.whole(62) < 0, record.hasFlag(1)};
        }
        for (std::size_t i = 1; record.type == "section" && i < record.tags.size(); ++i) {
            if (record.tags[i - 1].code == 9 && lowerCase(record.tags[i - 1].value) == "$insunits") {
                const double code = record.numberOf(record.tags[i]);
                soup_.millimetresPerUnit = code >= 1 && code < millimetres.size()
                                               ? millimetres.at(static_cast<std::size_t>(code))
                                               : soup_.millimetresPerUnit;
            }
        }
    }

    static std::array<long, 2> gridOf(const DxfRecord& insert) {
        return {std::max(insert.whole(70), 1L), std::max(insert.whole(71), 1L)};
    }

    double expansionOf(Records entities, std::size_t depth) {
        double total = 1;
        for (const DxfRecord& entity : entities) {
            const auto block = entity.type == "insert" ? blocks_.find(entity.name(2)) : blocks_.end();
            total += 1 + static_cast<double>(entity.tags.size()) / 16;
            if (block == blocks_.end()) {
                continue;
            }
            if (depth >= limits::nesting) {
                entity.fail(fmt::format("the block \"{}\" contains itself, or is nested deeper than the limit of {}",
                                        excerpt(block->first), limits::nesting));
            }
            std::optional<double>& known = block->second.expansion;
            known = known ? *known : expansionOf(block->second.entities, depth + 1);
            total += *known * static_cast<double>(gridOf(entity)[0] * gridOf(entity)[1]);
        }
        return total;
    }

    [[nodiscard]] bool isDashed(const std::string& lineType) const {
        const auto isNamed = [&](const char* word) { return lineType.find(word) != std::string::npos; };
        return dashedTypes_.contains(lineType) ? dashedTypes_.at(lineType)
                                               : std::ranges::any_of(std::array{"dash", "hidden", "dot"}, isNamed);
    }

    void insert(const DxfRecord& entity, const Context& inner, std::size_t depth) {
        const auto block = blocks_.find(entity.name(2));
        if (block == blocks_.end() || depth >= limits::nesting) {
            soup_.skipped("reference to a block that is missing or nested too deep");
            return;
        }
        const Affine frame = inner.place * objectCoordinatesOf(entity) * Affine::shift(entity.point(10)) *
                             Affine::rotation(entity.number(50));
        const Affine sized = Affine::scale({entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)}) *
                             Affine::shift(-block->second.base);
        const auto [columns, rows] = gridOf(entity);
        for (long cell = 0; cell < columns * rows; ++cell) {
            const auto [row, column] = std::ldiv(cell, columns);
            const Affine step = Affine::shift(
                {static_cast<double>(column) * entity.number(44), static_cast<double>(row) * entity.number(45), 0});
            add(block->second.entities, {frame * step * sized, inner.layer, inner.lineType}, depth + 1);
        }
    }

    void add(Records entities, const Context& outer, std::size_t depth = 0) {
        for (auto entity = entities.begin(); entity != entities.end();) {
            const auto next = std::find_if(entity + 1, entities.end(),
                                           [](const DxfRecord& record) { return record.type != "vertex"; });
            Context own{outer.place, entity->name(8, "0") == "0" ? outer.layer : entity->name(8),
                        entity->name(6, "bylayer")};
            own.lineType = own.lineType == "byblock"   ? outer.lineType
                           : own.lineType == "bylayer" ? layers_[own.layer].lineType
                                                       : own.lineType;
            // Only freezing a reference's layer hides what its block has on other layers.
            const Layer& layer = layers_[own.layer];
            if (own.layer == lowerCase(layerOfTrueCurves)) {
                soup_.skipped("curve that repeats edges of the faces");
            } else if (entity->whole(67) == 1) {
                soup_.skipped("entity in paper space");
            } else if (layer.isFrozen || (layer.isOff && entity->type != "insert") || entity->whole(60) == 1) {
                soup_.skipped("entity that is switched off", entity->type == "seqend" ? 0 : 1);
            } else if (entity->type == "insert") {
                insert(*entity, own, depth);
            } else if (entity->type != "seqend" &&
                       !addDxfEntity(*entity, {entity + 1, next}, own.place, isDashed(own.lineType), soup_)) {
                soup_.skipped(soup_.notes.skipped.size() < 30 ? fmt::format("\"{}\" entity", excerpt(entity->type))
                                                              : "other entity");
            }
            if (++done_ % 8192 == 0) {
                options_.reached(0.5 *
                                 std::min(1.0, static_cast<double>(done_) / static_cast<double>(records_.size())));
            }
            entity = next;
        }
    }

    std::vector<DxfRecord> records_;
    const ImportOptions& options_;
    Soup soup_;
    std::map<std::string, Block> blocks_;
    std::map<std::string, Layer> layers_;
    std::map<std::string, bool> dashedTypes_;
    std::size_t done_ = 0;
};

} // namespace

Import readDxf(std::string bytes, const ImportOptions& options) {
    if (bytes.starts_with("AutoCAD Binary DXF") || bytes.starts_with("AC10")) {
        throw model::InputError("it is binary DXF or DWG; save it as text (ASCII) DXF");
    }
    const std::string text = decodeText(std::move(bytes));
    return DxfReader(text, options).run();
}

} // namespace knarr::io
