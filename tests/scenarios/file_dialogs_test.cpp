// These run twice: with Qt's dialogs, and with GNOME's.
#include "io/formats.hpp"
#include "scenarios/scenario.hpp"

namespace knarr::test {
namespace {

class FileDialogs : public Scenario {
protected:
    void answerWithKind(const std::string& name, const std::string& kind) {
        onFileDialog([this, name, kind](FileChooser& chooser) {
            chooser.name(folder / name);
            chooser.chooseKind(kind);
            chooser.accept();
        });
    }

    /// Picks a file of that name, after checking that it is listed and another is not.
    void answerWithListed(const std::string& name) {
        onFileDialog([this, name](FileChooser& chooser) {
            EXPECT_TRUE(chooser.lists(folder / name)) << name;
            EXPECT_FALSE(chooser.lists(folder / "notes.txt"));
            chooser.name(folder / name);
            chooser.accept();
        });
    }

    [[nodiscard]] std::set<std::string> filesWritten() const {
        std::set<std::string> names;
        for (const std::filesystem::path& path : std::filesystem::directory_iterator(folder.path())) {
            names.insert(path.filename());
        }
        return names;
    }
};

} // namespace

TEST_F(FileDialogs, ANameWithoutAnExtensionGetsOneThoughItHasADot) {
    for (const std::string name : {"plain", "shelf-v1.2"}) {
        for (const char* command : {"export", "export-view", "export-picture", "save-as"}) {
            answerFileDialog(folder / name);
            choose(command);
        }
    }
    EXPECT_EQ(filesWritten(),
              (std::set<std::string>{"plain.stl", "plain.svg", "plain.png", "plain.knarr", "shelf-v1.2.stl",
                                     "shelf-v1.2.svg", "shelf-v1.2.png", "shelf-v1.2.knarr"}));
    EXPECT_TRUE(isSolid(io::load(folder / "shelf-v1.2.stl").document, 6, 1e6));
}

TEST_F(FileDialogs, TheChosenKindGivesTheExtensionUnlessOneIsTyped) {
    answerWithKind("shelf-v1.2", "STEP");
    choose("export");
    answerFileDialog(folder / "typed.OBJ");
    choose("export");
    answerFileDialog(folder / "dot.");
    choose("export");
    EXPECT_EQ(filesWritten(), (std::set<std::string>{"shelf-v1.2.step", "typed.OBJ", "dot.stl"}));
    EXPECT_TRUE(isSolid(io::load(folder / "shelf-v1.2.step").document, 6, 1e6));
    EXPECT_TRUE(isSolid(io::load(folder / "typed.OBJ").document, 6, 1e6));
}

TEST_F(FileDialogs, TheSuggestionLiesBesideTheDocumentAndKeepsItsWholeName) {
    io::save(document(), folder / "shelf-v1.2.knarr");
    restart(folder / "shelf-v1.2.knarr");
    onFileDialog([](FileChooser& chooser) {
        chooser.chooseKind("3MF");
        chooser.accept();
    });
    choose("export");
    EXPECT_EQ(filesWritten(), (std::set<std::string>{"shelf-v1.2.knarr", "shelf-v1.2.3mf"}));
}

TEST_F(FileDialogs, NothingIsReplacedWithoutOneQuestion) {
    for (const auto& [command, file] : std::map<std::string, std::string>{
             {"export", "a.stl"}, {"export-view", "a.svg"}, {"export-picture", "a.png"}, {"save-as", "a.knarr"}}) {
        for (const std::string& typed : {std::string("a"), file}) {
            folder.write(file, "precious");
            answerFileDialog(folder / typed);
            answerQuestion("Cancel");
            onFileDialog([](FileChooser& chooser) { chooser.cancel(); });
            choose(command);
            EXPECT_EQ(folder.read(file), "precious") << typed;
            answerFileDialog(folder / typed);
            answerQuestion("Replace");
            choose(command);
            EXPECT_NE(folder.read(file), "precious") << typed;
        }
    }
}

TEST_F(FileDialogs, AfterDecliningToReplaceTheKindIsStillChosen) {
    folder.write("a.off", "precious");
    answerWithKind("a", "OFF");
    answerQuestion("Cancel");
    answerFileDialog(folder / "b");
    choose("export");
    EXPECT_EQ(folder.read("a.off"), "precious");
    EXPECT_TRUE(isSolid(io::load(folder / "b.off").document, 6, 1e6));
}

TEST_F(FileDialogs, FilesAreListedInAnyLetterCase) {
    io::save(prism({{0, 0}, {4, 0}, {0, 3}}, 2), folder / "UPPER.STL");
    answerWithListed("UPPER.STL");
    choose("open");
    EXPECT_TRUE(isSolid(document(), 5, 12));

    std::filesystem::copy_file(KNARR_SOURCE_DIR "/tests/samples/version-1-parts.knarr", folder / "Parts.Knarr");
    answerWithListed("Parts.Knarr");
    choose("load-parts");
    EXPECT_FALSE(document().recipe.schemes.empty());

    ASSERT_TRUE(image().save(gui::toQt(folder / "IMG_1.JPG")));
    answerWithListed("IMG_1.JPG");
    choose("photo");
    EXPECT_NE(editor().settings.photo, nullptr);
}

} // namespace knarr::test
