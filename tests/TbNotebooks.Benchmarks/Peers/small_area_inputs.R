# A small-area model's tables as its Stan and TMB peers need them. Ages must first appear youngest first.

read_small_area <- function(folder, settings) {
  rows <- read_table(folder, "data")
  areas <- unique(rows$area)
  years <- sort(unique(rows$year))
  ages <- unique(rows$age)
  area <- match(rows$area, areas)
  year <- match(rows$year, years)
  age <- match(rows$age, ages)

  has_own_table <- file.exists(file.path(folder, "covariates.csv"))
  covariates <- if (has_own_table) read_table(folder, "covariates") else rows
  cells <- paste(areas, rep(years, each = length(areas)))
  covariates <- covariates[match(cells, paste(covariates$area, covariates$year)), ]
  list(
    rows = rows,
    area = area,
    year = year,
    age = age,
    area_year = (year - 1) * length(areas) + area,
    age_year = (year - 1) * length(ages) + age,
    time = years - mean(years),
    X = columns(covariates, settings$covariates),
    W = adjacency(read_edges(folder, areas), length(areas)),
    log_rate = log(sum(rows$events) / sum(rows$population))
  )
}

small_area_rhos <- c("age_year.age_rho", "age_year.year_rho", "area.rho", "area_slope.rho")
small_area_sigmas <- c("age_year.sigma", "area.sigma", "area_slope.sigma", "area_year.sigma")
