// The space-time model of docs/methods.md, every effect non-centred.
// Names that begin with a belong to log incidence, and those with b to the logit of the fraction treated.
functions {
  vector bym2(real sigma, real rho, vector own, vector shared) {
    return sigma * (sqrt(1 - rho) * own + sqrt(rho) * shared);
  }
}
data {
  int A;  // areas
  int Y;  // years
  int K;
  int L;
  int R;
  matrix[A, R] basis;  // takes standard normals to the scaled intrinsic CAR
  matrix[A * Y, K] X;
  matrix[A * Y, L] Z;
  int area[A * Y];
  vector[A * Y] years_back;
  vector[A * Y] exposure;
  vector[A * Y] coverage;
  vector[A * Y] ill_defined;
  vector[A * Y] died;
  vector[A * Y] lost;
  int notifications[A * Y];
  int deaths[A * Y];
}
transformed data {
  matrix[Y - 1, Y] walk;  // takes steps to a walk less its mean
  for (s in 1:(Y - 1))
    for (t in 1:Y)
      walk[s, t] = (t > s) - (Y - s) * 1.0 / Y;
}
parameters {
  real a0;
  vector[K] a;
  real<lower=0> a_sigma;
  real<lower=0, upper=1> a_rho;
  real<lower=0> a_national;
  real<lower=0> a_step;
  vector[A] a_own;
  vector[R] a_shared;
  row_vector[Y - 1] a_national_steps;
  matrix[A, Y - 1] a_steps;

  real b0;
  vector[L] b;
  real<lower=0> b_sigma;
  real<lower=0, upper=1> b_rho;
  real<lower=0> b_national;
  real<lower=0> b_step;
  vector[A] b_own;
  vector[R] b_shared;
  row_vector[Y - 1] b_national_steps;
  matrix[A, Y - 1] b_steps;

  real theta0;
  real theta1;
  real theta2;
  real<lower=0> e_sigma;
  vector[A] e;
  real<lower=0, upper=1> good;
  real<lower=0, upper=1> poor;
  real<lower=0, upper=1> survival;
  real<lower=0, upper=1> death_if_lost;
}
transformed parameters {
  vector[A] a_area = bym2(a_sigma, a_rho, a_own, basis * a_shared);
  vector[A] b_area = bym2(b_sigma, b_rho, b_own, basis * b_shared);
  matrix[A, Y] a_walks = (rep_matrix(a_national * a_national_steps, A) + a_step * a_steps) * walk;
  matrix[A, Y] b_walks = (rep_matrix(b_national * b_national_steps, A) + b_step * b_steps) * walk;
  vector[A * Y] incidence = exp(a0 + X * a + a_area[area] + to_vector(a_walks));
  vector[A * Y] treated = inv_logit(b0 + Z * b + b_area[area] + to_vector(b_walks));
}
model {
  vector[A * Y] misreported = inv_logit(theta0 + e_sigma * e[area] + theta1 * years_back + theta2 * ill_defined);
  vector[A * Y] fatality = treated .* (died + death_if_lost * lost) + (1 - treated) * (1 - survival);

  [a0, b0] ~ normal(0, 10);
  append_row(a, b) ~ normal(0, 10);
  [a_sigma, b_sigma, a_step, b_step, e_sigma] ~ cauchy(0, 2);
  [a_national, b_national] ~ normal(0, 0.25);
  [a_rho, b_rho] ~ beta(1.5, 1.5);
  append_row(a_own, b_own) ~ std_normal();
  append_row(a_shared, b_shared) ~ std_normal();
  append_col(a_national_steps, b_national_steps) ~ std_normal();
  to_vector(append_row(a_steps, b_steps)) ~ std_normal();

  [theta0, theta2] ~ std_normal();
  theta1 ~ normal(0, 0.05);
  e ~ std_normal();
  good ~ normal(0.01, 0.001);
  poor ~ normal(0.15, 0.001);
  survival ~ beta(25.65, 33.32);
  death_if_lost ~ beta(4.287894, 81.469979);

  // The experts' opinion, with no Jacobian.
  target += beta_lpdf(inv_logit(theta0 + e_sigma * mean(e) + good * theta2) | 52.97, 451.15);
  target += beta_lpdf(inv_logit(theta0 + e_sigma * mean(e) + poor * theta2) | 97.83, 285.81);

  notifications ~ poisson(exposure .* incidence .* treated);
  deaths ~ poisson(exposure .* incidence .* fatality .* coverage .* (1 - misreported));
}
