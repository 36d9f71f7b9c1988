// The trend model in the library's coordinates: anchored walks for both predictors (AnchoredWalks.cs, DeathAnchor.cs) and softplus spreads.
functions {
  real spread_lp(real x) {
    target += log_inv_logit(x) + cauchy_lpdf(0.1 * log1p_exp(x) | 0, 10);
    return 0.1 * log1p_exp(x);
  }
  matrix walks_lp(matrix v, matrix gap, matrix w, real sigma, real step_sigma) {
    int A = rows(v);
    int Y = cols(v);
    real lambda = inv_square(step_sigma);
    matrix[A, Y] inverse_root;
    matrix[A, Y] y;
    matrix[A, Y] a;
    matrix[A, Y] r;
    vector[A] link = rep_vector(0, A);
    vector[A] root;
    vector[A] c;
    for (t in 1:Y) {
      inverse_root[, t] = inv_sqrt(w[, t] + 0.01 + lambda * ((t > 1) + (t < Y)) - square(link));
      y[, t] = (w[, t] .* gap[, t] + (t > 1 ? link .* y[, t - 1] : link)) .* inverse_root[, t];
      a[, t] = (inv(Y * sigma) + (t > 1 ? link .* a[, t - 1] : link)) .* inverse_root[, t];
      link = lambda * inverse_root[, t];
    }
    root = sqrt(1 + rows_dot_self(a));
    c = rows_dot_product(a, y) ./ square(root) + rows_dot_product(a, v) ./ (root .* (root + 1));
    for (back in 1:Y) {
      int t = Y + 1 - back;
      vector[A] z = y[, t] + v[, t] - c .* a[, t];
      r[, t] = (t < Y ? z + lambda * inverse_root[, t] .* r[, t + 1] : z) .* inverse_root[, t];
    }
    target += sum(log(inverse_root)) - sum(log(root)) + normal_lpdf(r * rep_vector(1.0 / Y, Y) | 0, sigma);
    target += normal_lpdf(to_vector(r[, 2:Y] - r[, 1:(Y - 1)]) | 0, step_sigma);
    return r;
  }
}
data {
  int A;
  int Y;
  int K;
  matrix[A * Y, K] X;
  vector[A * Y] exposure;
  vector[A * Y] coverage;
  vector[A * Y] ill_defined;
  vector[A * Y] died;
  vector[A * Y] lost;
  vector[A * Y] years_back;
  int notifications[A * Y];
  int deaths[A * Y];
  int area[A * Y];
}
transformed data {
  vector[A * Y] w = to_vector(notifications) + 0.5;
  vector[A * Y] u_hat = log(w ./ exposure);
  vector[A * Y] seen = 0.8 * w .* coverage;
  real pooled = (sum(deaths) + 0.5) / sum(seen);
  vector[A * Y] f;
  vector[A * Y] share;
  vector[A * Y] baseline;
  vector[A * Y] w_deaths;
  for (i in 1:(A * Y)) f[i] = fmax(1.3 * (died[i] + 0.05 * lost[i]), (deaths[i] + 10) / (seen[i] + 10 / pooled));
  share = 1 - (died + 0.05 * lost) ./ f;
  w_deaths = square(share) ./ (inv(f .* seen) + inv(w));
  baseline = -log(share .* f) - (to_vector(deaths) ./ (f .* seen) + log(0.8) - share) ./ share;
}
parameters {
  real a0;
  vector[K] a;
  real<lower=0> a_sigma;
  real a_step_raw;
  matrix[A, Y] a_v;
  real b0;
  vector[K] b;
  real b_sigma_raw;
  real b_step_raw;
  matrix[A, Y] b_v;
  real theta0;
  real theta1;
  real theta2;
  real e_sigma_raw;
  vector[A] e;
  real<lower=0, upper=1> survival;
  real<lower=0, upper=1> death_if_lost;
  real<lower=0, upper=1> good;
  real<lower=0, upper=1> poor;
}
transformed parameters {
  real e_sigma = spread_lp(e_sigma_raw);
  vector[A * Y] log_recorded = -log1p_exp(theta0 + e_sigma * e[area] + theta1 * years_back + theta2 * ill_defined);
  vector[A * Y] on_treatment = died + death_if_lost * lost;
  vector[A * Y] a_fixed = a0 + X * a;
  vector[A * Y] b_fixed = b0 + X * b;
  vector[A * Y] b_target = baseline + log1m(survival) + (on_treatment ./ f + log_recorded) ./ share;
  matrix[A, Y] b_r = walks_lp(b_v, to_matrix(b_target - b_fixed, A, Y), to_matrix(w_deaths, A, Y), spread_lp(b_sigma_raw), spread_lp(b_step_raw));
  vector[A * Y] treated = inv_logit(b_fixed + to_vector(b_r));
  matrix[A, Y] a_r = walks_lp(a_v, to_matrix(u_hat - log(treated) - a_fixed, A, Y), to_matrix(w, A, Y), a_sigma, spread_lp(a_step_raw));
  vector[A * Y] incidence = exp(a_fixed + to_vector(a_r));
}
model {
  target += normal_lpdf([a0 + mean(a_r), b0 + mean(b_r)] | 0, 10);
  a ~ normal(0, 10);
  b ~ normal(0, 10);
  a_sigma ~ cauchy(0, 10);
  e ~ std_normal();
  theta0 ~ std_normal();
  theta1 ~ normal(0, 0.05);
  theta2 ~ std_normal();
  survival ~ beta(25.65, 33.32);
  death_if_lost ~ beta(4.287894, 81.469979);
  good ~ normal(0.01, 0.001);
  poor ~ normal(0.15, 0.001);
  target += beta_lpdf(inv_logit(theta0 + e_sigma * mean(e) + good * theta2) | 52.97, 451.15);
  target += beta_lpdf(inv_logit(theta0 + e_sigma * mean(e) + poor * theta2) | 97.83, 285.81);
  notifications ~ poisson(exposure .* incidence .* treated);
  deaths ~ poisson(exposure .* incidence .* (treated .* on_treatment + (1 - treated) * (1 - survival)) .* coverage .* exp(log_recorded));
}
