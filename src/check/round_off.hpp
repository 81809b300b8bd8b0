#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/extended.hpp"
#include "check/habits.hpp"
#include "check/number_format.hpp"
#include "check/sound_programs.hpp"
#include "poinsot/check.hpp"
#include "poinsot/conditioning.hpp"

namespace poinsot {

/// No error above this is called round-off, unless the body's distance accounts for it.
inline constexpr Extended gross_error = 0.02L;
/// That distance, in body sizes.
inline constexpr Extended far_offset = 16;

/// Relative errors of one quantity, in ascending order.
struct RoundOffLimits {
  Extended excused = 0;    ///< up to here the verdict is `round-off`
  Extended sound = 0;      ///< what sound programs lose that agree with the rest of the claim
  Extended possible = 0;   ///< up to here the verdict is `inconclusive`
  bool overflows = false;  ///< one of those programs gives no finite number
  bool would_overflow_floats = false;  ///< or would, if the program hid floats behind doubles
  bool underflows = false;             ///< the square of a first moment may vanish
  Extended writing = 0;                ///< the part of each limit that is due to the digits written
};

/// What round-off can do to one claim, found by running sound programs on its shape.
class RoundOffModel {
 public:
  /// `errors` are the claim's, and serve as evidence of how it was computed.
  RoundOffModel(const Truth& truth, const Claim& claim, std::vector<QuantityError> errors,
                std::optional<Precision> arithmetic, Habits habits);

  [[nodiscard]] const RoundOffLimits& limits(Quantity quantity) const;
  /// What any sound program of this kind may lose, whatever the rest of the claim.
  [[nodiscard]] Extended sound_loss(Quantity quantity, Precision arithmetic, Apex apex) const;
  /// What the quantity is evidently computed in.
  [[nodiscard]] Precision arithmetic_of(Quantity quantity) const;
  /// A sentence with the losses of sound programs, in the arithmetic that comes near `error`.
  [[nodiscard]] std::string describe_losses(Quantity quantity, Extended error) const;

 private:
  struct Witness {
    Quantity quantity;
    Extended error;  ///< the most that it can have had before it was written
    Precision arithmetic;
    bool is_perfect;  ///< as far as its digits can show
  };

  [[nodiscard]] bool may_hide_floats(Quantity quantity) const;
  [[nodiscard]] const SoundPrograms& programs(Precision arithmetic, Apex apex) const;
  [[nodiscard]] Extended worst_loss(Quantity quantity, Precision arithmetic, Apex apex) const;
  [[nodiscard]] Extended bound(Quantity quantity, Precision arithmetic, Apex apex) const;
  [[nodiscard]] Extended writing_error(Quantity quantity) const;
  [[nodiscard]] std::vector<Witness> witnesses(Quantity quantity, Precision arithmetic) const;
  [[nodiscard]] RoundOffLimits witnessed_losses(Quantity quantity, Precision arithmetic, Apex apex,
                                                const std::vector<Witness>& others) const;
  [[nodiscard]] RoundOffLimits evident_limits(Quantity quantity, Apex apex) const;
  [[nodiscard]] RoundOffLimits hidden_float_limits(Quantity quantity, Apex apex) const;

  const Truth& truth_;
  std::vector<QuantityError> errors_;
  std::map<Quantity, NumberFormat> formats_;
  std::set<Quantity> zeros_;  ///< the tensors whose numbers are all zero
  std::optional<Precision> stated_;
  Habits habits_;
  Extended offset_;
  // Each of these passes over the faces many times, and few claims need them all.
  mutable std::map<std::pair<Precision, Apex>, SoundPrograms> programs_;
  mutable std::map<Apex, Conditioning> conditions_;
  mutable std::map<Quantity, RoundOffLimits> limits_;
};

}  // namespace poinsot
