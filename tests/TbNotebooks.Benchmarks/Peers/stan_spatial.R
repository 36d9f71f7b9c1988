# The spatial model for stan.R, on a connected graph.
source("stan_synthesis.R")

stan_peer <- function(folder, settings) {
  rows <- read_table(folder, "data")
  edges <- read_edges(folder, rows$area)
  extend(
    synthesis_peer(rows, rows$person_years, settings),
    program = "spatial.stan",
    data = list(
      reparameterised = settings$reparameterised,
      E = length(edges$from),
      from = edges$from,
      to = edges$to,
      bym2_scale = bym2_scale(adjacency(edges, nrow(rows))),
      died = rows$outcome_death_share,
      lost = rows$outcome_lost_share
    ),
    start = list(died_share = rows$outcome_death_share, lost_share = rows$outcome_lost_share),
    parameters = c(incidence.rho = "a_rho", fraction_treated.rho = "b_rho", death_if_outcome_death = "death_if_died")
  )
}
