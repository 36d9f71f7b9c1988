# Rscript catalogue.R TABLES FOLDER FILE...
# Writes a real case's tables from the catalogue's files. It shares no code with the library's
# readers, so the tests can check those against it.
for (file in c("tables.R", "graphs.R")) source(file)

load_object <- function(path, name) {
  objects <- new.env()
  load(path, objects)
  objects[[name]]
}

states <- function(folder, table) {
  theirs <- read.csv(table)
  # The outcomes of 2018 were still largely open.
  rows <- with(theirs[theirs$YEAR <= 2017, ], data.frame(
    area = sg_uf,
    year = YEAR,
    population = round(1e5 * pop_100k),
    notifications = cases,
    deaths = sim_death,
    died_on_treatment = sinan_death,
    lost_to_follow_up = abandon,
    unknown_outcome = other,
    death_coverage = k50,
    ill_defined = pct_idc,
    primary_care = fhs_sc,
    log_gdp = gdp_sc
  ))
  write_table(rows, folder, "data")
}

municipalities <- function(folder, table, graph, state = NULL) {
  # Counts are sums over three years, and the population is one year's.
  rows <- with(read.csv(table, encoding = "UTF-8"), data.frame(
    area = CD_GEOCMU,
    state = sg_uf,
    person_years = round(3e5 * pop_100k),
    notifications = cases,
    deaths = sim_death,
    death_coverage = k50,
    ill_defined = pct_idc,
    outcome_death_share = frac_mort,
    outcome_lost_share = frac_aban,
    crowding = crowd_sc,
    informal_housing = snag_sc,
    poverty = pov_sc,
    hospital_beds = beds.pc_sc,
    primary_care = fhs_sc,
    prison = has_prison,
    gdp = gdp_sc
  ))
  pairs <- load_object(graph, "nbs")
  kept <- if (is.null(state)) seq_len(nrow(rows)) else which(rows$state == state)
  within <- pairs$node1 %in% kept & pairs$node2 %in% kept
  edges <- list(from = match(pairs$node1[within], kept), to = match(pairs$node2[within], kept))
  write_table(rows[kept, ], folder, "data")
  write_edges(edges, rows$area[kept], folder)
}

rio <- function(folder, table, graph) municipalities(folder, table, graph, state = 33)

blantyre <- function(folder, table, graph) {
  theirs <- unclass(readRDS(table))
  standardised <- function(x) (x - mean(x)) / sd(x)
  in_year <- function(year) data.frame(
    area = theirs$cluster,
    year,
    population = theirs[[paste0("pop", year)]],
    notifications = theirs[[paste0("n_confirmed_", year)]],
    hiv = standardised(theirs$hiv_prev),
    never_schooled = standardised(theirs$never_primary),
    clinic_distance = standardised(as.numeric(theirs$clinic_distance))
  )
  survey <- data.frame(area = theirs$cluster, participants = theirs$tent_cxr_total, cases = theirs$n_prev_tbcases)
  write_table(do.call(rbind, lapply(2015:2019, in_year)), folder, "data")
  write_table(survey, folder, "survey")
  write_edges(edges_of(load_object(graph, "w4")), theirs$cluster, folder)
}

michigan <- function(folder, table, graph) {
  theirs <- load_object(table, "miheart")
  neighbours <- load_object(graph, "miadj")
  cells <- expand.grid(dimnames(theirs$Y))
  rows <- data.frame(
    area = cells$county,
    year = cells$year,
    age = cells$group,
    population = c(theirs$n),
    events = c(theirs$Y)
  )
  from <- rep(seq_along(neighbours), sapply(neighbours, length))
  to <- unlist(neighbours)
  write_table(rows, folder, "data")
  write_edges(list(from = from[from < to], to = to[from < to]), levels(cells$county), folder)
}

arguments <- commandArgs(trailingOnly = TRUE)
options(scipen = 9)
do.call(arguments[1], as.list(arguments[-1]))
