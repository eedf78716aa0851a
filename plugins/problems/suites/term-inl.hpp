// Finds the code of a base function.
// Highway includes this once for each vector target, so the guard toggles.
#if defined(DEFT_SUITES_TERM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DEFT_SUITES_TERM_INL
#undef DEFT_SUITES_TERM_INL
#else
#define DEFT_SUITES_TERM_INL
#endif

#include "problems/suites/rugged-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace deft::suites::HWY_NAMESPACE {

inline V value_of(const Term& term, Coordinates whole) {
  const Coordinates z = whole.slice(term.first, term.count);
  const Vector& constants = term.constants;
  // clang-format off
  switch (term.base) {
    case Base::ackley: return ackley(z);
    case Base::alpine: return alpine(z);
    case Base::bent_cigar:
    case Base::discus:
    case Base::elliptic:
    case Base::sum_of_squares: return weighted_squares(z, constants);
    case Base::bohachevsky: return bohachevsky(z);
    case Base::different_powers: return different_powers(z, constants);
    case Base::exponential: return exponential(z);
    case Base::grie_rosen: return grie_rosen(z);
    case Base::griewank: return griewank(z, constants);
    case Base::happy_cat: return happy_cat(z);
    case Base::hgbat: return hgbat(z);
    case Base::katsuura: return katsuura(z, constants[0]);
    case Base::levy: return levy(z);
    case Base::levy_montalvo_1: return levy_montalvo_1(z);
    case Base::levy_montalvo_2: return levy_montalvo_2(z);
    case Base::lunacek_funnels: return lunacek_funnels(z, constants);
    case Base::lunacek_ripple: return ripple(z);
    case Base::power_sum: return power_sum(z, 1);
    case Base::power_sum_from_squares: return power_sum(z, 2);
    case Base::quartic: return quartic(z, constants);
    case Base::rastrigin: return rastrigin(z);
    case Base::rosenbrock: return rosenbrock(z);
    case Base::salomon: return salomon(z);
    case Base::schaffer_2: return schaffer_2(z);
    case Base::schaffer_f6: return schaffer_f6(z);
    case Base::schaffer_f7: return schaffer_f7(z);
    case Base::schwefel: return schwefel(z);
    case Base::schwefel_12: return schwefel_12(z);
    case Base::schwefel_221: return schwefel_221(z);
    case Base::schwefel_222: return schwefel_222(z);
    case Base::step_rastrigin: return rastrigin(stepped(z));
    case Base::step_schaffer_f6: return schaffer_f6(stepped(z));
    case Base::weierstrass: return weierstrass<21>(z);
    case Base::zakharov:
    case Base::zakharov_unweighted: return zakharov(z, constants);
    case Base::sphere: break;
  }
  // clang-format on
  return sphere(z);
}

}  // namespace deft::suites::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
