// The small-area model of docs/methods.md, with one Poisson term for each age cell.
// Every effect is non-centred, in the eigenvectors of its graph's Laplacian. They are dense, so this suits small graphs.
functions {
  // The standard deviations, along those eigenvectors, of a Leroux field whose sigma is 1.
  vector leroux_sd(real rho, vector eigenvalues) {
    return inv_sqrt(rho * eigenvalues + 1 - rho);
  }
}
data {
  int A;  // areas
  int Y;  // years
  int G;  // age groups
  int N;  // rows
  int K;
  matrix[A, A] area_vectors;
  matrix[Y, Y] year_vectors;
  matrix[G, G] age_vectors;
  vector[A] area_values;
  vector[Y] year_values;
  vector[G] age_values;
  matrix[A * Y, K] X;
  row_vector[Y] time;
  int area_year_of[N];
  int age_year_of[N];
  vector[N] population;
  int events[N];
}
parameters {
  // The intercept plus the effects' means, which the data pin down. The intercept's prior is flat, so this one's is too.
  real overall;
  vector[K] beta;
  vector[4] logit_rho;  // age, year, area, slope
  vector<lower=0>[4] sigma;  // age by year, area, slope, area by year
  matrix[G, Y] age_year_z;
  vector[A] level_z;
  vector[A] slope_z;
  vector[A * Y] noise_z;
}
transformed parameters {
  vector[4] rho = inv_logit(logit_rho);
  real beta0;
  vector[N] log_rate;
  {
    matrix[G, Y] age_year_sd = sigma[1] * leroux_sd(rho[1], age_values) * leroux_sd(rho[2], year_values)';
    vector[G * Y] age_year = to_vector(age_vectors * (age_year_sd .* age_year_z) * year_vectors');
    vector[A] level = area_vectors * (sigma[2] * leroux_sd(rho[3], area_values) .* level_z);
    vector[A] slope = area_vectors * (sigma[3] * leroux_sd(rho[4], area_values) .* slope_z);
    vector[A * Y] area_year = X * beta + to_vector(rep_matrix(level, Y) + slope * time) + sigma[4] * noise_z;
    beta0 = overall - mean(age_year) - mean(level);
    log_rate = beta0 + age_year[age_year_of] + area_year[area_year_of];
  }
}
model {
  beta ~ normal(0, 10);
  logit_rho ~ normal(0, 1.5);
  sigma ~ exponential(1);
  to_vector(age_year_z) ~ std_normal();
  level_z ~ std_normal();
  slope_z ~ std_normal();
  noise_z ~ std_normal();

  events ~ poisson_log(log(population) + log_rate);
}
