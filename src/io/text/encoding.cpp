#include "io/text/encoding.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "base/text.hpp"

namespace poinsot {
namespace {

struct WideEncoding {
  std::size_t width;
  bool big_endian;

  [[nodiscard]] std::uint32_t unit(std::string_view bytes, std::size_t at) const {
    std::uint32_t value = 0;
    for (std::size_t k = 0; k < width; ++k) {
      value =
          value << 8U | static_cast<unsigned char>(bytes[at + (big_endian ? k : width - 1 - k)]);
    }
    return value;
  }

  /// By its byte-order mark or, without one, by a start that is all ASCII in this encoding.
  [[nodiscard]] bool matches(std::string_view bytes) const {
    if (bytes.size() < 2 * width || bytes.size() % width != 0) {
      return false;
    }
    const bool marked = unit(bytes, 0) == 0xFEFF;
    for (std::size_t at = 0; at < std::min<std::size_t>(bytes.size(), 512); at += width) {
      const std::uint32_t value = unit(bytes, at);
      if (value == 0 || value > (marked ? 0x10FFFF : 0xFF)) {
        return false;
      }
    }
    return true;
  }
};

void append_utf8(std::string& text, std::uint32_t code) {
  const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const std::uint32_t lead = tail == 0 ? 0 : (0xFF80U >> tail) & 0xFFU;
  text += static_cast<char>(lead | code >> (6 * tail));
  for (unsigned k = tail; k-- > 0;) {
    text += static_cast<char>(0x80U | ((code >> (6 * k)) & 0x3FU));
  }
}

void convert_wide(std::string_view bytes, WideEncoding encoding, std::string& text) {
  const auto is_surrogate = [](std::uint32_t unit, std::uint32_t first) {
    return unit >= first && unit < first + 0x400;
  };
  text.clear();
  for (std::size_t at = 0; at < bytes.size(); at += encoding.width) {
    std::uint32_t code = encoding.unit(bytes, at);
    const std::size_t next = at + encoding.width;
    if (is_surrogate(code, 0xD800) && next < bytes.size() &&
        is_surrogate(encoding.unit(bytes, next), 0xDC00)) {
      code = 0x10000 + ((code - 0xD800) << 10U) + (encoding.unit(bytes, next) - 0xDC00);
      at = next;
    }
    append_utf8(text, std::min<std::uint32_t>(code, 0x10FFFF));
  }
}

bool has_utf8_structure(std::string_view text) {
  unsigned owed = 0;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool continues = (byte & 0xC0U) == 0x80;
    if (continues != (owed > 0) || byte == 0xC0 || byte == 0xC1 || byte > 0xF4) {
      return false;
    }
    owed = continues ? owed - 1 : byte < 0x80 ? 0 : byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
  }
  return owed == 0;
}

}  // namespace

std::string_view decoded_text(std::string_view bytes, std::string& storage) {
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (encoding.matches(bytes)) {
      convert_wide(bytes, encoding, storage);
      bytes = storage;
      break;
    }
  }
  while (bytes.starts_with("\xEF\xBB\xBF")) {
    bytes.remove_prefix(3);
  }
  return bytes;
}

std::string utf8_text(std::string_view bytes) {
  std::string storage;
  const std::string_view text = decoded_text(bytes, storage);
  if (has_utf8_structure(text)) {
    return std::string(text);
  }
  std::string converted;
  for (const char letter : text) {
    append_utf8(converted, static_cast<unsigned char>(letter));
  }
  return converted;
}

bool is_any_word(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [&](std::string_view keyword) { return is_word(word, keyword); });
}

std::optional<std::string> base64_decoded(std::string_view text) {
  static constexpr std::array<int, 256> digits = [] {
    constexpr std::string_view alphabet =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<int, 256> table{};
    table.fill(-1);
    for (std::size_t digit = 0; digit < alphabet.size(); ++digit) {
      table[static_cast<unsigned char>(alphabet[digit])] = static_cast<int>(digit);
    }
    return table;
  }();
  std::string bytes;
  unsigned pending = 0;
  unsigned bits = 0;
  for (const char letter : text) {
    if (const int digit = digits[static_cast<unsigned char>(letter)]; digit >= 0) {
      pending = pending << 6U | static_cast<unsigned>(digit);
      bits += 6;
      if (bits >= 8) {
        bits -= 8;
        bytes += static_cast<char>(pending >> bits);
      }
    } else if (letter == '=') {
      bits = 0;
    } else if (std::string_view(" \t\r\n").find(letter) == std::string_view::npos) {
      return std::nullopt;
    }
  }
  return bytes;
}

std::string percent_decoded(std::string_view uri) {
  std::string text;
  while (!uri.empty()) {
    unsigned char byte = 0;
    const bool escaped =
        uri.size() >= 3 && uri.front() == '%' &&
        std::from_chars(uri.data() + 1, uri.data() + 3, byte, 16).ptr == uri.data() + 3;
    text += escaped ? static_cast<char>(byte) : uri.front();
    uri.remove_prefix(escaped ? 3 : 1);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return result;
}

}  // namespace poinsot
