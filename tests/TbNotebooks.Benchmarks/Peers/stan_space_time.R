# The space-time model for stan.R, on a table with no gaps.
source("stan_synthesis.R")

# Each cell's share drawn toward its year's. A beta-binomial's Pearson statistic exceeds its degrees
# of freedom by the sum of (known - 1) / (strength + 1), which gives the strength.
shrunk_shares <- function(counts, known, year) {
  yearly <- ave(counts, year, FUN = sum) / ave(known, year, FUN = sum)
  pearson <- sum((counts - known * yearly)^2 / (known * yearly * (1 - yearly)))
  excess <- pearson - (length(counts) - length(unique(year)))
  if (excess <= 0) return(yearly)
  strength <- max(1, sum(known - 1) / excess - 1)
  (counts + strength * yearly) / (known + strength)
}

stan_peer <- function(folder, settings) {
  rows <- by_year_and_area(read_table(folder, "data"))
  areas <- unique(rows$area)
  known <- rows$notifications - rows$unknown_outcome
  basis <- bym2_basis(adjacency(read_edges(folder, areas), length(areas)))
  extend(
    yearly_peer(rows, settings),
    program = "space_time.stan",
    data = list(
      R = ncol(basis),
      basis = basis,
      died = shrunk_shares(rows$died_on_treatment, known, rows$year),
      lost = shrunk_shares(rows$lost_to_follow_up, known, rows$year)
    ),
    start = list(a_national = 0.05, b_national = 0.05),
    parameters = c(
      incidence.rho = "a_rho",
      fraction_treated.rho = "b_rho",
      incidence.national_sigma = "a_national",
      fraction_treated.national_sigma = "b_national"
    )
  )
}
