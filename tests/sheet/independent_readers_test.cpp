#include "exports/exporting.hpp"
#include "exports/for_workshop.hpp"
#include "io/formats.hpp"
#include "io/reading.hpp"
#include "sheet/sheet.hpp"
#include "support/recipes.hpp"

#include <cstdio>
#include <regex>

namespace knarr::test {
namespace {

/// Exports are checked by programs that share no code with Knarr.
class IndependentReaders : public ::testing::Test {
protected:
    /// Writes the document to `name`, and returns what the command prints when it is run beside it.
    std::string reportOn(const Document& document, const std::string& name, const std::string& command) {
        exports::save(document, folder / name);
        return outputOf(command);
    }

    std::string outputOf(const std::string& command) {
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

TEST_F(IndependentReaders, Lib3mfInStrictModeFindsTheMeshManifold) {
    folder.write("check.py", R"(from ctypes import CDLL, byref, c_int, c_void_p
library = CDLL("lib3MF.so.1")
def call(name, kind, *arguments):
    result = kind()
    assert getattr(library, "lib3mf_" + name)(*arguments, byref(result)) == 0, name
    return result
model = call("createmodel", c_void_p)
reader = call("model_queryreader", c_void_p, model, b"3mf")
library.lib3mf_reader_setstrictmodeactive(reader, 1)
status = library.lib3mf_reader_readfromfileutf8(reader, b"a.3mf")
meshes = call("model_getmeshobjects", c_void_p, model)
call("resourceiterator_movenext", c_int, meshes)
mesh = call("resourceiterator_getcurrent", c_void_p, meshes)
print("status", status, "warnings", call("reader_getwarningcount", c_int, reader).value,
      "manifold", call("meshobject_ismanifoldandoriented", c_int, mesh).value))");
    EXPECT_TRUE(says(reportOn(flange, "a.3mf", "/usr/bin/python3 check.py"), "status 0 warnings 0 manifold 1"));
}

TEST_F(IndependentReaders, LibrsvgFindsNamesAsTextOnA4) {
    const std::string report =
        reportOn(flange, "a <b>.svg", "rsvg-convert -f pdf -o a.pdf *.svg && pdfinfo a.pdf && pdftotext a.pdf -");
    for (const char* words : {"(A4)", "a <b>", "width = 80"}) {
        EXPECT_TRUE(says(report, words));
    }
}

TEST_F(IndependentReaders, PopplerFindsNamesAsTextOnA4) {
    flange.parameters.push_back({"Größe_ж", "7"});
    flange.parameters.push_back({"厚さ", "8"});
    const std::string report = reportOn(flange, "a <b>.pdf", "pdfinfo *.pdf && pdftotext *.pdf -");
    for (const char* words : {"(A4)", "a <b>", "Scale 1.5:1", "width = 80", "Größe_ж = 7", "厚さ = 8"}) {
        EXPECT_TRUE(says(report, words));
    }
}

TEST_F(IndependentReaders, PopplerFindsNoTextOverAnother) {
    const std::regex word(R"re(<page |xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">([^<]*))re");
    for (const char* name : {"enclosure", "bookcase"}) {
        const std::string report = reportOn(example(name), "a.pdf", "pdftotext -bbox a.pdf -");
        std::vector<geometry::Box> boxes;
        std::size_t words = 0;
        for (std::sregex_iterator at(report.begin(), report.end(), word); at != std::sregex_iterator(); ++at) {
            if (!(*at)[1].matched) {
                boxes.clear();
                continue;
            }
            const geometry::Box box = geometry::boxAround(
                {Vec2{std::stod((*at)[1]), std::stod((*at)[2])}, Vec2{std::stod((*at)[3]), std::stod((*at)[4])}});
            EXPECT_TRUE(std::ranges::none_of(boxes, [&](auto& other) { return other.overlaps(box); }))
                << name << ": " << (*at)[5];
            boxes.push_back(box);
            ++words;
        }
        EXPECT_GT(words, 60) << name;
    }
}

TEST_F(IndependentReaders, EzdxfFindsTheFlatPartClosedWithItsArcs) {
    Steps steps;
    steps.add("subtract", steps.box({0, 0, 0}, {100, 60, 6}), steps.rod({30, 30, -1}, {0, 0, 1}, 5, 8),
              steps.rod({100, 30, -1}, {0, 0, 1}, 10, 8), steps.box({50, -1, 3.5}, {60, 61, 7}));
    exports::Flats(steps.document(), builtForExport(steps.document())).save(folder / "a.dxf");
    folder.write("check.py", R"(import ezdxf, ezdxf.path, ezdxf.math
drawing = ezdxf.readfile("a.dxf")
print("errors", len(drawing.audit().errors))
for each in drawing.modelspace().query("POLYLINE CIRCLE"):
    path = ezdxf.path.make_path(each)
    print(each.dxf.layer, each.dxftype(), path.is_closed, round(ezdxf.math.area(path.flattening(0.001)))))");
    EXPECT_EQ(outputOf("/usr/bin/python3 check.py"),
              "errors 0\nPOCKET_2_5MM POLYLINE True 600\nCUT CIRCLE True 79\nCUT POLYLINE True 5843\n");
}

TEST(Sheet, IsToScaleWithHiddenLinesDashedAndNamesEscaped) {
    const ScratchFolder folder;
    const Document block = io::load(KNARR_SOURCE_DIR "/resources/examples/slotted-block.knarr").document;
    const io::Page page = sheet::drawView({block}, model::View{{1, 0, 0}, {0, 0, 1}}, "block", {});
    const auto lengthIn = [&](io::Page::Pen pen) {
        double longest = 0;
        std::ranges::for_each(page.lines, [&](const auto& line) {
            longest = std::max(longest, line.pen == pen ? distance(line.from, line.to) : 0);
        });
        return longest;
    };
    EXPECT_TRUE(says(page.texts.back().text, "Scale 2:1"));
    EXPECT_NEAR(lengthIn(io::Page::Pen::visible), 120, 1e-9);
    EXPECT_NEAR(lengthIn(io::Page::Pen::hidden), 120, 1e-9) << "the slot's floor";
    exports::save(block, folder / "<a&b>.svg");
    EXPECT_TRUE(says(folder.read("<a&b>.svg"), "&lt;a&amp;b&gt;"));
    EXPECT_GT(io::load(folder / "<a&b>.svg").document.edges.size(), 40);
}

} // namespace knarr::test
