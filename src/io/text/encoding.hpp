#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace poinsot {

/// Text as UTF-8 without a byte-order mark. UTF-16 and UTF-32 are converted into `storage`.
std::string_view decoded_text(std::string_view bytes, std::string& storage);

/// The same for a parser that insists on UTF-8. A legacy code page, which can only touch names
/// and comments, is taken as Latin-1.
std::string utf8_text(std::string_view bytes);

/// U+2212, which word processors and the spreadsheets of some locales write.
inline constexpr std::string_view unicode_minus = "\xE2\x88\x92";

/// Nothing if the text is not base64. Blanks are skipped, and padding may end any group of four.
std::optional<std::string> base64_decoded(std::string_view text);

/// A URI with each %XX replaced by its byte.
std::string percent_decoded(std::string_view uri);

/// ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// Whether it is one of these lower-case words, in any case.
bool is_any_word(std::string_view word, std::initializer_list<std::string_view> keywords);

}  // namespace poinsot
