// The trend model as the paper writes it, every effect non-centred.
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
  matrix[Y - 1, Y] walk;  // Steps to a walk less its mean.
  for (s in 1:(Y - 1)) for (t in 1:Y) walk[s, t] = (t > s) - (Y - s) * 1.0 / Y;
}
parameters {
  real a0;
  vector[K] a;
  real<lower=0> a_sigma;
  real<lower=0> a_step;
  real b0;
  vector[K] b;
  real<lower=0> b_sigma;
  real<lower=0> b_step;
  vector[A] a_area;
  matrix[A, Y - 1] a_steps;
  vector[A] b_area;
  matrix[A, Y - 1] b_steps;
  real theta0;
  real theta1;
  real theta2;
  real<lower=0> e_sigma;
  vector[A] e;
  real<lower=0, upper=1> survival;
  real<lower=0, upper=1> death_if_lost;
  real<lower=0, upper=1> good;
  real<lower=0, upper=1> poor;
}
transformed parameters {
  vector[A * Y] treated = inv_logit(b0 + X * b + b_sigma * (b_area[area] - mean(b_area)) + b_step * to_vector(b_steps * walk));
  vector[A * Y] incidence = exp(a0 + X * a + a_sigma * (a_area[area] - mean(a_area)) + a_step * to_vector(a_steps * walk));
}
model {
  vector[A * Y] misreported = inv_logit(theta0 + e_sigma * e[area] + theta1 * years_back + theta2 * ill_defined);
  vector[A * Y] fatality = treated .* (died + death_if_lost * lost) + (1 - treated) * (1 - survival);
  a0 ~ normal(0, 10);
  a_area ~ std_normal();
  to_vector(a_steps) ~ std_normal();
  a ~ normal(0, 10);
  b0 ~ normal(0, 10);
  b ~ normal(0, 10);
  [a_sigma, a_step, b_sigma, b_step, e_sigma] ~ cauchy(0, 10);
  b_area ~ std_normal();
  to_vector(b_steps) ~ std_normal();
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
  deaths ~ poisson(exposure .* incidence .* fatality .* coverage .* (1 - misreported));
}
