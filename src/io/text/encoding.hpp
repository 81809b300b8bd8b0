#pragma once

#include <string>
#include <string_view>

namespace poinsot {

/// Text as UTF-8 without a byte-order mark. UTF-16 and UTF-32 are converted into `storage`.
std::string_view decoded_text(std::string_view bytes, std::string& storage);

/// The same for a parser that insists on UTF-8. A legacy code page, which can only touch names
/// and comments, is taken as Latin-1.
std::string utf8_text(std::string_view bytes);

/// ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

}  // namespace poinsot
