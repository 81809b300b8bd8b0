#pragma once

#include "cli/command.hpp"

namespace poinsot::cli {

// Each adds subcommands to the program, and is called in main.cpp.
void declare_props(Command& program);
void declare_validate(Command& program);
void declare_check(Command& program);
void declare_audit(Command& program);
void declare_corpus(Command& program);
void declare_study(Command& program);
void declare_harmonics(Command& program);
void declare_gravity(Command& program);
void declare_manual(Command& program);
void declare_completion(Command& program);

}  // namespace poinsot::cli
