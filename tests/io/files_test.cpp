#include "io/files.hpp"

#include "io/reading.hpp"

#include <csignal>
#include <sys/resource.h>
#include <unistd.h>

namespace knarr::io {

using namespace test;
namespace fs = std::filesystem;

namespace {

void limitFileSize(rlim_t bytes) {
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = std::min(bytes, limit.rlim_max);
    setrlimit(RLIMIT_FSIZE, &limit);
}

} // namespace

TEST(Files, AWriteThatRunsOutOfRoomLeavesTheOldFileAndNoLitter) {
    const ScratchFolder folder;
    const std::string path = folder.write("a.knarr", "earlier work");
    std::signal(SIGXFSZ, SIG_IGN);
    limitFileSize(100);
    const ::testing::AssertionResult refused = refuses([&] { save(lBlock(), path); }, "The earlier file is unchanged");
    limitFileSize(RLIM_INFINITY);
    std::signal(SIGXFSZ, SIG_DFL);
    EXPECT_TRUE(refused);
    EXPECT_EQ(folder.read("a.knarr"), "earlier work");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, AKillInTheMiddleOfAWriteLeavesTheOldFile) {
    const ScratchFolder folder;
    const std::string path = folder.write("a.knarr", "earlier work");
    EXPECT_EXIT((std::signal(SIGXFSZ, [](int) { std::raise(SIGKILL); }), limitFileSize(100), save(lBlock(), path)),
                ::testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(folder.read("a.knarr"), "earlier work");
}

TEST(Files, AReadOnlyFolderLeavesTheOldFileAndSaysSo) {
    const ScratchFolder folder;
    const std::string path = folder.write("a.knarr", "earlier work");
    fs::permissions(path, fs::perms::all);
    fs::permissions(folder.path(), fs::perms{0555});
    // Root may write anywhere, so it acts as nobody for a moment.
    const uid_t self = geteuid();
    ASSERT_EQ(seteuid(self == 0 ? 65534 : self), 0);
    const ::testing::AssertionResult refused =
        refuses([&] { save(lBlock(), path); }, "Permission denied. The earlier file is unchanged");
    ASSERT_EQ(seteuid(self), 0);
    fs::permissions(folder.path(), fs::perms::owner_all);
    EXPECT_TRUE(refused);
    EXPECT_EQ(folder.read("a.knarr"), "earlier work");
}

TEST(Files, SavingKeepsLinksAndPermissions) {
    const ScratchFolder folder;
    const std::string real = folder.write("real", "old");
    fs::permissions(real, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(real, folder / "link");
    writeAtomically(folder / "link", "new");
    EXPECT_TRUE(fs::is_symlink(folder / "link"));
    EXPECT_EQ(folder.read("real"), "new");
    EXPECT_EQ(fs::status(real).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST(Files, AnyNameWillDoAndFoldersAreRefused) {
    const ScratchFolder folder;
    save(lBlock(), folder / "W\xFCrfel 立方.KNARR");
    EXPECT_EQ(load(folder / "W\xFCrfel 立方.KNARR").document, lBlock());
    EXPECT_TRUE(refuses([&] { (void)load(folder.path()); }, "is a folder"));
    EXPECT_TRUE(refuses([&] { save(lBlock(), folder / "none/a.knarr"); }, "No such file or directory"));
}

} // namespace knarr::io
