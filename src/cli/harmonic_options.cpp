#include "cli/harmonic_options.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {

void declare_harmonic_reading(Command& command, HarmonicReading& reading) {
  command.heading("Spherical harmonics");
  command.choice("--normalization", reading.normalization, all_normalizations,
                 "The normalization of a table's coefficients; the default is 4pi");
  command.flag("--condon-shortley", reading.condon_shortley,
               "The table's Legendre functions include the Condon-Shortley phase, (-1)^m");
  command.flag("--complex", reading.complex,
               "The table's rows are real and imaginary parts, not C and S");
  command.flag("--dov", reading.dov,
               "The table's rows hold one coefficient, a sine's if the order is negative, and "
               "perhaps its error");
  command.option(
      "--degree", "L", "Drop the terms above this degree", [&reading](const std::string& word) {
        reading.degree = static_cast<int>(Command::parse_integer(word, 0, max_harmonic_degree));
      });
}

void declare_harmonic_options(Command& command, HarmonicOptions& options) {
  declare_harmonic_reading(command, options.reading);
  command.flag("--uncertified", options.uncertified,
               "Work in doubles: far quicker at high degree, with no bounds");
}

void declare_partition(Command& command, std::optional<Partition>& partition) {
  command.heading("Spherical harmonics");
  command.option("--partition", "BANDS,SECTORS",
                 "The cells in latitude and longitude over which the area's lower bound is summed; "
                 "the default is 16,32",
                 [&partition](const std::string& word) {
                   const std::size_t comma = word.find(',');
                   if (comma == std::string::npos) {
                     throw Error(fmt::format("{} is not two counts with a comma between them",
                                             in_quotes(word)));
                   }
                   partition = Partition{static_cast<int>(Command::parse_integer(
                                             word.substr(0, comma), 1, finest_partition.bands)),
                                         static_cast<int>(Command::parse_integer(
                                             word.substr(comma + 1), 1, finest_partition.sectors))};
                 });
}

void declare_method(Command& command, PropsOptions& options) {
  std::vector<std::string> words;
  words.reserve(all_methods.size() + all_harmonic_methods.size());
  for (const Method method : all_methods) {
    words.emplace_back(name(method));
  }
  for (const HarmonicMethod method : all_harmonic_methods) {
    words.emplace_back(name(method));
  }
  command.one_of("--method", words,
                 "Sum a mesh by that paper's formula in plain fractions, which is slower and gives "
                 "the same answer; convolution and transform are for spherical harmonics",
                 [&options](std::size_t index) {
                   if (index < all_methods.size()) {
                     options.method = all_methods.at(index);
                   } else {
                     options.harmonics.method = all_harmonic_methods.at(index - all_methods.size());
                   }
                 });
}

}  // namespace poinsot::cli
