#include "io/reading.hpp"
#include "sheet/sheet.hpp"

#include <cstdio>

namespace knarr::test {
namespace {

/// Exports are checked by programs that share no code with Knarr.
class IndependentReaders : public ::testing::Test {
protected:
    /// Writes the document to `name`, and returns what the command prints when it is run beside it.
    std::string reportOn(const Document& document, const std::string& name, const std::string& command) {
        sheet::exportTo(document, folder / name);
        const std::unique_ptr<FILE, int (*)(FILE*)> pipe(
            popen(("cd '" + folder.path().string() + "' && " + command + " 2>&1").c_str(), "r"), pclose);
        std::string text;
        for (int letter = 0; (letter = std::fgetc(pipe.get())) != EOF;) {
            text += letter == ' ' && text.ends_with(' ') ? "" : std::string(1, static_cast<char>(letter));
        }
        return text;
    }

    ScratchFolder folder;
    Document flange = io::load(KNARR_SOURCE_DIR "/resources/examples/flange.knarr").document;
};

} // namespace

TEST_F(IndependentReaders, AdmeshFindsTheStlWatertight) {
    const std::string report = reportOn(flange, "a.stl", "admesh a.stl");
    for (const char* words : {"Total disconnected facets : 0 0", "Number of parts : 1 Volume : 31161.4",
                              "Facets reversed : 0", "Normals fixed : 0"}) {
        EXPECT_TRUE(says(report, words));
    }
}

TEST_F(IndependentReaders, EzdxfAuditsTheDxfAndFindsItsVolume) {
    folder.write("check.py", R"(import ezdxf
drawing = ezdxf.readfile("a.dxf")
volume = sum(face[0].dot(face[1].cross(face[2])) for face in drawing.modelspace()) / 6
print(f"errors {len(drawing.audit().errors)}, unit {drawing.header['$INSUNITS']}, volume {volume:.1f}"))");
    EXPECT_TRUE(says(reportOn(flange, "a.dxf", "/usr/bin/python3 check.py"), "errors 0, unit 4, volume 31161.4"));
}

TEST_F(IndependentReaders, PopplerFindsNamesAsTextOnA4) {
    flange.parameters.push_back({"Größe_ж", "7"});
    const std::string report = reportOn(flange, "a <b>.pdf", "pdfinfo *.pdf && pdftotext *.pdf -");
    for (const char* words : {"(A4)", "a <b>", "Scale 1:2", "width = 80", "Größe_ж = 7"}) {
        EXPECT_TRUE(says(report, words));
    }
}

TEST(Sheet, IsToScaleWithHiddenLinesDashedAndNamesEscaped) {
    const ScratchFolder folder;
    const Document block = io::load(KNARR_SOURCE_DIR "/resources/examples/slotted-block.knarr").document;
    const io::Page page = sheet::drawSheet(block, model::View{{1, 0, 0}, {0, 0, 1}}, "block");
    const auto lengthIn = [&](io::Page::Pen pen) {
        double longest = 0;
        std::ranges::for_each(page.lines, [&](const auto& line) {
            longest = std::max(longest, line.pen == pen ? distance(line.from, line.to) : 0);
        });
        return longest;
    };
    EXPECT_TRUE(says(page.texts.at(3).text, "Scale 2:1"));
    EXPECT_NEAR(lengthIn(io::Page::Pen::visible), 120, 1e-9);
    EXPECT_NEAR(lengthIn(io::Page::Pen::hidden), 120, 1e-9) << "the slot's floor";
    sheet::exportTo(block, folder / "<a&b>.svg");
    EXPECT_TRUE(says(folder.read("<a&b>.svg"), "&lt;a&amp;b&gt;"));
    EXPECT_GT(io::load(folder / "<a&b>.svg").document.edges.size(), 40);
}

} // namespace knarr::test
