#include "helper/kernel_requests.hpp"
#include "helper/process_pool.hpp"
#include "support/checks.hpp"
#include "support/scratch_folder.hpp"

#include <csignal>

namespace knarr::helper {

using namespace test;

namespace {

bool writesALine(ProcessPool& pool) {
    const WriteStep request{.tolerance = 1e-7, .lines = {{Vec3{120, 0, 0}, Vec3{}}}};
    return says(pool.ask(request).value_or(""), "PARAMETER_VALUE(120.)");
}

} // namespace

TEST(ProcessPool, OneProcessServesRequestAfterRequest) {
    ProcessPool pool(besideProgram("knarr-kernel"));
    EXPECT_TRUE(pool.idleProcesses().empty());
    EXPECT_TRUE(writesALine(pool));
    const std::vector<pid_t> first = pool.idleProcesses();
    ASSERT_EQ(first.size(), 1);
    EXPECT_TRUE(writesALine(pool));
    EXPECT_EQ(pool.idleProcesses(), first);
}

TEST(ProcessPool, AProcessThatHasDiedIsReplaced) {
    ProcessPool pool(besideProgram("knarr-kernel"));
    ASSERT_TRUE(writesALine(pool));
    const pid_t first = pool.idleProcesses().at(0);
    kill(first, SIGKILL);
    EXPECT_TRUE(writesALine(pool));
    EXPECT_NE(pool.idleProcesses().at(0), first);
}

TEST(ProcessPool, ARequestThatEndsTheProcessHasNoAnswerAndHarmsNoOther) {
    ProcessPool pool(besideProgram("knarr-kernel"));
    EXPECT_FALSE(pool.ask(WriteStep{.lines = {{Vec3{}, Vec3{}}}}));
    EXPECT_TRUE(writesALine(pool));
}

TEST(ProcessPool, AMissingProgramIsNamed) {
    const ScratchFolder folder;
    ProcessPool pool(folder / "absent");
    EXPECT_TRUE(refuses([&] { writesALine(pool); }, "absent cannot be started"));
}

} // namespace knarr::helper
