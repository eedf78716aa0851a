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
inline constexpr const char* jde =
    "Brest, Greiner, Bošković, Mernik and Žumer, IEEE TEVC 10(6), 2006";
inline constexpr const char* ode = "Rahnamayan, Tizhoosh and Salama, IEEE TEVC 12(1), 2008";
inline constexpr const char* sade = "Qin, Huang and Suganthan, IEEE TEVC 13(2), 2009";
inline constexpr const char* epsde =
    "Mallipeddi, Suganthan, Pan and Tasgetiren, Applied Soft Computing 11(2), 2011";
inline constexpr const char* rank_jde =
    "Gong and Cai, IEEE Transactions on Cybernetics 43(6), 2013";
inline constexpr const char* sinde =
    "Draa, Bouzoubia and Boukhalfa, Applied Soft Computing 27, 2015";
inline constexpr const char* jso = "Brest, Maučec and Bošković, IEEE CEC 2017";
inline constexpr const char* l_srtde = "Stanovov and Semenkin, IEEE CEC 2024";
inline constexpr const char* rdex =
    "Tao, Yang, Zhao, Wang, Liu and Gao, CEC 2025 competition report";

}  // namespace deft::references
