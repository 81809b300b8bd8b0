#include "study/tape.hpp"

#include <cmath>
#include <map>
#include <optional>

namespace poinsot {

struct detail::TraceNode {
  using Kind = Instruction::Kind;

  Kind kind = Kind::copy;  ///< a copy is a leaf: a register, or else a constant
  std::vector<std::shared_ptr<const TraceNode>> operands{};
  std::optional<std::size_t> input{};
  Rational constant{};

  static Traced traced(TraceNode node) {
    return Traced(std::make_shared<const TraceNode>(std::move(node)));
  }
  static Traced operation(Kind kind, const Traced& a, const Traced& b) {
    return traced({kind, {a.node_, b.node_}});
  }
  static const TraceNode* of(const Traced& number) { return number.node_.get(); }
};

namespace {

using detail::TraceNode;

class TapeWriter {
 public:
  TapeWriter(const std::vector<Traced>& results, std::size_t first_free, bool fuse)
      : tape{.end = first_free}, fuse_(fuse) {
    for (const Traced& result : results) {
      count_use(TraceNode::of(result));
    }
    for (const Traced& result : results) {
      tape.results.push_back(place(TraceNode::of(result)));
    }
  }

  Tape tape;

 private:
  using Kind = detail::Instruction::Kind;

  void count_use(const TraceNode* node) {
    if (++uses_[node] == 1) {
      for (const auto& operand : node->operands) {
        count_use(operand.get());
      }
    }
  }

  std::size_t emit(Kind kind, std::size_t a, std::size_t b = 0, std::size_t c = 0) {
    tape.instructions.push_back({kind, tape.end, a, b, c});
    return tape.end++;
  }

  std::size_t place(const TraceNode* node) {
    if (!places_.contains(node)) {
      const std::size_t index = write(*node);
      places_[node] = index;
    }
    return places_.at(node);
  }

  std::size_t write(const TraceNode& node) {
    if (node.input) {
      return *node.input;
    }
    if (node.operands.empty()) {
      tape.constants.emplace_back(tape.end, node.constant);
      return tape.end++;
    }
    const bool subtracts = node.kind == Kind::subtract;
    for (std::size_t side = 0; side < 2 && fuse_ && (subtracts || node.kind == Kind::add); ++side) {
      const TraceNode* const product = node.operands[side].get();
      if (product->kind == Kind::multiply && uses_.at(product) == 1) {
        std::array parts{place(product->operands[0].get()), place(product->operands[1].get()),
                         place(node.operands[1 - side].get())};
        if (subtracts) {
          std::size_t& negated = parts[side == 0 ? 2 : 0];
          negated = emit(Kind::negate, negated);
        }
        return emit(Kind::multiply_add, parts[0], parts[1], parts[2]);
      }
    }
    const std::size_t a = place(node.operands.front().get());
    return emit(node.kind, a, place(node.operands.back().get()));
  }

  bool fuse_;
  std::map<const TraceNode*, std::size_t> uses_;
  std::map<const TraceNode*, std::size_t> places_;
};

}  // namespace

Traced::Traced(int constant) : Traced(static_cast<double>(constant)) {}

Traced::Traced(double constant) {
  if (!std::isfinite(constant)) {
    throw Error("a formula's constant must be finite");
  }
  *this = TraceNode::traced({.constant = Rational(constant)});
}

Traced operator+(const Traced& a, const Traced& b) {
  return TraceNode::operation(TraceNode::Kind::add, a, b);
}
Traced operator-(const Traced& a, const Traced& b) {
  return TraceNode::operation(TraceNode::Kind::subtract, a, b);
}
Traced operator*(const Traced& a, const Traced& b) {
  return TraceNode::operation(TraceNode::Kind::multiply, a, b);
}
Traced operator/(const Traced& a, const Traced& b) {
  return TraceNode::operation(TraceNode::Kind::divide, a, b);
}
Traced Traced::operator-() const { return TraceNode::traced({TraceNode::Kind::negate, {node_}}); }

Traced traced_register(std::size_t index) { return TraceNode::traced({.input = index}); }

std::array<Vector<Traced>, 3> detail::traced_corners() {
  std::array<Vector<Traced>, 3> corners;
  for (std::size_t i = 0; i < corner_registers; ++i) {
    corners[i / 3][i % 3] = traced_register(i);
  }
  return corners;
}

Tape make_tape(const std::vector<Traced>& results, std::size_t first_free, bool fuse) {
  return TapeWriter(results, first_free, fuse).tape;
}

OwnFormula recorded(Formula formula) {
  return own_formula(std::string(name(formula)), [&](const auto& a, const auto& b, const auto& c) {
    return face_moments(formula, a, b, c);
  });
}

}  // namespace poinsot
