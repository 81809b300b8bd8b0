#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace poinsot {

/// The records of a binary STL, a stretch at a time. Every function throws Error for a bad file.
class StlStream {
 public:
  /// "-" is standard input. A pipe has no size, so its header's count must be right.
  explicit StlStream(const std::filesystem::path& path);

  [[nodiscard]] std::uint64_t records() const { return records_; }
  /// The number of the record that read() gives next.
  [[nodiscard]] std::uint64_t position() const { return position_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  void seek(std::uint64_t record);
  void read(std::size_t count, std::string& bytes);

 private:
  void fill(std::size_t size, std::string& bytes);
  void require_end();

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  bool is_pipe_ = false;
  std::uint64_t records_ = 0;
  std::uint64_t position_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace poinsot
