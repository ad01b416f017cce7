// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_ec1d1efd35beb8d6 {

void trajectory(const double* constants, const double* in, double* out, std::size_t rungs);
void link(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_3_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_3_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_3_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_3_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_4_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_4_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_4_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_4_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_5_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_5_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_5_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_5_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_6_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_6_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_6_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_6_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_7_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_7_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_7_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_7_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_8_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_8_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_8_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_8_open_free(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_1d95b88fda06cae7(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_8973a8260f91ddd4(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_b3fa370715850a30(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_62d8bf36e14a27f7(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_f88bdc9e32417225(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_8c85e45bb7cef71f(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_a4721074f7560d73(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_511345a08cdd5d80(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_ML(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RL(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LLM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LLR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LML(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LMM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LMR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LRL(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LRM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_LRR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MLL(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MLM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MLR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MML(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MMR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MRL(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MRM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_MRR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RLL(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RLM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RLR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RML(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RMM(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RMR(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RRL(const double* constants, const double* in, double* out, std::size_t rungs);
void word_3_closed_fixed_RRM(const double* constants, const double* in, double* out, std::size_t rungs);

constexpr abi::Entry entries[] = {
    {"trajectory", trajectory},
    {"link", link},
    {"loop/2/closed/fixed", loop_2_closed_fixed},
    {"loop/2/closed/free", loop_2_closed_free},
    {"loop/2/open/fixed", loop_2_open_fixed},
    {"loop/2/open/free", loop_2_open_free},
    {"loop/3/closed/fixed", loop_3_closed_fixed},
    {"loop/3/closed/free", loop_3_closed_free},
    {"loop/3/open/fixed", loop_3_open_fixed},
    {"loop/3/open/free", loop_3_open_free},
    {"loop/4/closed/fixed", loop_4_closed_fixed},
    {"loop/4/closed/free", loop_4_closed_free},
    {"loop/4/open/fixed", loop_4_open_fixed},
    {"loop/4/open/free", loop_4_open_free},
    {"loop/5/closed/fixed", loop_5_closed_fixed},
    {"loop/5/closed/free", loop_5_closed_free},
    {"loop/5/open/fixed", loop_5_open_fixed},
    {"loop/5/open/free", loop_5_open_free},
    {"loop/6/closed/fixed", loop_6_closed_fixed},
    {"loop/6/closed/free", loop_6_closed_free},
    {"loop/6/open/fixed", loop_6_open_fixed},
    {"loop/6/open/free", loop_6_open_free},
    {"loop/7/closed/fixed", loop_7_closed_fixed},
    {"loop/7/closed/free", loop_7_closed_free},
    {"loop/7/open/fixed", loop_7_open_fixed},
    {"loop/7/open/free", loop_7_open_free},
    {"loop/8/closed/fixed", loop_8_closed_fixed},
    {"loop/8/closed/free", loop_8_closed_free},
    {"loop/8/open/fixed", loop_8_open_fixed},
    {"loop/8/open/free", loop_8_open_free},
    {"impact/3/sqrt(sq(p1))*cos(angle(p1))*log(sq(p1))+sqrt(sq(p2))*cos(angle(p2))*log(sq(p2))+sqrt(sq(p3))*cos(angle(p3))*log(sq(p3))", impact_1d95b88fda06cae7},
    {"impact/2/sqrt(sq(p1)*sq(p2)/(sq(p1)+sq(p2))^1)", impact_8973a8260f91ddd4},
    {"impact/3/sqrt(sq(p1)*sq(p2)*sq(p3)/(sq(p1)+sq(p2)+sq(p3))^2)", impact_b3fa370715850a30},
    {"impact/4/sqrt(sq(p1)*sq(p2)*sq(p3)*sq(p4)/(sq(p1)+sq(p2)+sq(p3)+sq(p4))^3)", impact_62d8bf36e14a27f7},
    {"impact/5/sqrt(sq(p1)*sq(p2)*sq(p3)*sq(p4)*sq(p5)/(sq(p1)+sq(p2)+sq(p3)+sq(p4)+sq(p5))^4)", impact_f88bdc9e32417225},
    {"impact/6/(dot(p1,p2)*dot(p3,p4)*dot(p5,p6)+dot(p2,p3)*dot(p4,p5)*dot(p6,p1))/sqrt((sq(p1)+sq(p2)+sq(p3)+sq(p4)+sq(p5)+sq(p6))^5)", impact_8c85e45bb7cef71f},
    {"impact/7/sqrt(sq(p1)*sq(p2)*sq(p3)*sq(p4)*sq(p5)*sq(p6)*sq(p7)/(sq(p1)+sq(p2)+sq(p3)+sq(p4)+sq(p5)+sq(p6)+sq(p7))^6)", impact_a4721074f7560d73},
    {"impact/8/(dot(p1,p2)*dot(p3,p4)*dot(p5,p6)*dot(p7,p8)+dot(p2,p3)*dot(p4,p5)*dot(p6,p7)*dot(p8,p1))/sqrt((sq(p1)+sq(p2)+sq(p3)+sq(p4)+sq(p5)+sq(p6)+sq(p7)+sq(p8))^7)", impact_511345a08cdd5d80},
    {"word/3/closed/fixed/LM", word_3_closed_fixed_LM},
    {"word/3/closed/fixed/LR", word_3_closed_fixed_LR},
    {"word/3/closed/fixed/ML", word_3_closed_fixed_ML},
    {"word/3/closed/fixed/MR", word_3_closed_fixed_MR},
    {"word/3/closed/fixed/RL", word_3_closed_fixed_RL},
    {"word/3/closed/fixed/RM", word_3_closed_fixed_RM},
    {"word/3/closed/fixed/LLM", word_3_closed_fixed_LLM},
    {"word/3/closed/fixed/LLR", word_3_closed_fixed_LLR},
    {"word/3/closed/fixed/LML", word_3_closed_fixed_LML},
    {"word/3/closed/fixed/LMM", word_3_closed_fixed_LMM},
    {"word/3/closed/fixed/LMR", word_3_closed_fixed_LMR},
    {"word/3/closed/fixed/LRL", word_3_closed_fixed_LRL},
    {"word/3/closed/fixed/LRM", word_3_closed_fixed_LRM},
    {"word/3/closed/fixed/LRR", word_3_closed_fixed_LRR},
    {"word/3/closed/fixed/MLL", word_3_closed_fixed_MLL},
    {"word/3/closed/fixed/MLM", word_3_closed_fixed_MLM},
    {"word/3/closed/fixed/MLR", word_3_closed_fixed_MLR},
    {"word/3/closed/fixed/MML", word_3_closed_fixed_MML},
    {"word/3/closed/fixed/MMR", word_3_closed_fixed_MMR},
    {"word/3/closed/fixed/MRL", word_3_closed_fixed_MRL},
    {"word/3/closed/fixed/MRM", word_3_closed_fixed_MRM},
    {"word/3/closed/fixed/MRR", word_3_closed_fixed_MRR},
    {"word/3/closed/fixed/RLL", word_3_closed_fixed_RLL},
    {"word/3/closed/fixed/RLM", word_3_closed_fixed_RLM},
    {"word/3/closed/fixed/RLR", word_3_closed_fixed_RLR},
    {"word/3/closed/fixed/RML", word_3_closed_fixed_RML},
    {"word/3/closed/fixed/RMM", word_3_closed_fixed_RMM},
    {"word/3/closed/fixed/RMR", word_3_closed_fixed_RMR},
    {"word/3/closed/fixed/RRL", word_3_closed_fixed_RRL},
    {"word/3/closed/fixed/RRM", word_3_closed_fixed_RRM},
};

extern "C" __attribute__((visibility("default"))) const abi::Library REGGEON_LIBRARY = {
    1, "printed.toml", "ec1d1efd35beb8d6", entries, 68};

} // namespace reggeon::REGGEON_LANES::kernel_ec1d1efd35beb8d6
