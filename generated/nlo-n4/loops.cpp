// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_d78dc79a68224151 {

// The trajectory of one reggeon.
void trajectory(const double* constants, const double* in, double* out, std::size_t /*rungs*/) {
  const Real pi = broadcast(3.141592653589793);
  const Real alpha_bar = broadcast(constants[0]);
  const Real lambda = broadcast(constants[1]);
  const Real t1 = broadcast(1.0) / (lambda * lambda);
  const Real t2 = alpha_bar * broadcast(0.041666666666666664) * (alpha_bar * (pi * pi) - broadcast(12.0));
  const Real t3 = broadcast(0.9015426773696957) * (alpha_bar * alpha_bar);
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real p1_x = load(in + lane, 0);
    const Real p1_y = load(in + lane, 1);
    store(out + lane, 0, log((p1_x * p1_x + p1_y * p1_y) * t1) * t2 + t3);
  }
}

// One link, for the walkers: its rung, and its share of the trajectories.
void link(const double* constants, const double* in, double* out, std::size_t /*rungs*/) {
  const Real pi = broadcast(3.141592653589793);
  const Real alpha_bar = broadcast(constants[0]);
  const Real rung_scale = broadcast(constants[3]);
  const Real t1 = alpha_bar * broadcast(-0.041666666666666664);
  const Real t2 = pi * pi;
  const Real t3 = alpha_bar * t2;
  const Real t4 = alpha_bar * broadcast(3.0);
  const Real t5 = broadcast(16.0) * log(broadcast(2.0));
  const Real t6 = rung_scale * t1 / pi;
  const Real t7 = t3 - broadcast(12.0);
  const Real omega_slope = t1 * t7;
  const Real t8 = t7 * (alpha_bar * broadcast(0.020833333333333332));
  const Real t9 = broadcast(0.9015426773696957) * (alpha_bar * alpha_bar);
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real a_x = load(in + lane, 0);
    const Real a_y = load(in + lane, 1);
    const Real b_x = load(in + lane, 2);
    const Real b_y = load(in + lane, 3);
    const Real k_x = load(in + lane, 4);
    const Real k_y = load(in + lane, 5);
    const Real cut = load(in + lane, 6);
    const Real t10 = a_x * a_x + a_y * a_y;
    const Real t11 = a_x + k_x;
    const Real t12 = a_y + k_y;
    const Real t13 = t11 * t11 + t12 * t12;
    const Real t14 = k_x + a_x * broadcast(2.0);
    const Real t15 = k_y + a_y * broadcast(2.0);
    const Real t16 = t14 * t14 + t15 * t15;
    const Real t17 = (t10 + t13) * broadcast(0.5);
    const Mask t18 = t13 > t10;
    const Mask t19 = t10 > t13;
    const Real t20 = t19 ? t10 : (t18 ? t13 : t17);
    const Real t21 = broadcast(1e-16) * t20;
    const Real t22 = a_x * k_y - a_y * k_x;
    const Real t23 = t22 * bloch_wigner((a_x * t11 + a_y * t12) / t20, t22 / t20);
    const Real t24 = t19 ? t13 : (t18 ? t10 : t17);
    const Real t25 = t24 / t20;
    const Real t26 = log(t25);
    const Real t27 = broadcast(1.0) + t25;
    const Real t28 = broadcast(6.0) * (t26 * log((k_x * k_x + k_y * k_y) / (t20 * (t27 * t27))));
    const Real t29 = t2 + (broadcast(12.0) * li2(broadcast(-1.0) * t24 / t20) - t28);
    const Real t30 = broadcast(48.0) * t23 / t20 - t29 * (t25 - broadcast(1.0));
    const Real t31 = t21 > t16 ? t5 : broadcast(0.3333333333333333) * (t20 * t30) / t16;
    const Mask t32 = ((broadcast(0.0) > t16 ? -t16 : t16) > broadcast(-1.0)) & ((broadcast(0.0) > t21 ? -t21 : t21) > broadcast(-1.0));
    const Real t33 = t4 * (t31 * (t32 ? broadcast(1.0) : t16 + t21) - t26 * t26);
    store(out + lane, 0, t10 * (t3 - t33 - broadcast(12.0)) * t6 / t13);
    const Real ring_worth = load(in + lane, 8);
    const Real t34 = cut * cut;
    const Real t35 = log(t10 * (b_x * b_x + b_y * b_y) / (t34 * t34)) * t8 + t9;
    store(out + lane, 1, t35 - omega_slope * ring_worth);
  }
}

// Any diagram, with the word as data. The bottom end is fixed.
void loop_2_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs) {
  const Real pi = broadcast(3.141592653589793);
  const Real alpha_bar = broadcast(constants[0]);
  const Real lambda = broadcast(constants[1]);
  const Real rung_scale = broadcast(constants[3]);
  const Real t1 = lambda * lambda;
  const Real t2 = broadcast(1.0) / (t1 * t1);
  const Real t3 = pi * pi;
  const Real t4 = alpha_bar * t3;
  const Real t5 = alpha_bar * broadcast(0.041666666666666664) * (t4 - broadcast(12.0));
  const Real t6 = broadcast(1.8030853547393915) * (alpha_bar * alpha_bar);
  const Real reggeon_cutoff = broadcast(constants[2]);
  const Real t7 = reggeon_cutoff * reggeon_cutoff;
  const Real t8 = rung_scale * (alpha_bar * broadcast(-0.041666666666666664));
  const Real t9 = alpha_bar * broadcast(3.0);
  const Real t10 = broadcast(16.0) * log(broadcast(2.0));
  const Real t11 = t8 / pi;
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real p1_x = load(in + lane, 0);
    const Real p1_y = load(in + lane, 1);
    const Real p2_x = load(in + lane, 2);
    const Real p2_y = load(in + lane, 3);
    const Real p3_x = load(in + lane, 16);
    const Real p3_y = load(in + lane, 17);
    const Real p4_x = load(in + lane, 18);
    const Real p4_y = load(in + lane, 19);
    const Real t12 = (p1_x * p1_x + p1_y * p1_y) * (p2_x * p2_x + p2_y * p2_y);
    const Real omega_top = log(t12 * t2) * t5 + t6;
    Real reached1_x = p1_x;
    Real reached1_y = p1_y;
    Real reached2_x = p2_x;
    Real reached2_y = p2_y;
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      const double* rung_rows =
          in + lane + (abi::in::rungs + rung * abi::rung::rows) * abi::batch_size;
      const Real k_x = load(rung_rows, 0);
      const Real k_y = load(rung_rows, 1);
      const Real reached1_x_now = reached1_x;
      const Real reached1_y_now = reached1_y;
      const Real reached2_x_now = reached2_x;
      const Real reached2_y_now = reached2_y;
      reached1_x = k_x + reached1_x_now;
      reached1_y = k_y + reached1_y_now;
      reached2_x = reached2_x_now + k_x * broadcast(-1.0);
      reached2_y = reached2_y_now + k_y * broadcast(-1.0);
    }
    const Real reached1_x_now_2 = reached1_x;
    const Real reached1_y_now_2 = reached1_y;
    const Real reached2_x_now_2 = reached2_x;
    const Real reached2_y_now_2 = reached2_y;
    const Real shortfall1_x = p3_x - reached1_x_now_2;
    const Real shortfall1_y = p3_y - reached1_y_now_2;
    const Real shortfall2_x = p4_x - reached2_x_now_2;
    const Real shortfall2_y = p4_y - reached2_y_now_2;
    const Real tree = load(in + lane, 32);
    const Mask t13 = tree > broadcast(0.5);
    const Real junction_12_x = t13 ? shortfall1_x : broadcast(0.0);
    const Real junction_12_y = t13 ? shortfall1_y : broadcast(0.0);
    const Real junction_21_x = t13 ? broadcast(0.0) : -shortfall2_x;
    const Real junction_21_y = t13 ? broadcast(0.0) : -shortfall2_y;
    Real reggeon1_x = p1_x;
    Real reggeon1_y = p1_y;
    Real reggeon2_x = p2_x;
    Real reggeon2_y = p2_y;
    Real weight = broadcast(1.0);
    Real mean_omega = omega_top;
    Real inside = broadcast(1.0);
    Real sum_k4_12 = broadcast(0.0);
    Real sum_k4_21 = broadcast(0.0);
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      const double* rung_rows =
          in + lane + (abi::in::rungs + rung * abi::rung::rows) * abi::batch_size;
      const Real link = load(rung_rows, 3);
      const Real k_x_2 = load(rung_rows, 0);
      const Real k_y_2 = load(rung_rows, 1);
      const Mask t14 = load(rung_rows, 4) > broadcast(0.5);
      const Mask t15 = link > broadcast(0.5);
      const Real k_x_4 = t14 ? (t15 ? junction_21_x : junction_12_x) : k_x_2;
      const Real k_y_4 = t14 ? (t15 ? junction_21_y : junction_12_y) : k_y_2;
      const Real k_squared = k_x_4 * k_x_4 + k_y_4 * k_y_4;
      const Real reggeon1_x_now = reggeon1_x;
      const Real reggeon1_y_now = reggeon1_y;
      const Real reggeon2_x_now = reggeon2_x;
      const Real reggeon2_y_now = reggeon2_y;
      const Real weight_now = weight;
      const Real mean_omega_now = mean_omega;
      const Real inside_now = inside;
      const Real fraction = load(rung_rows, 2);
      const Real a_below_x = k_x_4 + reggeon1_x_now;
      const Real a_below_y = k_y_4 + reggeon1_y_now;
      const Real b_below_x = reggeon2_x_now - k_x_4;
      const Real b_below_y = reggeon2_y_now - k_y_4;
      const Real t16 = a_below_x * a_below_x + a_below_y * a_below_y;
      const Real t17 = b_below_x * b_below_x + b_below_y * b_below_y;
      const Mask passes_cuts = ((k_squared > t1) & (t16 > t7)) & (t17 > t7);
      const Real t18 = reggeon1_x_now * reggeon1_x_now + reggeon1_y_now * reggeon1_y_now;
      const Real t19 = k_x_4 + reggeon1_x_now * broadcast(2.0);
      const Real t20 = k_y_4 + reggeon1_y_now * broadcast(2.0);
      const Real t21 = t19 * t19 + t20 * t20;
      const Real t22 = broadcast(0.5) * (t16 + t18);
      const Mask t23 = t16 > t18;
      const Mask t24 = t18 > t16;
      const Real t25 = t24 ? t18 : (t23 ? t16 : t22);
      const Real t26 = broadcast(1e-16) * t25;
      const Real t27 = (reggeon1_x_now * a_below_x + reggeon1_y_now * a_below_y) / t25;
      const Real t28 = k_y_4 * reggeon1_x_now - k_x_4 * reggeon1_y_now;
      const Real t29 = broadcast(48.0) * (t28 * bloch_wigner(t27, t28 / t25)) / t25;
      const Real t30 = t24 ? t16 : (t23 ? t18 : t22);
      const Real t31 = t30 / t25;
      const Real t32 = log(t31);
      const Real t33 = broadcast(1.0) + t31;
      const Real t34 = broadcast(6.0) * (t32 * log(k_squared / (t25 * (t33 * t33))));
      const Real t35 = t3 + (broadcast(12.0) * li2(broadcast(-1.0) * t30 / t25) - t34);
      const Real t36 = broadcast(0.3333333333333333) * (t25 * (t29 - t35 * (t31 - broadcast(1.0))));
      const Mask t37 = ((broadcast(0.0) > t21 ? -t21 : t21) > broadcast(-1.0)) & ((broadcast(0.0) > t26 ? -t26 : t26) > broadcast(-1.0));
      const Real t38 = (t26 > t21 ? t10 : t36 / t21) * (t37 ? broadcast(1.0) : t21 + t26);
      const Real t39 = t18 * (t4 - t9 * (t38 - t32 * t32) - broadcast(12.0)) * t11;
      const Real rung_factor = t39 / t16;
      const Real t40 = reggeon2_x_now * reggeon2_x_now + reggeon2_y_now * reggeon2_y_now;
      const Real omega_step = t5 * log(t16 * t17 / (t18 * t40));
      const Real t41 = (t14 ? k_squared : broadcast(1.0)) * (weight_now * rung_factor);
      weight = t41;
      mean_omega = mean_omega_now + fraction * omega_step;
      inside = passes_cuts ? inside_now : broadcast(0.0);
      reggeon1_x = a_below_x;
      reggeon1_y = a_below_y;
      reggeon2_x = reggeon2_x_now + broadcast(-1.0) * k_x_4;
      reggeon2_y = reggeon2_y_now + broadcast(-1.0) * k_y_4;
      const Real t42 = k_squared * k_squared;
      const Real sum_k4_12_now = sum_k4_12;
      sum_k4_12 = (t15 ? broadcast(0.0) : t42) + sum_k4_12_now;
      const Real sum_k4_21_now = sum_k4_21;
      sum_k4_21 = (t15 ? t42 : broadcast(0.0)) + sum_k4_21_now;
    }
    const Real sum_k4_12_now_2 = sum_k4_12;
    const Real sum_k4_21_now_2 = sum_k4_21;
    const Real sum_over_trees = sum_k4_12_now_2 + sum_k4_21_now_2;
    const Real weight_now_2 = weight;
    const Real mean_omega_now_2 = mean_omega;
    const Real inside_now_2 = inside;
    const Mask t43 = inside_now_2 > broadcast(0.5);
    store(out + lane, 0, t43 ? weight_now_2 / sum_over_trees : broadcast(0.0));
    store(out + lane, 1, t43 ? mean_omega_now_2 : broadcast(0.0));
  }
}

// Any diagram, with the word as data. The bottom end is free.
void loop_2_closed_free(const double* constants, const double* in, double* out, std::size_t rungs) {
  const Real pi = broadcast(3.141592653589793);
  const Real alpha_bar = broadcast(constants[0]);
  const Real lambda = broadcast(constants[1]);
  const Real rung_scale = broadcast(constants[3]);
  const Real t1 = lambda * lambda;
  const Real t2 = broadcast(1.0) / (t1 * t1);
  const Real t3 = pi * pi;
  const Real t4 = alpha_bar * t3;
  const Real t5 = alpha_bar * broadcast(0.041666666666666664) * (t4 - broadcast(12.0));
  const Real t6 = broadcast(1.8030853547393915) * (alpha_bar * alpha_bar);
  const Real reggeon_cutoff = broadcast(constants[2]);
  const Real t7 = reggeon_cutoff * reggeon_cutoff;
  const Real t8 = rung_scale * (alpha_bar * broadcast(-0.041666666666666664));
  const Real t9 = alpha_bar * broadcast(3.0);
  const Real t10 = broadcast(16.0) * log(broadcast(2.0));
  const Real t11 = t8 / pi;
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real p1_x = load(in + lane, 0);
    const Real p1_y = load(in + lane, 1);
    const Real p2_x = load(in + lane, 2);
    const Real p2_y = load(in + lane, 3);
    const Real t12 = (p1_x * p1_x + p1_y * p1_y) * (p2_x * p2_x + p2_y * p2_y);
    const Real omega_top = log(t12 * t2) * t5 + t6;
    Real reggeon1_x = p1_x;
    Real reggeon1_y = p1_y;
    Real reggeon2_x = p2_x;
    Real reggeon2_y = p2_y;
    Real weight = broadcast(1.0);
    Real mean_omega = omega_top;
    Real inside = broadcast(1.0);
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      const double* rung_rows =
          in + lane + (abi::in::rungs + rung * abi::rung::rows) * abi::batch_size;
      const Real k_x = load(rung_rows, 0);
      const Real k_y = load(rung_rows, 1);
      const Real reggeon1_x_now = reggeon1_x;
      const Real reggeon1_y_now = reggeon1_y;
      const Real reggeon2_x_now = reggeon2_x;
      const Real reggeon2_y_now = reggeon2_y;
      const Real weight_now = weight;
      const Real mean_omega_now = mean_omega;
      const Real inside_now = inside;
      const Real fraction = load(rung_rows, 2);
      const Real k_squared = k_x * k_x + k_y * k_y;
      const Real a_below_x = k_x + reggeon1_x_now;
      const Real a_below_y = k_y + reggeon1_y_now;
      const Real b_below_x = reggeon2_x_now - k_x;
      const Real b_below_y = reggeon2_y_now - k_y;
      const Real t13 = a_below_x * a_below_x + a_below_y * a_below_y;
      const Real t14 = b_below_x * b_below_x + b_below_y * b_below_y;
      const Mask passes_cuts = ((k_squared > t1) & (t13 > t7)) & (t14 > t7);
      const Real t15 = reggeon1_x_now * reggeon1_x_now + reggeon1_y_now * reggeon1_y_now;
      const Real t16 = k_x + reggeon1_x_now * broadcast(2.0);
      const Real t17 = k_y + reggeon1_y_now * broadcast(2.0);
      const Real t18 = t16 * t16 + t17 * t17;
      const Real t19 = (t13 + t15) * broadcast(0.5);
      const Mask t20 = t13 > t15;
      const Mask t21 = t15 > t13;
      const Real t22 = t21 ? t15 : (t20 ? t13 : t19);
      const Real t23 = broadcast(1e-16) * t22;
      const Real t24 = (reggeon1_x_now * a_below_x + reggeon1_y_now * a_below_y) / t22;
      const Real t25 = k_y * reggeon1_x_now - k_x * reggeon1_y_now;
      const Real t26 = broadcast(48.0) * (t25 * bloch_wigner(t24, t25 / t22)) / t22;
      const Real t27 = t21 ? t13 : (t20 ? t15 : t19);
      const Real t28 = t27 / t22;
      const Real t29 = log(t28);
      const Real t30 = broadcast(1.0) + t28;
      const Real t31 = broadcast(6.0) * (t29 * log(k_squared / (t22 * (t30 * t30))));
      const Real t32 = t3 + (broadcast(12.0) * li2(broadcast(-1.0) * t27 / t22) - t31);
      const Real t33 = broadcast(0.3333333333333333) * (t22 * (t26 - t32 * (t28 - broadcast(1.0))));
      const Mask t34 = ((broadcast(0.0) > t18 ? -t18 : t18) > broadcast(-1.0)) & ((broadcast(0.0) > t23 ? -t23 : t23) > broadcast(-1.0));
      const Real t35 = (t23 > t18 ? t10 : t33 / t18) * (t34 ? broadcast(1.0) : t18 + t23);
      const Real t36 = t15 * (t4 - t9 * (t35 - t29 * t29) - broadcast(12.0)) * t11;
      const Real rung_factor = t36 / t13;
      const Real t37 = reggeon2_x_now * reggeon2_x_now + reggeon2_y_now * reggeon2_y_now;
      const Real omega_step = t5 * log(t13 * t14 / (t15 * t37));
      weight = weight_now * rung_factor;
      mean_omega = mean_omega_now + fraction * omega_step;
      inside = passes_cuts ? inside_now : broadcast(0.0);
      reggeon1_x = a_below_x;
      reggeon1_y = a_below_y;
      reggeon2_x = reggeon2_x_now + k_x * broadcast(-1.0);
      reggeon2_y = reggeon2_y_now + k_y * broadcast(-1.0);
    }
    const Real weight_now_2 = weight;
    const Real mean_omega_now_2 = mean_omega;
    const Real inside_now_2 = inside;
    const Real reggeon1_x_now_2 = reggeon1_x;
    const Real reggeon1_y_now_2 = reggeon1_y;
    const Real reggeon2_x_now_2 = reggeon2_x;
    const Real reggeon2_y_now_2 = reggeon2_y;
    const Mask t38 = inside_now_2 > broadcast(0.5);
    store(out + lane, 0, t38 ? weight_now_2 : broadcast(0.0));
    store(out + lane, 1, t38 ? mean_omega_now_2 : broadcast(0.0));
    store(out + lane, 2, reggeon1_x_now_2);
    store(out + lane, 3, reggeon1_y_now_2);
    store(out + lane, 4, reggeon2_x_now_2);
    store(out + lane, 5, reggeon2_y_now_2);
  }
}

// An impact factor; the registry has its text.
void impact_8973a8260f91ddd4(const double* /*constants*/, const double* in, double* out, std::size_t /*rungs*/) {
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real p1_x = load(in + lane, 0);
    const Real p1_y = load(in + lane, 1);
    const Real p2_x = load(in + lane, 2);
    const Real p2_y = load(in + lane, 3);
    const Real t1 = p1_x * p1_x + p1_y * p1_y;
    const Real t2 = p2_x * p2_x + p2_y * p2_y;
    store(out + lane, 0, sqrt(t1 * t2 / (t1 + t2)));
  }
}

} // namespace reggeon::REGGEON_LANES::kernel_d78dc79a68224151
