# A prevalence model's tables as its Stan and TMB peers need them. The table must have no gaps.

read_prevalence <- function(folder, settings) {
  rows <- by_year_and_area(read_table(folder, "data"))
  survey <- read_table(folder, "survey")
  areas <- unique(rows$area)
  edges <- read_edges(folder, areas)
  W <- adjacency(edges, length(areas))
  list(
    rows = rows,
    edges = edges,
    W = W,
    log_prevalence = log(sum(survey$cases) / sum(survey$participants)),
    data = list(
      eigenvalues = car_eigenvalues(W),
      X = columns(rows[match(areas, rows$area), ], settings$covariates),
      Z = columns(rows, settings$detection),
      area = match(rows$area, areas),
      time = (rows$year - min(rows$year)) / diff(range(rows$year)) - 0.5,
      population = rows$population,
      notifications = rows$notifications,
      surveyed = match(survey$area, areas),
      participants = survey$participants,
      cases = survey$cases
    )
  )
}

prevalence_rhos <- c("prevalence.rho", "completeness.rho", "completeness.slope_rho")
prevalence_sigmas <- c("prevalence.sigma", "completeness.sigma", "completeness.slope_sigma")
prevalence_noise_sigmas <- c("prevalence.noise_sigma", "completeness.noise_sigma")
