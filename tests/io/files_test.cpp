#include "io/support/files.hpp"

#include "io/reading.hpp"

#include <csignal>
#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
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

/// The owner, the group and the permissions.
std::array<unsigned, 3> accessOf(const std::string& path) {
    struct stat status {};
    stat(path.c_str(), &status);
    return {status.st_uid, status.st_gid, status.st_mode & 0777U};
}

/// Ends the process, since it cannot become root again.
[[noreturn]] void writeAsUser(const std::string& path, uid_t user, gid_t otherGroup) {
    if (setgroups(1, &otherGroup) != 0 || setgid(user) != 0 || setuid(user) != 0) {
        std::_Exit(1);
    }
    writeAtomically(path, "new");
    std::_Exit(0);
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

TEST(Files, SavingKeepsTheGroupAndWhereAllowedTheOwner) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "only root can make files of other users";
    }
    const ScratchFolder folder;
    fs::permissions(folder.path(), fs::perms::all);
    const std::string path = folder.write("a", "old");
    ASSERT_EQ(chown(path.c_str(), 1001, 2001), 0);
    fs::permissions(path, fs::perms{0664});
    writeAtomically(path, "root's");
    EXPECT_EQ(accessOf(path), (std::array{1001U, 2001U, 0664U}));

    EXPECT_EXIT(writeAsUser(path, 1002, 2001), ::testing::ExitedWithCode(0), "");
    EXPECT_EQ(accessOf(path), (std::array{1002U, 2001U, 0664U})) << "a colleague in the group";

    EXPECT_EXIT(writeAsUser(path, 1002, 2002), ::testing::ExitedWithCode(0), "");
    EXPECT_EQ(accessOf(path), (std::array{1002U, 1002U, 0644U})) << "the owner, who has left the group";
}

TEST(Files, SavingFollowsDanglingLinksFromWhereEachLies) {
    const ScratchFolder folder;
    fs::create_directory(folder / "deep");
    fs::create_symlink("deep/second", folder / "first");
    fs::create_symlink("real", folder / "deep/second");
    writeAtomically(folder / "first", "new");
    EXPECT_EQ(folder.read("deep/real"), "new");
    EXPECT_TRUE(fs::is_symlink(folder / "first") && fs::is_symlink(folder / "deep/second"));
}

TEST(Files, ALinkThatLeadsNowhereIsRefusedAndStays) {
    const ScratchFolder folder;
    fs::create_symlink("loop", folder / "loop");
    fs::create_symlink("unmounted/a", folder / "far");
    EXPECT_TRUE(refuses([&] { writeAtomically(folder / "loop", "new"); }, "symbolic links"));
    EXPECT_TRUE(refuses([&] { writeAtomically(folder / "far", "new"); }, "No such file or directory"));
    EXPECT_TRUE(fs::is_symlink(folder / "loop") && fs::is_symlink(folder / "far"));
}

TEST(Files, AnyNameWillDoAndFoldersAreRefused) {
    const ScratchFolder folder;
    save(lBlock(), folder / "W\xFCrfel 立方.KNARR");
    EXPECT_EQ(load(folder / "W\xFCrfel 立方.KNARR").document, lBlock());
    EXPECT_TRUE(refuses([&] { (void)load(folder.path()); }, "is a folder"));
    EXPECT_TRUE(refuses([&] { save(lBlock(), folder / "none/a.knarr"); }, "No such file or directory"));
}

} // namespace knarr::io
