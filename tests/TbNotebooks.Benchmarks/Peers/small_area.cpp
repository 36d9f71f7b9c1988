// The small-area model in TMB as Ross et al. (2018) write it, one Poisson term for each age cell, with the priors of docs/methods.md.
#include <TMB.hpp>

// A Leroux field, given the graph's Laplacian R and its eigenvalues, which spare TMB a taped determinant.
template <class Type>
Type leroux(vector<Type> x, Eigen::SparseMatrix<Type> R, vector<Type> eigenvalues, Type rho, Type sigma) {
  vector<Type> Rx = R * x;
  Type constant = log(rho * eigenvalues + (1 - rho)).sum() / 2 - x.size() * (log(sigma) + log(2 * M_PI) / 2);
  return constant - (x * (rho * Rx + (1 - rho) * x)).sum() / (2 * sigma * sigma);
}

template <class Type>
Eigen::SparseMatrix<Type> chain(Eigen::SparseMatrix<Type> R, Type rho) {
  Eigen::SparseMatrix<Type> I(R.rows(), R.cols());
  I.setIdentity();
  return rho * R + (1 - rho) * I;
}

template <class Type>
Type objective_function<Type>::operator()() {
  DATA_IVECTOR(area);
  DATA_IVECTOR(year);
  DATA_IVECTOR(age);
  DATA_VECTOR(population);
  DATA_VECTOR(events);
  DATA_MATRIX(X);  // by area and year; the first column is the intercept's
  DATA_SPARSE_MATRIX(R_area);
  DATA_SPARSE_MATRIX(R_age);
  DATA_SPARSE_MATRIX(R_year);
  DATA_VECTOR(eigenvalues);

  PARAMETER_VECTOR(beta);
  PARAMETER_VECTOR(logit_rho);  // age, year, area, slope
  PARAMETER_VECTOR(log_sigma);  // age by year, area, slope, area by year
  PARAMETER_ARRAY(age_year);
  PARAMETER_VECTOR(level);
  PARAMETER_VECTOR(slope);
  PARAMETER_VECTOR(noise);

  using namespace density;
  vector<Type> sigma = exp(log_sigma), rho = invlogit(logit_rho), fixed = X * beta;

  // With Jacobians. It is reported so that it can be taken off the marginal likelihood.
  Type log_prior = (log_sigma - sigma).sum() + dnorm(logit_rho, Type(0), Type(1.5), true).sum();
  for (int k = 1; k < beta.size(); k++) log_prior += dnorm(beta(k), Type(0), Type(10), true);
  REPORT(log_prior);

  Type logp = log_prior;
  logp -= SCALE(SEPARABLE(GMRF(chain(R_year, rho(1))), GMRF(chain(R_age, rho(0)))), sigma(0))(age_year);
  logp += leroux(level, R_area, eigenvalues, rho(2), sigma(1)) + leroux(slope, R_area, eigenvalues, rho(3), sigma(2));
  logp += dnorm(noise, Type(0), sigma(3), true).sum();

  for (int i = 0; i < events.size(); i++) {
    int cell = year(i) * level.size() + area(i);
    Type log_rate = fixed(cell) + age_year(age(i), year(i)) + level(area(i)) + slope(area(i)) * Type(year(i) - (R_year.rows() - 1) / 2.0) + noise(cell);
    logp += dpois(events(i), population(i) * exp(log_rate), true);
  }
  return -logp;
}
