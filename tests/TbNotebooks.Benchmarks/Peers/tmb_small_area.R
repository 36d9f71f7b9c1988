# The small-area model for tmb.R.
source("small_area_inputs.R")

tmb_peer <- function(folder, settings) {
  inputs <- read_small_area(folder, settings)
  rows <- inputs$rows
  n <- max(inputs$area)
  years <- max(inputs$year)
  ages <- max(inputs$age)
  X <- cbind(1, inputs$X)
  cell_area <- rep(1:n, years)
  cell_time <- rep(inputs$time, each = n)
  list(
    data = list(
      area = inputs$area - 1,
      year = inputs$year - 1,
      age = inputs$age - 1,
      population = rows$population,
      events = rows$events,
      X = X,
      R_area = general(laplacian(inputs$W)),
      R_age = general(laplacian(chain(ages))),
      R_year = general(laplacian(chain(years))),
      eigenvalues = laplacian_spectrum(inputs$W)$values
    ),
    start = list(
      beta = c(inputs$log_rate, rep(0, ncol(inputs$X))),
      logit_rho = qlogis(c(0.9, 0.9, 0.5, 0.5)),
      log_sigma = log(c(0.1, 0.4, 0.05, 0.1)),
      age_year = array(0, c(ages, years)),
      level = rep(0, n),
      slope = rep(0, n),
      noise = rep(0, n * years)
    ),
    random = c("age_year", "level", "slope", "noise"),
    parameters = function(outer) c(
      setNames(outer$beta, c("intercept", settings$covariates)),
      setNames(plogis(outer$logit_rho), small_area_rhos),
      setNames(exp(outer$log_sigma), small_area_sigmas)
    ),
    area = rows$area,
    year = rows$year,
    fields = function(d) list(
      by_cell = exp(X %*% d$beta + d$level[cell_area, ] + d$slope[cell_area, ] * cell_time + d$noise),
      by_age = exp(d$age_year)
    ),
    quantities = function(by_cell, by_age) {
      small_area_quantities(rows$population, rows$age, by_cell[inputs$area_year, ] * by_age[inputs$age_year, ])
    }
  )
}
