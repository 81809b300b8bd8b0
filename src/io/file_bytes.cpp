#include "io/file_bytes.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "io/expansion.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot {
namespace {

class OpenFile {
 public:
  OpenFile(const std::filesystem::path& path, int flags)
      : descriptor_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  ~OpenFile() { close(); }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  [[nodiscard]] int descriptor() const { return descriptor_; }
  bool close() { return descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) == 0; }

  bool write_and_close(std::string_view bytes) {
    while (descriptor_ >= 0 && !bytes.empty()) {
      const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) {
        return false;
      }
      bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return close();
  }

 private:
  int descriptor_;
};

[[noreturn]] void refuse_file(const std::filesystem::path& path, std::string_view verb, int code) {
  throw Error(fmt::format("{}: cannot {} it: {}", printable(path.string()), verb,
                          std::generic_category().message(code)));
}

/// Reads to the end. `expected` is the size that the system gave.
std::string read_all(int descriptor, std::size_t expected, const std::filesystem::path& path) {
  // One byte more than the size, so that the end is seen without growing.
  std::string bytes(std::max<std::size_t>(expected + 1, 4096), '\0');
  std::size_t size = 0;
  while (true) {
    if (size == bytes.size()) {
      bytes.resize(2 * size);
    }
    const ssize_t count = ::read(descriptor, &bytes[size], bytes.size() - size);
    if (count == 0) {
      bytes.resize(size);
      return bytes;
    }
    if (count < 0 && errno != EINTR) {
      refuse_file(path, "read", errno);
    }
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
}

std::string read_stored(const std::filesystem::path& path, int descriptor, bool regular_only) {
  struct stat status {};
  if (descriptor < 0 || ::fstat(descriptor, &status) != 0) {
    refuse_file(path, "read", errno);
  }
  // A device may never end, and a pipe that a file names may never start.
  char byte = 0;
  const bool endless =
      S_ISCHR(status.st_mode) && ::isatty(descriptor) == 0 && ::read(descriptor, &byte, 1) != 0;
  if (endless || (regular_only && !S_ISREG(status.st_mode))) {
    throw Error(
        fmt::format("{}: cannot read it: it is not a regular file", printable(path.string())));
  }
  return read_all(descriptor, static_cast<std::size_t>(status.st_size), path);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  std::string bytes = path == "-" ? read_stored(path, STDIN_FILENO, false)
                                  : read_stored(path, OpenFile(path, O_RDONLY).descriptor(), false);
  return is_gzip(bytes) ? gunzip(bytes, path.string()) : std::move(bytes);
}

FileBytes::FileBytes(const std::filesystem::path& path, unsigned threads) {
  if (!read_large(path, threads)) {
    large_.reset();
    small_ = read_bytes(path);
  } else if (is_gzip(view())) {
    small_ = gunzip(view(), path.string());
    large_.reset();
  }
}

/// False for any other file, and for any trouble, which read_bytes() then meets and words.
bool FileBytes::read_large(const std::filesystem::path& path, unsigned threads) {
  constexpr std::size_t part = std::size_t{4} << 20U;
  std::error_code irregular;
  size_ = std::filesystem::file_size(path, irregular);
  if (path == "-" || irregular || size_ < part) {
    return false;
  }
  void* const pages =
      ::mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) {
    return false;
  }
  large_.reset(static_cast<char*>(pages), [size = size_](char* start) { ::munmap(start, size); });
#ifdef MADV_HUGEPAGE
  ::madvise(pages, size_, MADV_HUGEPAGE);
#endif
  const OpenFile file(path, O_RDONLY);
  std::atomic<bool> is_whole = true;
  parallel_ranges(size_, part, threads,
                  [&](std::size_t begin, std::size_t end, unsigned /*worker*/) {
                    const ssize_t count = ::pread(file.descriptor(), large_.get() + begin,
                                                  end - begin, static_cast<off_t>(begin));
                    if (count != static_cast<ssize_t>(end - begin)) {
                      is_whole = false;
                    }
                  });
  char beyond = 0;
  return is_whole && ::pread(file.descriptor(), &beyond, 1, static_cast<off_t>(size_)) == 0;
}

std::string read_referenced_file(const std::filesystem::path& path) {
  return read_stored(path, OpenFile(path, O_RDONLY | O_NONBLOCK).descriptor(), true);
}

std::string content_extension(const std::filesystem::path& path) {
  const bool packed = is_word(path.extension().string(), ".gz");
  return lower_case((packed ? path.stem() : path).extension().string());
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  namespace fs = std::filesystem;
  std::error_code absent;
  const fs::file_status status = fs::status(path, absent);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    // A pipe or a device is written to, never replaced.
    OpenFile stream(path, O_WRONLY);
    if (!stream.write_and_close(bytes)) {
      refuse_file(path, "write", errno);
    }
    return;
  }
  static std::atomic<unsigned> serial = 0;
  const fs::path target = fs::exists(status) ? fs::canonical(path) : path;
  const fs::path draft = target.parent_path() / fmt::format(".poinsot-{}-{}", ::getpid(), serial++);
  OpenFile file(draft, O_WRONLY | O_CREAT | O_EXCL);
  if (file.descriptor() < 0) {
    refuse_file(path, "write", errno);
  }
  if (fs::exists(status)) {
    ::fchmod(file.descriptor(), static_cast<mode_t>(status.permissions()));
  }
  if (!file.write_and_close(bytes) || ::rename(draft.c_str(), target.c_str()) != 0) {
    const int code = errno;
    ::unlink(draft.c_str());
    refuse_file(path, "write", code);
  }
}

}  // namespace poinsot
