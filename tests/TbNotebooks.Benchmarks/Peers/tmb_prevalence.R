# The prevalence model for tmb.R.
source("prevalence_inputs.R")

tmb_peer <- function(folder, settings) {
  inputs <- read_prevalence(folder, settings)
  area <- inputs$data$area
  time <- inputs$data$time
  X <- cbind(1, inputs$data$X)
  Z <- cbind(1, inputs$data$Z, time)
  n <- nrow(X)
  list(
    data = modifyList(inputs$data, list(
      area = area - 1,
      surveyed = inputs$data$surveyed - 1,
      X = X,
      Z = Z,
      D = car_diagonal(inputs$W),
      W = general(inputs$W)
    )),
    start = list(
      b = c(inputs$log_prevalence, rep(0, ncol(X) - 1)),
      c = rep(0, ncol(Z)),
      logit_rho = rep(0.6, 3),
      log_sigma = log(c(0.6, 0.6, 0.6, 0.2, 0.2)),
      spatial = matrix(0, n, 3),
      area_noise = rep(0, n),
      row_noise = rep(0, nrow(Z))
    ),
    random = c("spatial", "area_noise", "row_noise"),
    parameters = function(outer) c(
      setNames(outer$b, paste0("prevalence.", c("intercept", settings$covariates))),
      setNames(outer$c, paste0("completeness.", c("intercept", settings$detection, "trend"))),
      setNames(plogis(outer$logit_rho), prevalence_rhos),
      setNames(exp(outer$log_sigma), c(prevalence_sigmas, prevalence_noise_sigmas))
    ),
    area = inputs$rows$area,
    year = inputs$rows$year,
    fields = function(d) list(
      prevalence = exp(X %*% d$b + d$spatial[1:n, ] + d$area_noise),
      completeness = plogis(Z %*% d$c + d$spatial[n + area, ] + d$spatial[2 * n + area, ] * time + d$row_noise)
    ),
    quantities = function(prevalence, completeness) {
      prevalence_quantities(inputs$rows$population, prevalence[area, ], completeness)
    }
  )
}
