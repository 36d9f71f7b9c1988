// The spatial model on a connected graph. With reparameterised = 0 it is as the paper writes it, every effect non-centred.
// With 1 the log notification rate is sampled, standardised by its conditional law, and the CAR fields are centred exactly.
data {
  int<lower=0, upper=1> reparameterised;
  int A;
  int E;
  int K;
  int L;
  int from[E];
  int to[E];
  real bym2_scale;
  matrix[A, K] X;
  matrix[A, L] Z;
  vector[A] exposure;
  vector[A] coverage;
  vector[A] ill_defined;
  vector[A] died;
  vector[A] lost;
  int notifications[A];
  int deaths[A];
}
transformed data {
  vector[A] w = to_vector(notifications) + 0.5;
  vector[A] u_hat = log(w ./ exposure);
}
parameters {
  real a0;
  vector[K] a;
  real<lower=0> a_sigma;
  real<lower=0, upper=1> a_rho;
  vector[A] a_own;
  vector[A] a_shared;
  real b0;
  vector[L] b;
  real<lower=0> b_sigma;
  real<lower=0, upper=1> b_rho;
  vector[A] b_own;
  vector[A] b_shared;
  real theta0;
  real theta2;
  real<lower=0> e_sigma;
  vector[A] e;
  real<lower=0, upper=1> survival;
  real<lower=0, upper=1> death_if_died;
  real<lower=0, upper=1> death_if_lost;
  vector<lower=0, upper=1>[A] died_share;
  vector<lower=0, upper=1>[A] lost_share;
}
transformed parameters {
  vector[A] treated = inv_logit(b0 + Z * b + b_sigma * sqrt(1 - b_rho) * b_own + b_sigma * sqrt(b_rho / bym2_scale) * (b_shared - reparameterised * mean(b_shared)));
  vector[A] incidence;
  real log_prior_own;
  {
    vector[A] m = a0 + X * a + a_sigma * sqrt(a_rho / bym2_scale) * (a_shared - reparameterised * mean(a_shared));
    real s = a_sigma * sqrt(1 - a_rho);
    if (reparameterised) {
      vector[A] spread = inv_sqrt(w + 1 / square(s));
      vector[A] effect = (w .* (u_hat - m - log(treated)) .* spread + a_own) .* spread;
      incidence = exp(m + effect);
      log_prior_own = normal_lpdf(effect | 0, s) + sum(log(spread));
    } else {
      incidence = exp(m + s * a_own);
      log_prior_own = -dot_self(a_own) / 2;
    }
  }
}
model {
  vector[A] fatality = treated .* (death_if_died * died_share + death_if_lost * lost_share) + (1 - treated) * (1 - survival);
  target += log_prior_own - (dot_self(a_shared[from] - a_shared[to]) + dot_self(b_shared[from] - b_shared[to])) / 2;
  target += normal_lpdf([sum(a_shared), sum(b_shared)] | 0, reparameterised ? sqrt(A) : 0.001 * A);
  a0 ~ normal(0, 10);
  a ~ normal(0, 10);
  b0 ~ normal(0, 10);
  b ~ normal(0, 10);
  [a_sigma, b_sigma, e_sigma] ~ cauchy(0, 2);
  [a_rho, b_rho] ~ beta(1.5, 1.5);
  b_own ~ std_normal();
  e ~ std_normal();
  theta0 ~ std_normal();
  theta2 ~ std_normal();
  survival ~ beta(25.65, 33.32);
  death_if_died ~ beta(28.4, 11.6);
  death_if_lost ~ beta(2.14, 40.7);
  died_share ~ beta(10 * died, 10 * (1 - died));
  lost_share ~ beta(10 * lost, 10 * (1 - lost));
  target += beta_lpdf(inv_logit(theta0 + e_sigma * mean(e) + 0.01 * theta2) | 52.97, 451.15);
  target += beta_lpdf(inv_logit(theta0 + e_sigma * mean(e) + 0.15 * theta2) | 97.83, 285.81);
  notifications ~ poisson(exposure .* incidence .* treated);
  deaths ~ poisson(exposure .* incidence .* fatality .* coverage .* inv_logit(-theta0 - e_sigma * e - theta2 * ill_defined));
}
