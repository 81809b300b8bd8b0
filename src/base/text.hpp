#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace poinsot {

/// Someone else's text, safe for a terminal: control characters and broken UTF-8 become \xNN.
std::string printable(std::string_view text);

/// The same in quotes, for a message, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// "1 face", "2 faces"; `many` is given where it is not `one` with an s.
std::string counted(std::size_t count, std::string_view one, std::string_view many = {});

/// Equality with a lower-case ASCII word, whatever the case of `text`.
bool is_word(std::string_view text, std::string_view lower_case);

/// One field of a CSV row. Text that a spreadsheet would run as a formula gets an apostrophe.
std::string csv_field(std::string_view text);

/// FNV-1a, which unlike std::hash is the same everywhere.
std::uint64_t fingerprint(std::string_view bytes);

}  // namespace poinsot
