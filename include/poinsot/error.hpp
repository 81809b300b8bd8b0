#pragma once

// The exceptions that the library throws for bad input.

#include <stdexcept>

namespace poinsot {

/// Input that cannot be used: an unreadable file, a wrong argument, a limit passed.
/// The message names the cause and, for a file, the place. The program's status is 2.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A shape that was read, but whose integrals would be meaningless. The program's status is 1.
class InvalidShape : public Error {
 public:
  using Error::Error;
};

}  // namespace poinsot
