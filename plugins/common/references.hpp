// The publications that the bundled parts cite.
#pragma once

namespace deft::references {

inline constexpr const char* de = "Storn and Price, Journal of Global Optimization 11, 1997";
inline constexpr const char* jade = "Zhang and Sanderson, IEEE TEVC 13(5), 2009";
inline constexpr const char* code = "Wang, Cai and Zhang, IEEE TEVC 15(1), 2011";
inline constexpr const char* shade = "Tanabe and Fukunaga, IEEE CEC 2013";
inline constexpr const char* l_shade = "Tanabe and Fukunaga, IEEE CEC 2014";
inline constexpr const char* cobide = "Wang, Li, Huang and Li, Applied Soft Computing 18, 2014";
inline constexpr const char* ide = "Tang, Dong and Liu, IEEE TEVC 19, 2015";
inline constexpr const char* hmjcde = "Li, Lin, Cui et al., Applied Soft Computing 47, 2016";
inline constexpr const char* hdemco = "Liu, Ji and Yang, Expert Systems with Applications, 2019";
inline constexpr const char* mlcc =
    "Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019";
inline constexpr const char* mcde =
    "Du, Fan, Liu et al., Computational Intelligence and Neuroscience, 2019";
inline constexpr const char* rhrmde = "Zhong, Duan and Cheng, PLoS ONE 16(2), 2021";

}  // namespace deft::references
