#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <utility>

namespace poinsot::tracer {

/// A scalar that records each operation as written, and simplifies nothing.
class Symbolic {
 public:
  struct Node {
    std::string text;                     ///< an operator, or the Coq term of a leaf
    std::shared_ptr<const Node> left{};   ///< null in a leaf and in a negation
    std::shared_ptr<const Node> right{};  ///< null in a leaf
  };

  /// From an int alone: a conversion would trace Scalar(0.5) as 0.
  template <std::same_as<int> Int>
  explicit Symbolic(Int value) : Symbolic(Node{"constant " + literal(value)}) {}
  Symbolic() : Symbolic(0) {}
  static Symbolic input(std::string term) { return Symbolic(Node{std::move(term)}); }

  [[nodiscard]] const Node& node() const { return *node_; }

  friend Symbolic operator+(const Symbolic& a, const Symbolic& b) { return binary("+", a, b); }
  friend Symbolic operator-(const Symbolic& a, const Symbolic& b) { return binary("-", a, b); }
  friend Symbolic operator*(const Symbolic& a, const Symbolic& b) { return binary("*", a, b); }
  friend Symbolic operator/(const Symbolic& a, const Symbolic& b) { return binary("/", a, b); }
  friend Symbolic operator-(const Symbolic& a) { return Symbolic(Node{"-", nullptr, a.node_}); }
  Symbolic& operator+=(const Symbolic& other) { return *this = *this + other; }

 private:
  explicit Symbolic(Node node) : node_(std::make_shared<const Node>(std::move(node))) {}

  static Symbolic binary(const char* symbol, const Symbolic& a, const Symbolic& b) {
    return Symbolic(Node{symbol, a.node_, b.node_});
  }
  static std::string literal(int value) {
    return value < 0 ? "(" + std::to_string(value) + ")" : std::to_string(value);
  }

  std::shared_ptr<const Node> node_;
};

}  // namespace poinsot::tracer
