// The country model, with each area's own part of incidence standardised by its conditional law.
// With no edges the effects are independent, and rho keeps its prior.
data {
  int A;
  int E;
  int G;
  int K;
  int L;
  int R;
  int from[E];
  int to[E];
  vector[A] inverse_scale;
  vector[A] is_island;
  matrix[A, K] X;
  matrix[A, L] Z;
  matrix[A, R] exposed;
  vector[R] log_risk;
  vector[R] log_risk_sd;
  vector[A] exposure;
  int notifications[A];
  real log_national;
  real log_national_sd;
  matrix[G, A] share_of_group;
  vector[G] participants;
  vector[G] cases;
}
transformed data {
  int S = E > 0 ? A : 0;
  vector[A] w = to_vector(notifications) + 0.5;
  vector[A] u_hat = log(w ./ exposure);
  vector[A] on_mainland = 1 - is_island;
}
parameters {
  real a0;
  vector[K] a;
  real<lower=0> a_sigma;
  real<lower=0, upper=1> a_rho;
  vector[A] a_own;
  vector[S] a_shared;
  real b0;
  vector[L] b;
  real<lower=0> b_sigma;
  real<lower=0, upper=1> b_rho;
  vector[A] b_own;
  vector[S] b_shared;
  vector<lower=0>[R] risk;
  real<lower=0.2, upper=2> notified_years;
  real<lower=1, upper=4> unnotified_years;
  real<lower=0> k;
  real<lower=0> tau;
  vector[G] epsilon;
}
transformed parameters {
  vector[A] completeness;
  vector[A] incidence;
  real log_prior_own;
  {
    vector[A] m = rep_vector(a0, A);
    vector[A] v = b0 + b_sigma * (E > 0 ? sqrt(1 - b_rho) : 1) * b_own;
    real s = a_sigma * (E > 0 ? sqrt(1 - a_rho) : 1);
    vector[A] spread = inv_sqrt(w + 1 / square(s));
    vector[A] effect;
    if (K > 0) m += X * a;
    if (L > 0) v += Z * b;
    for (r in 1:R) m += log1p(exposed[, r] * (risk[r] - 1));
    if (E > 0) {
      m += a_sigma * sqrt(a_rho) * inverse_scale .* (a_shared - on_mainland * dot_product(on_mainland, a_shared) / sum(on_mainland));
      v += b_sigma * sqrt(b_rho) * inverse_scale .* (b_shared - on_mainland * dot_product(on_mainland, b_shared) / sum(on_mainland));
    }
    completeness = inv_logit(v);
    effect = (w .* (u_hat - m - log(completeness)) .* spread + a_own) .* spread;
    incidence = exp(m + effect);
    log_prior_own = normal_lpdf(effect | 0, s) + sum(log(spread));
  }
}
model {
  target += log_prior_own;
  if (E > 0) {
    target += -(dot_self(a_shared[from] - a_shared[to]) + dot_self(b_shared[from] - b_shared[to])) / 2;
    target += -(dot_self(is_island .* a_shared) + dot_self(is_island .* b_shared)) / 2;
    target += normal_lpdf([dot_product(on_mainland, a_shared), dot_product(on_mainland, b_shared)] | 0, sqrt(A));
  }
  a0 ~ normal(5, 2);
  b0 ~ normal(0, 2);
  a ~ std_normal();
  b ~ std_normal();
  a_sigma ~ lognormal(log(0.45), 0.2);
  b_sigma ~ std_normal();
  [a_rho, b_rho] ~ beta(1.5, 1.5);
  b_own ~ std_normal();
  risk ~ lognormal(log_risk, log_risk_sd);
  k ~ lognormal(0, 0.5);
  tau ~ normal(0, 0.15);
  epsilon ~ std_normal();
  notifications ~ poisson(exposure .* incidence .* completeness);
  log_national ~ normal(log(dot_product(exposure, incidence)), log_national_sd);
  if (G > 0) {
    vector[A] years = completeness * notified_years + (1 - completeness) * unnotified_years;
    vector[G] lambda = k * exp(tau * epsilon) .* (share_of_group * (incidence .* years)) / 1e5;
    target += dot_product(cases, log(lambda)) - dot_product(participants, lambda);
  }
}
