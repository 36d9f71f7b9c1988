# What the Stan peers of notifications and deaths share.

synthesis_peer <- function(rows, people, settings) {
  list(
    data = list(
      A = length(unique(rows$area)),
      K = length(settings$covariates),
      L = length(settings$detection),
      X = columns(rows, settings$covariates),
      Z = columns(rows, settings$detection),
      exposure = people / 1e5,
      coverage = rows$death_coverage,
      ill_defined = rows$ill_defined,
      notifications = rows$notifications,
      deaths = rows$deaths
    ),
    # Stan starts as near the answer as our own chains do.
    start = list(a0 = 3.5, b0 = 2, a_sigma = 0.3, b_sigma = 0.3, e_sigma = 0.3, theta0 = -1.6, death_if_lost = 0.05),
    parameters = c(
      coefficients_of("incidence.", settings$covariates, "a"),
      coefficients_of("fraction_treated.", settings$detection, "b"),
      incidence.sigma = "a_sigma",
      fraction_treated.sigma = "b_sigma",
      misreporting.intercept = "theta0",
      misreporting.ill_defined = "theta2",
      misreporting.sigma = "e_sigma",
      survival_untreated = "survival",
      death_if_lost = "death_if_lost"
    ),
    area = rows$area,
    year = if (is.null(rows$year)) "" else rows$year,
    fields = c("incidence", "treated"),
    quantities = function(incidence, treated) synthesis_quantities(people, incidence, treated)
  )
}

yearly_peer <- function(rows, settings) {
  extend(
    synthesis_peer(rows, rows$population, settings),
    data = list(
      Y = length(unique(rows$year)),
      area = match(rows$area, unique(rows$area)),
      years_back = rows$year - max(rows$year)
    ),
    start = list(a_step = 0.1, b_step = 0.1, theta1 = 0, good = 0.01, poor = 0.15),
    parameters = c(incidence.step_sigma = "a_step", fraction_treated.step_sigma = "b_step", misreporting.trend = "theta1")
  )
}

# Appends to each named part of a peer.
extend <- function(peer, ...) {
  more <- list(...)
  for (part in names(more)) peer[[part]] <- c(peer[[part]], more[[part]])
  peer
}
