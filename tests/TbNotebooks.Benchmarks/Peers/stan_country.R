# The country model for stan.R, with a national estimate. A survey has rates, and its first column names the groups.
# A graph may have islands, but only one larger component.

optional_table <- function(folder, name, absent) {
  path <- file.path(folder, paste0(name, ".csv"))
  if (file.exists(path)) read.csv(path) else absent
}

graph_data <- function(folder, areas) {
  linked <- file.exists(file.path(folder, "neighbours.csv"))
  edges <- if (linked) read_edges(folder, areas) else list(from = integer(), to = integer())
  mainland <- seq_along(areas) %in% c(edges$from, edges$to)
  scale <- if (linked) bym2_scale(adjacency(edges, length(areas))[mainland, mainland]) else 1
  list(
    E = length(edges$from),
    from = edges$from,
    to = edges$to,
    inverse_scale = ifelse(mainland, 1 / sqrt(scale), 1),
    is_island = as.numeric(!mainland)
  )
}

survey_data <- function(survey, rows) {
  people <- outer(survey[[1]], rows[[names(survey)[1]]], "==") * rep(rows$population, each = nrow(survey))
  cases <- (3.92 * survey$prevalence / (survey$upper - survey$lower))^2
  list(
    G = nrow(survey),
    share_of_group = people / rowSums(people),
    participants = as.array(1e5 * cases / survey$prevalence),
    cases = as.array(cases)
  )
}

stan_peer <- function(folder, settings) {
  rows <- read_table(folder, "data")
  none <- numeric()
  survey <- optional_table(folder, "survey", data.frame(area = none, prevalence = none, lower = none, upper = none))
  risks <- optional_table(folder, "risks", data.frame(factor = character(), relative_risk = none, lower = none, upper = none))
  graph <- graph_data(folder, rows$area)
  data <- list(
    A = nrow(rows),
    K = length(settings$covariates),
    L = length(settings$detection),
    R = nrow(risks),
    X = columns(rows, settings$covariates),
    Z = columns(rows, settings$detection),
    exposed = columns(rows, risks$factor),
    log_risk = as.array(log(risks$relative_risk)),
    log_risk_sd = as.array(log(risks$upper / risks$lower) / 3.92),
    exposure = rows$population / 1e5,
    notifications = rows$notifications,
    log_national = log(settings$national[1]),
    log_national_sd = log(settings$national[3] / settings$national[2]) / 3.92
  )
  list(
    program = "country.stan",
    data = c(data, graph, survey_data(survey, rows)),
    start = list(a0 = 5, b0 = 1, a_sigma = 0.3, b_sigma = 0.3, tau = 0.1, risk = as.array(risks$relative_risk)),
    parameters = c(
      coefficients_of("incidence.", settings$covariates, "a"),
      coefficients_of("completeness.", settings$detection, "b"),
      setNames(sprintf("risk[%d]", seq_len(nrow(risks))), sprintf("relative_risk.%s", risks$factor)),
      incidence.sigma = "a_sigma",
      completeness.sigma = "b_sigma",
      if (graph$E > 0) c(incidence.rho = "a_rho", completeness.rho = "b_rho"),
      duration.notified = "notified_years",
      duration.unnotified = "unnotified_years",
      if (nrow(survey) > 0) c(survey.ratio = "k", survey.sigma = "tau")
    ),
    area = rows$area,
    year = "",
    fields = c("incidence", "completeness"),
    quantities = function(incidence, completeness) function(group) list(
      incidence = pooled(incidence, rows$population, group),
      completeness = pooled(completeness, rows$population * incidence, group),
      unnotified = pooled(incidence * (1 - completeness), rows$population, group)
    )
  )
}
