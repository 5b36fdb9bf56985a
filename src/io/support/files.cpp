#include "io/support/files.hpp"

#include "io/support/limits.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

#include <atomic>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

// System calls, not QSaveFile: Qt cannot name a file whose name is not valid UTF-8.
namespace knarr::io {
namespace {

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number_ >= 0) {
            close(number_);
        }
    }
    [[nodiscard]] int get() const { return number_; }

private:
    int number_;
};

std::string lastCause() {
    return std::generic_category().message(errno);
}

bool writeAll(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
    return true;
}

/// Where the links lead, whether or not a file is there yet.
std::filesystem::path endOfLinks(std::filesystem::path path) {
    constexpr int mostLinks = 40;
    for (int count = 0; count < mostLinks; ++count) {
        std::error_code notALink;
        const std::filesystem::path next = std::filesystem::read_symlink(path, notALink);
        if (notALink) {
            break;
        }
        path = path.parent_path() / next;
    }
    return path;
}

/// Gives the new file the old one's owner, group, permissions and access list, as far as this user may.
void inheritAccess(int file, const std::filesystem::path& oldPath, const struct stat& old) {
    constexpr const char* accessList = "system.posix_acl_access";
    std::string list(std::size_t{1} << 16U, '\0');
    if (const ssize_t size = getxattr(oldPath.c_str(), accessList, list.data(), list.size()); size > 0) {
        fsetxattr(file, accessList, list.data(), static_cast<std::size_t>(size), 0);
    } else {
        fremovexattr(file, accessList);
    }
    const bool keepsGroup =
        fchown(file, old.st_uid, old.st_gid) == 0 || fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
    // Another group must not come by rights that were meant for the old one.
    const mode_t allowed = keepsGroup ? 0777U : 0707U | ((old.st_mode & 07U) << 3U);
    fchmod(file, old.st_mode & allowed);
}

} // namespace

std::string readBytes(const std::filesystem::path& path) {
    // Without O_NONBLOCK, opening a pipe that nobody writes to would hang.
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    struct stat status {};
    if (file.get() < 0 || fstat(file.get(), &status) != 0) {
        throw model::InputError("cannot be read: " + lastCause());
    }
    if (!S_ISREG(status.st_mode)) {
        throw model::InputError(S_ISDIR(status.st_mode) ? "is a folder, not a file" : "is not an ordinary file");
    }
    if (static_cast<std::size_t>(status.st_size) > limits::fileBytes) {
        throw model::InputError(fmt::format("is larger than the limit of {} MiB", limits::fileBytes >> 20U));
    }
    std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count = read(file.get(), bytes.data() + done, bytes.size() - done);
        if (count < 0 && errno != EINTR) {
            throw model::InputError("cannot be read: " + lastCause());
        }
        bytes.resize(count == 0 ? done : bytes.size());
        done += count < 0 ? 0 : static_cast<std::size_t>(count);
    }
    return bytes;
}

std::optional<Fingerprint> fingerprintOf(const std::filesystem::path& path) {
    try {
        return std::hash<std::string>{}(readBytes(path));
    } catch (const model::InputError&) {
        return std::nullopt;
    }
}

void writeAtomically(const std::filesystem::path& path, std::string_view bytes) {
    struct stat old {};
    const bool replaces = stat(path.c_str(), &old) == 0;
    // Such as a loop of links, or one that the system forbids this user to follow.
    if (!replaces && errno != ENOENT) {
        throw model::InputError("cannot be written: " + lastCause());
    }
    const std::filesystem::path target = endOfLinks(path);
    const auto refuse = [&](const std::string& cause) {
        return model::InputError(
            fmt::format("cannot be written: {}{}", cause, replaces ? ". The earlier file is unchanged" : ""));
    };
    if (replaces && !S_ISREG(old.st_mode)) {
        throw model::InputError("cannot be written: it is not an ordinary file");
    }
    if (replaces && access(target.c_str(), W_OK) != 0) {
        throw refuse(lastCause());
    }
    static std::atomic<unsigned> serial = 0;
    const std::filesystem::path folder = target.has_parent_path() ? target.parent_path() : ".";
    const std::filesystem::path temporary = folder / fmt::format(".knarr-{}-{}.tmp", getpid(), serial++);
    unlink(temporary.c_str());
    const Descriptor file(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666));
    if (file.get() < 0) {
        throw refuse(lastCause());
    }
    if (replaces) {
        inheritAccess(file.get(), target, old);
    }
    if (!writeAll(file.get(), bytes) || fsync(file.get()) != 0 || rename(temporary.c_str(), target.c_str()) != 0) {
        const std::string cause = lastCause();
        unlink(temporary.c_str());
        throw refuse(cause);
    }
    fsync(Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)).get());
}

} // namespace knarr::io
