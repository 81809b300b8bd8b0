#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "poinsot/harmonic_files.hpp"

namespace poinsot::harmonics {

/// The first line of the tables that we write starts with these.
inline constexpr std::string_view table_mark = "poinsot-harmonics";
inline constexpr int table_version = 1;

/// What that line says.
struct StatedLayout {
  HarmonicConvention convention{};
  std::size_t series = 1;
};
std::optional<StatedLayout> stated_layout(std::string_view text, const std::string& file_name);

// Each takes decoded text.
bool looks_like_term_table(std::string_view text);
HarmonicFile parse_term_table(std::string_view text, const std::string& file_name,
                              const HarmonicReading& reading);
bool looks_like_coef(std::string_view text);
HarmonicFile parse_coef(std::string_view text, const std::string& file_name,
                        const HarmonicReading& reading);

/// Whether the size is just what the first two doubles imply.
bool looks_like_bshc(std::string_view bytes);
HarmonicFile parse_bshc(std::string_view bytes, const std::string& file_name,
                        const HarmonicReading& reading);

/// Gives the file the convention that its format fixes, with a warning if the options differ.
void fix_convention(HarmonicFile& file, const HarmonicConvention& convention,
                    const HarmonicReading& reading);

}  // namespace poinsot::harmonics
