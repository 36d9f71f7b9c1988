# The trend model for stan.R. Its programs give both predictors the same covariates.
source("stan_synthesis.R")

stan_peer <- function(folder, settings) {
  stopifnot(identical(settings$covariates, settings$detection))
  rows <- by_year_and_area(read_table(folder, "data"))
  known <- rows$notifications - rows$unknown_outcome
  extend(
    yearly_peer(rows, settings),
    program = if (settings$reparameterised) "trend_ours.stan" else "trend_paper.stan",
    data = list(died = rows$died_on_treatment / known, lost = rows$lost_to_follow_up / known),
    start = list(a_step_raw = 0.5, b_step_raw = 0.5, b_sigma_raw = 3, e_sigma_raw = 3)
  )
}
