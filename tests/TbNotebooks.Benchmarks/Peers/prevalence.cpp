// The prevalence model in TMB, with the priors and coordinates of docs/methods.md.
#include <TMB.hpp>

template <class Type>
Type objective_function<Type>::operator()() {
  DATA_IVECTOR(area);
  DATA_VECTOR(time);
  DATA_VECTOR(population);
  DATA_VECTOR(notifications);
  DATA_IVECTOR(surveyed);
  DATA_VECTOR(participants);
  DATA_VECTOR(cases);
  DATA_MATRIX(X);  // by area; the first column is the intercept's
  DATA_MATRIX(Z);  // by row; intercept, covariates and time
  DATA_VECTOR(D);  // each area's number of neighbours, or 1 for an island
  DATA_SPARSE_MATRIX(W);
  DATA_VECTOR(eigenvalues);  // of D^-1 W, which spare TMB a taped determinant

  PARAMETER_VECTOR(b);
  PARAMETER_VECTOR(c);
  PARAMETER_VECTOR(logit_rho);
  PARAMETER_VECTOR(log_sigma);  // three spatial effects, then two noises
  PARAMETER_MATRIX(spatial);
  PARAMETER_VECTOR(area_noise);
  PARAMETER_VECTOR(row_noise);

  vector<Type> sigma = exp(log_sigma), rho = invlogit(logit_rho);

  // With Jacobians. It is reported so that it can be taken off the marginal likelihood.
  Type log_prior = dnorm(b(0), Type(0), Type(10), true) + dnorm(c, Type(0), Type(3), true).sum();
  for (int k = 1; k < b.size(); k++) log_prior += dnorm(b(k), Type(0), Type(3), true);
  for (int k = 0; k < 5; k++) log_prior += dexp(sigma(k), Type(k < 3 ? 1 : 4), true) + log_sigma(k);
  for (int k = 0; k < 3; k++) log_prior += dbeta(rho(k), Type(2.5), Type(1.5), true) + log(rho(k) * (1 - rho(k)));
  REPORT(log_prior);

  Type logp = log_prior;
  for (int k = 0; k < 3; k++) {
    vector<Type> x = spatial.col(k), Wx = W * x;
    logp += (log(D) + log(Type(1) - rho(k) * eigenvalues)).sum() / 2 - x.size() * (log_sigma(k) + log(2 * M_PI) / 2);
    logp -= (x * (D * x - rho(k) * Wx)).sum() / (2 * sigma(k) * sigma(k));
  }
  logp += dnorm(area_noise, Type(0), sigma(3), true).sum() + dnorm(row_noise, Type(0), sigma(4), true).sum();

  vector<Type> p = exp(X * b + vector<Type>(spatial.col(0)) + area_noise), fixed = Z * c;
  for (int i = 0; i < surveyed.size(); i++) logp += dpois(cases(i), participants(i) * p(surveyed(i)), true);
  for (int i = 0; i < area.size(); i++) {
    Type completeness = invlogit(fixed(i) + spatial(area(i), 1) + spatial(area(i), 2) * time(i) + row_noise(i));
    logp += dpois(notifications(i), population(i) * p(area(i)) * completeness / (1.51 - 0.42 * completeness), true);
  }
  return -logp;
}
