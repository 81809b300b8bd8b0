#include "io/expansion.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

void require_modest_expansion(std::size_t packed, std::size_t unpacked,
                              const std::string& file_name) {
  if (unpacked > free_expansion + max_expansion_ratio * packed) {
    throw Error(
        fmt::format("{}: the compressed data passes the limit of expansion, {} MiB plus {} times "
                    "its size; if you trust the file, unpack it first",
                    printable(file_name), free_expansion >> 20U, max_expansion_ratio));
  }
}

std::optional<std::string> inflated(std::string_view bytes, std::size_t size) {
  std::string content(size, '\0');
  uLongf length = size;
  const int status = uncompress(reinterpret_cast<Bytef*>(content.data()), &length,
                                reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  return status == Z_OK && length == size ? std::optional(std::move(content)) : std::nullopt;
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B\x08"); }

std::string gunzip(std::string_view bytes, const std::string& file_name) {
  constexpr int gzip_window = MAX_WBITS + 16;
  constexpr std::size_t step = std::size_t{1} << 16U;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);

  std::string content;
  std::string chunk(step, '\0');
  std::size_t used = 0;
  const auto refuse = [&](std::string_view cause) {
    return Error(fmt::format("{}: offset {}: {}", printable(file_name), used, cause));
  };
  while (true) {
    const std::size_t offered = std::min(step, bytes.size() - used);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data() + used);
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = step;
    const int status = inflate(&stream, Z_NO_FLUSH);
    used += offered - stream.avail_in;
    content.append(chunk.data(), step - stream.avail_out);
    // Against the input used so far, so that padding at the end buys nothing.
    require_modest_expansion(used, content.size(), file_name);

    if (status == Z_STREAM_END) {
      if (bytes.find_first_not_of('\0', used) == std::string_view::npos) {
        return content;
      }
      inflateReset(&stream);
    } else if (status == Z_BUF_ERROR) {
      throw refuse("the gzip data is cut short");
    } else if (status != Z_OK) {
      throw refuse(fmt::format("the gzip data is damaged: {}",
                               stream.msg != nullptr ? stream.msg : zError(status)));
    }
  }
}

}  // namespace poinsot
