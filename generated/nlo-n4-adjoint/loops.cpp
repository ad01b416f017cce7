// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_7f0c61dcae4e0fd7 {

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
  const Real t1 = rung_scale * (alpha_bar * broadcast(0.005208333333333333));
  const Real t2 = alpha_bar * broadcast(3.0);
  const Real t3 = alpha_bar * (pi * pi) - broadcast(12.0);
  const Real t4 = broadcast(4.0) * t3;
  const Real t5 = t1 / pi;
  const Real omega_slope = t3 * (alpha_bar * broadcast(-0.041666666666666664));
  const Real t6 = t3 * (alpha_bar * broadcast(0.020833333333333332));
  const Real t7 = broadcast(0.9015426773696957) * (alpha_bar * alpha_bar);
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real a_x = load(in + lane, 0);
    const Real a_y = load(in + lane, 1);
    const Real b_x = load(in + lane, 2);
    const Real b_y = load(in + lane, 3);
    const Real k_x = load(in + lane, 4);
    const Real k_y = load(in + lane, 5);
    const Real cut = load(in + lane, 6);
    const Real t8 = a_x + k_x;
    const Real t9 = a_y + k_y;
    const Real t10 = t8 * t8 + t9 * t9;
    const Real t11 = b_x - k_x;
    const Real t12 = b_y - k_y;
    const Real t13 = t11 * t11 + t12 * t12;
    const Real t14 = a_x * a_x + a_y * a_y;
    const Real t15 = a_x * k_y - a_y * k_x;
    const Real t16 = bloch_wigner(broadcast(-1.0) * (a_x * k_x + a_y * k_y) / t14, t15 / t14);
    const Real t17 = a_x * b_y;
    const Real t18 = a_y * b_x;
    const Real t19 = k_x * k_x + k_y * k_y;
    const Real t20 = b_x * b_x + b_y * b_y;
    const Real t21 = (t17 - t18) * t19 - t15 * t20 - t14 * (b_x * k_y - b_y * k_x);
    const Real t22 = -k_x;
    const Real t23 = -k_y;
    const Real t24 = b_x * t23 - b_y * t22;
    const Real t25 = bloch_wigner(broadcast(-1.0) * (b_x * t22 + b_y * t23) / t20, t24 / t20);
    const Real t26 = t20 * (a_x * t23 - a_y * t22) - t19 * (t18 - t17) + t14 * t24;
    const Real t27 = broadcast(16.0) * (t16 * t21) - broadcast(16.0) * (t25 * t26);
    const Real t28 = log(t14 / t10);
    const Real t29 = t13 * t14;
    const Real t30 = t10 * t20;
    const Real t31 = t29 - t30;
    const Real t32 = log(t20 / t13);
    const Real t33 = t27 - t28 * (log(t14 / t19) + log(t10 / t19)) * t31 + t31 * (t32 * (log(t20 / t19) + log(t13 / t19)));
    const Real t34 = a_x + b_x;
    const Real t35 = a_y + b_y;
    const Real t36 = t34 * t34 + t35 * t35;
    const Real t37 = t19 * t36;
    const Real t38 = log(t14 / t36) * log(t20 / t36) + log(t10 / t36) * log(t13 / t36);
    const Real t39 = t28 * t28;
    const Real t40 = t32 * t32;
    const Real t41 = t29 + t30;
    const Real t42 = t33 + t37 * (t38 + t39) + t37 * (t38 + t40) - broadcast(2.0) * (t39 * t41);
    const Real t43 = t2 * (t42 - broadcast(2.0) * (t40 * t41)) - t4 * (t41 - t37);
    store(out + lane, 0, t43 * t5 / (t10 * t13));
    const Real ring_worth = load(in + lane, 8);
    const Real t44 = cut * cut;
    const Real t45 = log(t14 * t20 / (t44 * t44)) * t6 + t7 - omega_slope * ring_worth;
    store(out + lane, 1, t45);
  }
}

// Any diagram, with the word as data. The bottom end is fixed.
void loop_2_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs) {
  const Real pi = broadcast(3.141592653589793);
  const Real alpha_bar = broadcast(constants[0]);
  const Real lambda = broadcast(constants[1]);
  const Real rung_scale = broadcast(constants[3]);
  const Real t1 = lambda * lambda;
  const Real t2 = broadcast(1.0) / (t1 * t1);
  const Real t3 = alpha_bar * (pi * pi) - broadcast(12.0);
  const Real t4 = alpha_bar * broadcast(0.041666666666666664) * t3;
  const Real t5 = broadcast(1.8030853547393915) * (alpha_bar * alpha_bar);
  const Real reggeon_cutoff = broadcast(constants[2]);
  const Real t6 = reggeon_cutoff * reggeon_cutoff;
  const Real t7 = rung_scale * (alpha_bar * broadcast(0.005208333333333333));
  const Real t8 = alpha_bar * broadcast(3.0);
  const Real t9 = t3 * broadcast(4.0);
  const Real t10 = t7 / pi;
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real p1_x = load(in + lane, 0);
    const Real p1_y = load(in + lane, 1);
    const Real p2_x = load(in + lane, 2);
    const Real p2_y = load(in + lane, 3);
    const Real p3_x = load(in + lane, 16);
    const Real p3_y = load(in + lane, 17);
    const Real t11 = (p1_x * p1_x + p1_y * p1_y) * (p2_x * p2_x + p2_y * p2_y);
    const Real omega_top = log(t11 * t2) * t4 + t5;
    Real reached1_x = p1_x;
    Real reached1_y = p1_y;
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      const double* rung_rows =
          in + lane + (abi::in::rungs + rung * abi::rung::rows) * abi::batch_size;
      const Real k_x = load(rung_rows, 0);
      const Real k_y = load(rung_rows, 1);
      const Real reached1_x_now = reached1_x;
      const Real reached1_y_now = reached1_y;
      reached1_x = k_x + reached1_x_now;
      reached1_y = k_y + reached1_y_now;
    }
    const Real reached1_x_now_2 = reached1_x;
    const Real reached1_y_now_2 = reached1_y;
    const Real shortfall1_x = p3_x - reached1_x_now_2;
    const Real shortfall1_y = p3_y - reached1_y_now_2;
    Real reggeon1_x = p1_x;
    Real reggeon1_y = p1_y;
    Real reggeon2_x = p2_x;
    Real reggeon2_y = p2_y;
    Real weight = broadcast(1.0);
    Real mean_omega = omega_top;
    Real inside = broadcast(1.0);
    Real sum_k4_12 = broadcast(0.0);
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      const double* rung_rows =
          in + lane + (abi::in::rungs + rung * abi::rung::rows) * abi::batch_size;
      const Real k_x_2 = load(rung_rows, 0);
      const Real k_y_2 = load(rung_rows, 1);
      const Mask t12 = load(rung_rows, 4) > broadcast(0.5);
      const Real k_x_4 = t12 ? shortfall1_x : k_x_2;
      const Real k_y_4 = t12 ? shortfall1_y : k_y_2;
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
      const Real t13 = a_below_x * a_below_x + a_below_y * a_below_y;
      const Real t14 = b_below_x * b_below_x + b_below_y * b_below_y;
      const Mask passes_cuts = ((k_squared > t1) & (t13 > t6)) & (t14 > t6);
      const Real t15 = t13 * t14;
      const Real t16 = reggeon1_x_now * reggeon1_x_now + reggeon1_y_now * reggeon1_y_now;
      const Real t17 = broadcast(-1.0) * (k_x_4 * reggeon1_x_now + k_y_4 * reggeon1_y_now);
      const Real t18 = k_y_4 * reggeon1_x_now - k_x_4 * reggeon1_y_now;
      const Real t19 = reggeon1_x_now * reggeon2_y_now;
      const Real t20 = reggeon1_y_now * reggeon2_x_now;
      const Real t21 = reggeon2_x_now * reggeon2_x_now + reggeon2_y_now * reggeon2_y_now;
      const Real t22 = k_squared * (t19 - t20) - t18 * t21 - t16 * (k_y_4 * reggeon2_x_now - k_x_4 * reggeon2_y_now);
      const Real t23 = broadcast(16.0) * (bloch_wigner(t17 / t16, t18 / t16) * t22);
      const Real t24 = -k_x_4;
      const Real t25 = -k_y_4;
      const Real t26 = broadcast(-1.0) * (reggeon2_x_now * t24 + reggeon2_y_now * t25);
      const Real t27 = reggeon2_x_now * t25 - reggeon2_y_now * t24;
      const Real t28 = t21 * (reggeon1_x_now * t25 - reggeon1_y_now * t24) - k_squared * (t20 - t19);
      const Real t29 = broadcast(16.0) * (bloch_wigner(t26 / t21, t27 / t21) * (t28 + t16 * t27));
      const Real t30 = log(t16 / t13);
      const Real t31 = t14 * t16;
      const Real t32 = t13 * t21;
      const Real t33 = t31 - t32;
      const Real t34 = t30 * (log(t16 / k_squared) + log(t13 / k_squared)) * t33;
      const Real t35 = log(t21 / t14);
      const Real t36 = t33 * (t35 * (log(t21 / k_squared) + log(t14 / k_squared)));
      const Real t37 = reggeon1_x_now + reggeon2_x_now;
      const Real t38 = reggeon1_y_now + reggeon2_y_now;
      const Real t39 = t37 * t37 + t38 * t38;
      const Real t40 = k_squared * t39;
      const Real t41 = log(t16 / t39) * log(t21 / t39) + log(t13 / t39) * log(t14 / t39);
      const Real t42 = t30 * t30;
      const Real t43 = t35 * t35;
      const Real t44 = t23 - t29 - t34 + t36 + t40 * (t41 + t42) + t40 * (t41 + t43);
      const Real t45 = t31 + t32;
      const Real t46 = t44 - broadcast(2.0) * (t42 * t45) - broadcast(2.0) * (t43 * t45);
      const Real rung_factor = (t8 * t46 - t9 * (t45 - t40)) * t10 / t15;
      const Real omega_step = t4 * log(t15 / (t16 * t21));
      const Real t47 = (t12 ? k_squared : broadcast(1.0)) * (weight_now * rung_factor);
      weight = t47;
      mean_omega = mean_omega_now + fraction * omega_step;
      inside = passes_cuts ? inside_now : broadcast(0.0);
      reggeon1_x = a_below_x;
      reggeon1_y = a_below_y;
      reggeon2_x = reggeon2_x_now + broadcast(-1.0) * k_x_4;
      reggeon2_y = reggeon2_y_now + broadcast(-1.0) * k_y_4;
      const Real sum_k4_12_now = sum_k4_12;
      sum_k4_12 = k_squared * k_squared + sum_k4_12_now;
    }
    const Real sum_k4_12_now_2 = sum_k4_12;
    const Real weight_now_2 = weight;
    const Real mean_omega_now_2 = mean_omega;
    const Real inside_now_2 = inside;
    const Mask t48 = inside_now_2 > broadcast(0.5);
    store(out + lane, 0, t48 ? weight_now_2 / sum_k4_12_now_2 : broadcast(0.0));
    store(out + lane, 1, t48 ? mean_omega_now_2 : broadcast(0.0));
  }
}

// Any diagram, with the word as data. The bottom end is free.
void loop_2_open_free(const double* constants, const double* in, double* out, std::size_t rungs) {
  const Real pi = broadcast(3.141592653589793);
  const Real alpha_bar = broadcast(constants[0]);
  const Real lambda = broadcast(constants[1]);
  const Real rung_scale = broadcast(constants[3]);
  const Real t1 = lambda * lambda;
  const Real t2 = broadcast(1.0) / (t1 * t1);
  const Real t3 = alpha_bar * (pi * pi) - broadcast(12.0);
  const Real t4 = alpha_bar * broadcast(0.041666666666666664) * t3;
  const Real t5 = broadcast(1.8030853547393915) * (alpha_bar * alpha_bar);
  const Real reggeon_cutoff = broadcast(constants[2]);
  const Real t6 = reggeon_cutoff * reggeon_cutoff;
  const Real t7 = rung_scale * (alpha_bar * broadcast(0.005208333333333333));
  const Real t8 = alpha_bar * broadcast(3.0);
  const Real t9 = t3 * broadcast(4.0);
  const Real t10 = t7 / pi;
  for (std::size_t lane = 0; lane < abi::batch_size; lane += width) {
    const Real p1_x = load(in + lane, 0);
    const Real p1_y = load(in + lane, 1);
    const Real p2_x = load(in + lane, 2);
    const Real p2_y = load(in + lane, 3);
    const Real t11 = (p1_x * p1_x + p1_y * p1_y) * (p2_x * p2_x + p2_y * p2_y);
    const Real omega_top = log(t11 * t2) * t4 + t5;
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
      const Real t12 = a_below_x * a_below_x + a_below_y * a_below_y;
      const Real t13 = b_below_x * b_below_x + b_below_y * b_below_y;
      const Mask passes_cuts = ((k_squared > t1) & (t12 > t6)) & (t13 > t6);
      const Real t14 = t12 * t13;
      const Real t15 = reggeon1_x_now * reggeon1_x_now + reggeon1_y_now * reggeon1_y_now;
      const Real t16 = broadcast(-1.0) * (k_x * reggeon1_x_now + k_y * reggeon1_y_now);
      const Real t17 = k_y * reggeon1_x_now - k_x * reggeon1_y_now;
      const Real t18 = reggeon1_x_now * reggeon2_y_now;
      const Real t19 = reggeon1_y_now * reggeon2_x_now;
      const Real t20 = reggeon2_x_now * reggeon2_x_now + reggeon2_y_now * reggeon2_y_now;
      const Real t21 = k_squared * (t18 - t19) - t17 * t20 - t15 * (k_y * reggeon2_x_now - k_x * reggeon2_y_now);
      const Real t22 = broadcast(16.0) * (bloch_wigner(t16 / t15, t17 / t15) * t21);
      const Real t23 = -k_x;
      const Real t24 = -k_y;
      const Real t25 = broadcast(-1.0) * (reggeon2_x_now * t23 + reggeon2_y_now * t24);
      const Real t26 = reggeon2_x_now * t24 - reggeon2_y_now * t23;
      const Real t27 = t20 * (reggeon1_x_now * t24 - reggeon1_y_now * t23) - k_squared * (t19 - t18);
      const Real t28 = broadcast(16.0) * (bloch_wigner(t25 / t20, t26 / t20) * (t27 + t15 * t26));
      const Real t29 = log(t15 / t12);
      const Real t30 = t13 * t15;
      const Real t31 = t12 * t20;
      const Real t32 = t30 - t31;
      const Real t33 = t29 * (log(t15 / k_squared) + log(t12 / k_squared)) * t32;
      const Real t34 = log(t20 / t13);
      const Real t35 = t32 * (t34 * (log(t20 / k_squared) + log(t13 / k_squared)));
      const Real t36 = reggeon1_x_now + reggeon2_x_now;
      const Real t37 = reggeon1_y_now + reggeon2_y_now;
      const Real t38 = t36 * t36 + t37 * t37;
      const Real t39 = k_squared * t38;
      const Real t40 = log(t15 / t38) * log(t20 / t38) + log(t12 / t38) * log(t13 / t38);
      const Real t41 = t29 * t29;
      const Real t42 = t34 * t34;
      const Real t43 = t22 - t28 - t33 + t35 + t39 * (t40 + t41) + t39 * (t40 + t42);
      const Real t44 = t30 + t31;
      const Real t45 = t43 - broadcast(2.0) * (t41 * t44) - broadcast(2.0) * (t42 * t44);
      const Real rung_factor = (t8 * t45 - t9 * (t44 - t39)) * t10 / t14;
      const Real omega_step = t4 * log(t14 / (t15 * t20));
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
    const Mask t46 = inside_now_2 > broadcast(0.5);
    store(out + lane, 0, t46 ? weight_now_2 : broadcast(0.0));
    store(out + lane, 1, t46 ? mean_omega_now_2 : broadcast(0.0));
    store(out + lane, 2, reggeon1_x_now_2);
    store(out + lane, 3, reggeon1_y_now_2);
    store(out + lane, 4, reggeon2_x_now_2);
    store(out + lane, 5, reggeon2_y_now_2);
  }
}

} // namespace reggeon::REGGEON_LANES::kernel_7f0c61dcae4e0fd7
