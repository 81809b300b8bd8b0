#include "io/surface/stl_stream.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/text.hpp"
#include "io/expansion.hpp"
#include "io/surface/stl_binary.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

[[noreturn]] void refuse_stream(const std::string& name, std::string_view cause) {
  throw Error(fmt::format("{}: {}", printable(name), cause));
}

[[noreturn]] void refuse_unreadable_stream(const std::string& name) {
  refuse_stream(name, "cannot read it: " + std::generic_category().message(errno));
}

int leave_open(std::FILE* /*file*/) { return 0; }
int close_stream(std::FILE* file) { return std::fclose(file); }

}  // namespace

StlStream::StlStream(const std::filesystem::path& path)
    : name_(path.string()),
      file_(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"),
            path == "-" ? leave_open : close_stream) {
  struct stat status {};
  if (file_ == nullptr || ::fstat(::fileno(file_.get()), &status) != 0) {
    refuse_unreadable_stream(name_);
  }
  is_pipe_ = !S_ISREG(status.st_mode);
  std::string header;
  fill(stl_header_size, header);
  if (is_gzip(header)) {
    refuse_stream(name_, "--stream does not unpack gzip; pipe the file in through zcat");
  }
  records_ = declared_stl_records(header, name_);
  const auto payload = static_cast<std::uint64_t>(status.st_size) - stl_header_size;
  if (!is_pipe_ && payload == records_ * stl_record_size) {
    return;
  }
  // Text in place of the count spells at least 150 million.
  const auto is_text = [](char letter) { return letter >= '\t' && letter <= '~'; };
  if (std::all_of(header.end() - 4, header.end(), is_text)) {
    if (!is_pipe_ || std::all_of(header.begin(), header.end(), is_text)) {
      refuse_stream(name_, "--stream takes only binary STL, and this starts as text does");
    }
  }
  if (!is_pipe_) {
    records_ = stl_record_count(records_, payload, name_, warnings_);
  } else if (records_ == 0) {
    require_end();
  }
}

void StlStream::seek(std::uint64_t record) {
  const auto offset = static_cast<off_t>(stl_header_size + record * stl_record_size);
  if (record != position_ && ::fseeko(file_.get(), offset, SEEK_SET) != 0) {
    refuse_unreadable_stream(name_);
  }
  position_ = record;
}

void StlStream::read(std::size_t count, std::string& bytes) {
  fill(count * stl_record_size, bytes);
  if (bytes.size() < count * stl_record_size) {
    throw Error(fmt::format("{}: offset {}: the file is cut short: the header declares {}",
                            printable(name_),
                            stl_header_size + position_ * stl_record_size + bytes.size(),
                            counted(records_, "triangle")));
  }
  position_ += count;
  if (is_pipe_ && position_ == records_) {
    require_end();
  }
}

void StlStream::fill(std::size_t size, std::string& bytes) {
  bytes.resize(size);
  bytes.resize(std::fread(bytes.data(), 1, size, file_.get()));
  if (std::ferror(file_.get()) != 0) {
    refuse_unreadable_stream(name_);
  }
}

void StlStream::require_end() {
  std::string rest;
  fill(stl_record_size, rest);
  if (rest.size() == stl_record_size) {
    refuse_stream(name_, fmt::format("more than the {} declared come through the pipe; give "
                                     "--stream a file, whose size tells the true count",
                                     counted(records_, "triangle")));
  }
}

}  // namespace poinsot
