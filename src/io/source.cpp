#include "io/source.hpp"

#include <algorithm>

#include "io/text/encoding.hpp"

namespace poinsot {

std::string_view Source::text() {
  if (!text_) {
    text_ = decoded_text(bytes_, storage_);
  }
  return *text_;
}

void Source::blank_out(std::size_t length) {
  storage_ = std::string(text());
  std::replace_if(
      storage_.data(), storage_.data() + length,
      [](char letter) { return letter != '\n' && letter != '\r'; }, ' ');
  text_ = storage_;
}

}  // namespace poinsot
