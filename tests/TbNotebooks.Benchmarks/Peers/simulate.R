# Rscript simulate.R TABLES FOLDER
# Writes a simulated case's tables, drawn from a model's equations. The seed is always 1.
for (file in c("tables.R", "graphs.R", "quantities.R")) source(file)

# Areas on a grid, each a neighbour of the eight around it.
lattice <- function(down, across) {
  near <- function(size) chain(size) + Diagonal(size)
  kronecker(near(across), near(down)) - Diagonal(down * across)
}

# A mainland, a pair and an island, so that every kind of component is checked.
archipelago <- function() bdiag(lattice(2, 5), chain(2), matrix(0))

# A row for each area and year, with standard normal covariates. It also writes the neighbours.
country <- function(W, years, people, covariates, folder) {
  n <- nrow(W)
  areas <- sprintf("simulated-%0*d", nchar(n), 1:n)
  write_edges(edges_of(W), areas, folder)
  rows <- data.frame(area = areas, year = rep(years, each = n), population = round(people * rlnorm(n, 0, 0.6)))
  for (name in covariates) rows[[name]] <- round(rnorm(n), 3)
  rows
}

gaussian_field <- function(precision) backsolve(chol(as.matrix(precision)), rnorm(nrow(precision)))

proper_car <- function(W, sigma, rho) sigma * gaussian_field(Diagonal(x = car_diagonal(W)) - rho * W)

leroux_precision <- function(W, rho) rho * laplacian(W) + (1 - rho) * Diagonal(nrow(W))

bym2 <- function(W, sigma, rho) {
  basis <- bym2_basis(W)
  sigma * (sqrt(1 - rho) * rnorm(nrow(W)) + sqrt(rho) * drop(basis %*% rnorm(ncol(basis))))
}

# Walks over the years, each less its mean, with the areas running fastest.
walks <- function(areas, years, sigma) {
  sums <- replicate(areas, cumsum(rnorm(years, 0, sigma)))
  c(t(scale(sums, scale = FALSE)))
}

# Adds notifications and deaths, given the effects on the two predictors.
with_deaths <- function(rows, incidence_effects, treated_effects, death_on_treatment) {
  n <- length(unique(rows$area))
  rows$death_coverage <- round(runif(n, 0.8, 1), 2)
  rows$ill_defined <- round(runif(nrow(rows), 0.01, 0.15), 3)
  incident <- rows$population / 1e5 * exp(4 + 0.2 * rows$poverty + incidence_effects)
  treated <- plogis(1 - 0.2 * rows$poverty + treated_effects)
  misreported <- plogis(-2 + 3 * rows$ill_defined + rnorm(n, 0, 0.3))
  fatality <- treated * death_on_treatment + (1 - treated) * (1 - 0.435)
  rows$notifications <- rpois(nrow(rows), incident * treated)
  rows$deaths <- rpois(nrow(rows), incident * fatality * rows$death_coverage * (1 - misreported))
  rows
}

yearly <- function(folder) {
  W <- archipelago()
  n <- nrow(W)
  rows <- country(W, 2016:2019, 3e5, "poverty", folder)
  effects <- function(sigma, step) bym2(W, sigma, 0.5) + rep(walks(1, 4, step), each = n) + walks(n, 4, step)
  died <- rbeta(nrow(rows), 7, 93)
  lost <- rbeta(nrow(rows), 11, 89)
  rows <- with_deaths(rows, effects(0.3, 0.08), effects(0.3, 0.1), died + 0.05 * lost)
  rows$unknown_outcome <- rbinom(nrow(rows), rows$notifications, 0.08)
  known <- rows$notifications - rows$unknown_outcome
  rows$died_on_treatment <- rbinom(nrow(rows), known, died)
  rows$lost_to_follow_up <- rbinom(nrow(rows), known - rows$died_on_treatment, lost / (1 - died))
  write_table(rows, folder, "data")
}

spatial <- function(folder) {
  W <- lattice(3, 4)
  n <- nrow(W)
  rows <- country(W, 2019, 5e5, "poverty", folder)
  rows$outcome_death_share <- round(runif(n, 0.06, 0.12), 3)
  rows$outcome_lost_share <- round(runif(n, 0.1, 0.2), 3)
  own_share <- function(p) rbeta(n, 10 * p, 10 * (1 - p))
  death_on_treatment <- 0.71 * own_share(rows$outcome_death_share) + 0.05 * own_share(rows$outcome_lost_share)
  rows <- with_deaths(rows, bym2(W, 0.3, 0.5), bym2(W, 0.3, 0.5), death_on_treatment)
  rows$year <- NULL
  names(rows)[names(rows) == "population"] <- "person_years"
  write_table(rows, folder, "data")
}

prevalence <- function(folder, W, people, surveyed, participants) {
  n <- nrow(W)
  rows <- country(W, 2016:2019, people, c("lights", "hiv", "travel_time"), folder)
  time <- (rows$year - 2016) / 3 - 0.5
  p <- exp(-5.6 + 0.15 * rows$lights + 0.1 * rows$hiv + proper_car(W, 0.7, 0.7) + rnorm(n, 0, 0.15))
  level <- 0.2 - 0.2 * rows$travel_time + proper_car(W, 0.4, 0.6)
  slope <- 0.6 + proper_car(W, 0.8, 0.6)
  completeness <- plogis(level + slope * time + rnorm(nrow(rows), 0, 0.2))
  rows$notifications <- rpois(nrow(rows), rows$population * p * completeness / duration(completeness))
  chosen <- sort(sample(n, surveyed))
  survey <- data.frame(area = rows$area[chosen], participants, cases = rpois(surveyed, participants * p[chosen]))
  write_table(rows, folder, "data")
  write_table(survey, folder, "survey")
}

# One year's notifications on a mainland and an island, with a survey of three regions of the four.
without_deaths <- function(folder) {
  W <- bdiag(lattice(3, 4), matrix(0))
  n <- nrow(W)
  rows <- country(W, 2019, 3e5, "poverty", folder)
  rows$region <- rep(c("north", "east", "south", "west"), length.out = n)
  rows$smoking <- round(runif(n, 0.1, 0.4), 2)
  incidence <- exp(5 + 0.2 * rows$poverty + bym2(W, 0.45, 0.5)) * (1 + rows$smoking)
  completeness <- plogis(0.7 - 0.3 * rows$poverty + bym2(W, 0.6, 0.5))
  rows$notifications <- rpois(n, rows$population / 1e5 * incidence * completeness)
  prevalent <- incidence * (1.1 * completeness + 2.5 * (1 - completeness))
  by_region <- pooled(prevalent, rows$population, rows$region)[1:3, ]
  cases <- rpois(3, 0.1 * by_region)
  rate <- function(errors) round(10 * (cases + errors * sqrt(cases)))
  survey <- data.frame(region = names(by_region), prevalence = rate(0), lower = rate(-1.96), upper = rate(1.96))
  write_table(rows, folder, "data")
  write_table(survey, folder, "survey")
  write_table(data.frame(factor = "smoking", relative_risk = 2, lower = 1.5, upper = 2.7), folder, "risks")
}

small_area <- function(folder) {
  W <- archipelago()
  cells <- country(W, 2016:2019, 1e5, "poverty", folder)
  ages <- c("0-14", "15-44", "45-64", "65+")
  leroux <- function(sigma) sigma * gaussian_field(leroux_precision(W, 0.6))
  by_cell <- 0.2 * cells$poverty + leroux(0.4) + leroux(0.1) * (cells$year - 2017.5) + rnorm(nrow(cells), 0, 0.1)
  by_age <- 0.25 * gaussian_field(kronecker(leroux_precision(chain(4), 0.8), leroux_precision(chain(4), 0.8)))

  cell <- rep(seq_len(nrow(cells)), each = 4)
  age <- rep(1:4, nrow(cells))
  rows <- cells[cell, ]
  rows$age <- ages[age]
  # Areas differ in their ages, so that crude and standardised rates differ.
  tilt <- rep(runif(nrow(W), 0, 0.5), 4)[cell]
  rows$population <- round(0.4 * rows$population * exp(-tilt * (age - 1)))
  log_rate <- -7 + by_cell[cell] + by_age[4 * (rows$year - 2016) + age]
  rows$events <- rpois(nrow(rows), rows$population * exp(log_rate))
  write_table(rows, folder, "data")
}

arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[2]
options(scipen = 9)
set.seed(1)
switch(arguments[1],
  "yearly" = yearly(folder),
  "spatial" = spatial(folder),
  "prevalence" = prevalence(folder, archipelago(), people = 5e4, surveyed = 9, participants = 4000),
  "uganda" = prevalence(folder, lattice(11, 11), people = 1.3e5, surveyed = 58, participants = 700),
  "country" = without_deaths(folder),
  "small-area" = small_area(folder),
  stop("There are no simulated tables named ", arguments[1], ".")
)
