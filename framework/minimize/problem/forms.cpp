#include "minimize/problem/forms.hpp"

#include "host/config/limits.hpp"

namespace deft::forms {
namespace {

using namespace key;

Form with_keys_of_a_fit(Form form) {
  form.insert(
      form.end(),
      {text("model", "The formula that predicts each row of the data."),
       text("response", "The measured column, or a formula such as ln(y)."),
       text("sigma", "The standard deviation of the response: a column, a number or a formula."),
       one_or_more(text("data", "The text file or workbook with the measurements.")),
       one_or_more(text("columns", "A name for each column of the data, in order.")),
       word("decimal", {"point", "comma"}, "The decimal mark, for numbers such as 1,250."),
       word("missing", {"refuse", "skip"}, "What to do with a row that lacks a value."),
       text("digest", "The digest of the data and templates, in a stored definition.")});
  return form;
}

Form with_keys_of_a_place(Form form) {
  form.insert(form.end(),
              {text("file", "The file that the program writes. The default is standard output."),
               text("label", "The words that come before the number on its line."),
               text("pattern", "A regular expression with one group, around the number.")});
  return form;
}

}  // namespace

const Form& problem() {
  const Range counts{1, limits::budget};
  static const Form form{
      text("name", "The problem's name. The default is that of its file."),
      text("description", "Free text, which the report shows."),
      plugins(),
      required(one_or_more(nested("variables", "problem-variable", "The variables to search."))),
      one_or_more(nested("starts", "start-point",
                         "Points to evaluate first: mappings, tables or folders.")),
      required(
          nested("objective", "any-objective", "A formula, a fit, a program or a plugin's part.")),
      flag("maximize", "Whether a higher value is better."),
      one_or_more(text("constraints", "Comparisons of formulas, such as x + y <= 2.")),
      number("tolerance", {.least = 0}, "An equality holds if its sides are this close."),
      number("epsilon", {0, 1}, "The share of the budget in which small violations count as none."),
      number("optimum", {}, "The best value, from which an experiment measures errors."),
      nested("algorithm", "any-algorithm",
             "The algorithm that searches: a name, a path or a mapping."),
      count("budget", counts, "The most evaluations. It may be a formula of D."),
      number("time", {.least = 0}, "The search stops after this many seconds.", {"none"}),
      number("target", {}, "The search stops at a feasible value this good.", {"none"}),
      count("stall", counts, "The search stops after this many evaluations without a better point.",
            {"none"}),
      count("seed", {0, limits::identifier}, "The seed of the search."),
      flag("skip_infeasible", "Whether to skip a point that breaks a constraint on the variables."),
      flag("noise", "Whether the same point gives different values."),
      count("parallel", {1, limits::runs}, "How many workers to keep busy."),
      flag("asynchronous", "Whether a worker goes on without waiting for the others."),
      count("failures", counts, "The search stops after this many failures in a row.", {"none"})};
  return form;
}

const Form& variable() {
  static const Form form{
      required(text("name", "The name that formulas and placeholders use.")),
      one_or_more(number("lower", {}, "The lower bound.")),
      one_or_more(number("upper", {}, "The upper bound.")),
      one_or_more(number("step", {.least = 0},
                         "The distance between its values, from the lower bound on.")),
      one_or_more(number("values", {}, "The only numbers that it may have.")),
      one_or_more(text("choices", "The options that it may have, which have no order.")),
      one_or_more(word("type", {"real", "integer"}, "Whether it is a real or a whole number.")),
      one_or_more(word("scale", {"linear", "log"}, "The scale on which it is searched.")),
      count("size", {1, limits::dimension}, "It is a vector of this many elements."),
      one_or_more(text("start", "Its value at the first point."))};
  return form;
}

const Form& formula_objective() {
  static const Form form = with_keys_of_a_fit(
      {text("formula", "The formula to minimise. With data, it is summed over the rows.")});
  return form;
}

const Form& command_objective() {
  static const Form form = with_keys_of_a_fit(
      {one_or_more(text("command", "The program and its arguments. There is no shell.")),
       flag("persistent", "Whether one process answers each line of input with one line."),
       number("timeout", {.least = 0}, "The seconds that one evaluation may take."),
       flag("concurrent", "Whether several copies of the program may run at once."),
       nested("value", "printed-value", "Where the value is, or a formula of the outputs."),
       one_or_more(
           nested("outputs", "printed-output", "Further numbers, which constraints may use.")),
       one_or_more(text("templates", "Files whose placeholders, such as {{x}}, are filled in.")),
       one_or_more(text("files", "Files or folders to copy for each evaluation.")),
       one_or_more(text("links", "Large files or folders to link for each evaluation.")),
       flag("own_folder", "Whether each evaluation runs in a fresh folder."),
       nested("table", "printed-table",
              "A table that the program writes, to be fitted to the data.")});
  return form;
}

const Form& printed_value() {
  static const Form form = with_keys_of_a_place({});
  return form;
}

const Form& printed_output() {
  static const Form form =
      with_keys_of_a_place({required(text("name", "The name that formulas use."))});
  return form;
}

const Form& printed_table() {
  static const Form form{
      text("file", "The file that the program writes. The default is standard output."),
      required(text("along", "The column that the table shares with the data.")),
      one_or_more(text("columns", "A name for each column, in order."))};
  return form;
}

}  // namespace deft::forms
