# The small-area model for stan.R.
source("small_area_inputs.R")

stan_peer <- function(folder, settings) {
  inputs <- read_small_area(folder, settings)
  rows <- inputs$rows
  areas <- laplacian_spectrum(inputs$W)
  years <- laplacian_spectrum(chain(max(inputs$year)))
  ages <- laplacian_spectrum(chain(max(inputs$age)))
  list(
    program = "small_area.stan",
    data = list(
      A = max(inputs$area),
      Y = max(inputs$year),
      G = max(inputs$age),
      N = nrow(rows),
      K = ncol(inputs$X),
      area_vectors = areas$vectors,
      year_vectors = years$vectors,
      age_vectors = ages$vectors,
      area_values = areas$values,
      year_values = years$values,
      age_values = ages$values,
      X = inputs$X,
      time = inputs$time,
      area_year_of = inputs$area_year,
      age_year_of = inputs$age_year,
      population = rows$population,
      events = rows$events
    ),
    start = list(overall = inputs$log_rate, sigma = c(0.1, 0.4, 0.05, 0.1)),
    parameters = c(
      coefficients_of("", settings$covariates, "beta"),
      setNames(sprintf("rho[%d]", 1:4), small_area_rhos),
      setNames(sprintf("sigma[%d]", 1:4), small_area_sigmas)
    ),
    area = rows$area,
    year = rows$year,
    fields = "log_rate",
    quantities = function(log_rate) small_area_quantities(rows$population, rows$age, exp(log_rate))
  )
}
