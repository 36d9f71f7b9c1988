# The prevalence model for stan.R.
source("prevalence_inputs.R")

stan_peer <- function(folder, settings) {
  inputs <- read_prevalence(folder, settings)
  data <- inputs$data
  sizes <- list(
    A = nrow(data$X),
    N = nrow(data$Z),
    S = length(data$surveyed),
    E = length(inputs$edges$from),
    K = ncol(data$X),
    L = ncol(data$Z)
  )
  list(
    program = "prevalence.stan",
    data = c(sizes, data, inputs$edges, list(D = car_diagonal(inputs$W))),
    start = list(b0 = inputs$log_prevalence, sigma = rep(0.6, 3), noise_sigma = rep(0.2, 2)),
    parameters = c(
      coefficients_of("prevalence.", settings$covariates, "b"),
      coefficients_of("completeness.", settings$detection, "c"),
      completeness.trend = "trend",
      setNames(sprintf("rho[%d]", 1:3), prevalence_rhos),
      setNames(sprintf("sigma[%d]", 1:3), prevalence_sigmas),
      setNames(sprintf("noise_sigma[%d]", 1:2), prevalence_noise_sigmas)
    ),
    area = inputs$rows$area,
    year = inputs$rows$year,
    fields = c("prevalence", "completeness"),
    quantities = function(prevalence, completeness) {
      prevalence_quantities(data$population, prevalence[data$area, ], completeness)
    }
  )
}
