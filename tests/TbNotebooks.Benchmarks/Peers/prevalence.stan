// The prevalence model of docs/methods.md, with Uganda's duration.
// Every effect is non-centred: what is sampled is the effect over its sigma.
functions {
  // A proper CAR with precision D - rho W, up to a constant. The eigenvalues are those of D^-1 W.
  real car_lpdf(vector x, real rho, vector D, int[] from, int[] to, vector eigenvalues) {
    real quadratic = dot_product(D .* x, x) - 2 * rho * dot_product(x[from], x[to]);
    return (sum(log1m(rho * eigenvalues)) - quadratic) / 2;
  }
}
data {
  int A;  // areas
  int N;  // cells: areas by years
  int S;  // surveyed areas
  int E;  // pairs of neighbours
  int K;
  int L;
  int from[E];
  int to[E];
  vector[A] D;
  vector[A] eigenvalues;
  matrix[A, K] X;
  matrix[N, L] Z;
  int area[N];
  vector[N] time;
  vector[N] population;
  int notifications[N];
  int surveyed[S];
  vector[S] participants;
  int cases[S];
}
parameters {
  real b0;
  vector[K] b;
  real c0;
  vector[L] c;
  real trend;

  // The CARs of prevalence, of completeness and of its slope.
  vector<lower=0, upper=1>[3] rho;
  vector<lower=0>[3] sigma;
  vector[A] spatial[3];

  vector<lower=0>[2] noise_sigma;
  vector[A] area_noise;
  vector[N] cell_noise;
}
transformed parameters {
  vector[A] prevalence = exp(b0 + X * b + sigma[1] * spatial[1] + noise_sigma[1] * area_noise);
  vector[A] level = c0 + sigma[2] * spatial[2];
  vector[A] slope = trend + sigma[3] * spatial[3];
  vector[N] completeness = inv_logit(level[area] + Z * c + slope[area] .* time + noise_sigma[2] * cell_noise);
}
model {
  vector[N] incidence = prevalence[area] ./ (1.51 - 0.42 * completeness);

  b0 ~ normal(0, 10);
  [c0, trend] ~ normal(0, 3);
  append_row(b, c) ~ normal(0, 3);
  rho ~ beta(2.5, 1.5);
  sigma ~ exponential(1);
  noise_sigma ~ exponential(4);
  for (k in 1:3)
    spatial[k] ~ car(rho[k], D, from, to, eigenvalues);
  area_noise ~ std_normal();
  cell_noise ~ std_normal();

  cases ~ poisson(participants .* prevalence[surveyed]);
  notifications ~ poisson(population .* incidence .* completeness);
}
