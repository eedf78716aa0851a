// The keys of a problem's file, and of the mappings in it.
#pragma once

#include "host/config/form.hpp"

namespace deft::forms {

const Form& problem();
const Form& variable();
const Form& formula_objective();
const Form& command_objective();
/// Where in a program's output its value is.
const Form& printed_value();
const Form& printed_output();
const Form& printed_table();

}  // namespace deft::forms
