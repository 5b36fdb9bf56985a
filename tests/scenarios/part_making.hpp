#pragma once

#include "io/formats.hpp"
#include "model/bodies.hpp"
#include "scenarios/scenario.hpp"

#include <QTabBar>
#include <QTableView>

namespace knarr::test {

/// For scenarios that sketch on the finished solid and push.
class Making : public Scenario {
protected:
    void circle(const Vec3& centre, const std::string& diameter) {
        press(Qt::Key_A);
        click(centre);
        enter(diameter);
    }

    void push(const Vec3& grip, const Vec3& way, const std::string& distance) {
        press(Qt::Key_P);
        click(grip);
        hover(grip + way);
        enter(distance);
    }

    void showPane(int tab) {
        for (QTabBar* tabs : window->findChildren<QTabBar*>()) {
            if (tabs->isVisible()) {
                clickOn(*tabs, tabs->tabRect(tab).center());
            }
        }
    }

    void clickCell(const QString& name, int column) {
        auto& table = widget<QTableView>("values");
        if (!table.isVisible()) {
            showPane(0);
        }
        const QModelIndex cell = table.model()
                                     ->match(table.model()->index(0, 0), Qt::DisplayRole, name, 1, Qt::MatchFixedString)
                                     .at(0)
                                     .siblingAtColumn(column);
        table.scrollTo(cell);
        clickOn(*table.viewport(), table.visualRect(cell).center());
    }

    void editCell(const QString& name, int column, const std::string& text) {
        clickCell(name, column);
        press(Qt::Key_F2);
        enter(text);
    }

    void setValue(const QString& name, const std::string& text) { editCell(name, 1, text); }
    void renameValue(const QString& name, const std::string& text) { editCell(name, 0, text); }

    /// Closed and valid as it would be exported, with no failed step, and with this true volume.
    ::testing::AssertionResult hasVolume(double volume, std::size_t bodies = 1) {
        construct::Evaluator evaluator;
        const construct::Built built = build(document(), evaluator, construct::finenessForExport(document()));
        const Document solid = construct::realised(document(), built);
        const std::vector<model::Defect> defects = findDefects(solid);
        return ::testing::AssertionResult(built.problems.empty() && defects.empty() &&
                                          model::Topology(solid).isClosed() && bodiesOf(solid).size() == bodies &&
                                          std::abs(built.volume() - volume) <= 2e-5 * volume)
               << "volume " << built.volume() << " for " << volume << ", " << bodiesOf(solid).size() << " bodies; "
               << (defects.empty() ? "" : describe(defects[0]))
               << (built.problems.empty() ? "" : built.problems[0].text)
               << (editor().messages.notice() ? editor().messages.notice()->text : "");
    }

    bool hasCornerAt(const Vec3& point) {
        const Document& solid = editor().built()->solid;
        return std::ranges::any_of(solid.edges, [&](const model::Edge& edge) {
            return std::ranges::any_of(edge.ends,
                                       [&](model::VertexId end) { return distance(solid.at(end), point) < 1e-6; });
        });
    }

    /// Beside the pictures, from where the examples are taken.
    void keep(const std::string& name) {
        picture(name);
        if (const QString pictures = qEnvironmentVariable("KNARR_PICTURES"); !pictures.isEmpty()) {
            io::save(document(), pictures.toStdString() + '/' + name + ".knarr");
        }
    }

    /// From `-reach` to `reach`.
    static double integral(const std::function<double(double)>& slice, double reach) {
        constexpr int count = 20'000;
        double sum = 0;
        for (int i = 0; i < count; ++i) {
            sum += slice(reach * ((2 * i + 1.0) / count - 1)) * 2 * reach / count;
        }
        return sum;
    }
};

} // namespace knarr::test
