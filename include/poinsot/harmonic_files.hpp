#pragma once

// Reads and writes the coefficients of spherical-harmonic shapes.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/harmonic_shape.hpp"

namespace poinsot {

enum class HarmonicFormat {
  table,  ///< rows of l, m, C and S
  shadr,  ///< the same under the header of the Planetary Data System
  anm,    ///< NIST: rows of n, m, real and imaginary parts, for orders of both signs
  coef,   ///< SPHARM-PDM: x, y and z in braces
  bshc,   ///< SHTOOLS: binary doubles
};
/// "harmonic-table", "shadr", "anm", "spharm-coef" or "bshc".
std::string_view name(HarmonicFormat format);

/// What a file may leave unsaid. An anm or .coef file fixes its own convention.
struct HarmonicReading {
  std::optional<Normalization> normalization{};  ///< 4pi is assumed
  bool condon_shortley = false;
  /// The rows are complex, in the normalization and phase above and not those of anm.
  bool complex = false;
  std::optional<int> degree{};  ///< drop the terms above it
  /// The rows are SHTOOLS's dov: one real coefficient, a sine's if the order is negative, and then
  /// perhaps its error.
  bool dov = false;

  bool operator==(const HarmonicReading&) const = default;
};

/// A shape as a file gave it.
struct HarmonicFile {
  HarmonicShape shape{};
  HarmonicFormat format = HarmonicFormat::table;
  /// Whether neither the file nor the options gave the normalization.
  bool normalization_assumed = false;
  /// What was odd about the file, and how it was taken.
  std::vector<std::string> warnings{};
};

/// The file's convention in words, which say so if it was assumed.
std::string describe(const HarmonicFile& file);

/// True if the text could be harmonic coefficients. Grids and point lists can match too: test those
/// first, as read_shape() does.
bool looks_like_harmonics(std::string_view bytes);

/// Reads any of the formats exactly. Throws Error, with the file, the line and the cause.
HarmonicFile read_harmonics(const std::filesystem::path& path, const HarmonicReading& reading = {});
/// The same for bytes in memory. `file_name` appears in messages.
HarmonicFile parse_harmonics(std::string_view bytes, const std::string& file_name,
                             const HarmonicReading& reading = {});

/// The format that a name asks for: .anm, .coef, .sha, .bshc, or else a table.
HarmonicFormat harmonic_format_for(const std::filesystem::path& path);

/// The text of a file that reads back as this shape. A table states its convention in its first
/// line; anm and .coef first convert to theirs. Numbers have at most so many significant digits.
/// Throws Error for SHADR and bshc, or a format that cannot hold this kind of shape.
std::string format_harmonics(const HarmonicShape& shape,
                             HarmonicFormat format = HarmonicFormat::table, int digits = 20);

}  // namespace poinsot
