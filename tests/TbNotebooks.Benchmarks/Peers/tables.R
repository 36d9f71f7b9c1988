# Reading and writing a case's tables, which have the library's own layout.
suppressPackageStartupMessages(library(Matrix))

# The command line's NAME=VALUE arguments over their defaults. A list is separated by commas.
read_settings <- function(arguments, defaults) {
  settings <- c(defaults, list(covariates = character(), detection = character(), national = numeric(), out = ""))
  for (argument in arguments) {
    name <- sub("=.*", "", argument)
    text <- sub("^[^=]*=", "", argument)
    if (!name %in% names(settings)) stop("There is no setting ", name, ".")
    if (name %in% c("covariates", "detection", "national")) text <- strsplit(text, ",")[[1]]
    settings[[name]] <- if (is.numeric(settings[[name]])) as.numeric(text) else text
  }
  settings
}

read_table <- function(folder, name) {
  read.csv(file.path(folder, paste0(name, ".csv")), colClasses = c(area = "character"))
}

write_table <- function(table, folder, name) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE, quote = FALSE)
}

# Every area of the first year, then every area of the next.
by_year_and_area <- function(rows) rows[order(rows$year, match(rows$area, unique(rows$area))), ]

columns <- function(rows, names) data.matrix(rows[names], rownames.force = FALSE)

# Each pair of neighbours once, as places among the areas.
read_edges <- function(folder, areas) {
  pairs <- read.csv(file.path(folder, "neighbours.csv"), colClasses = "character")
  pairs <- pairs[pairs$neighbour != "", ]
  list(from = match(pairs$area, areas), to = match(pairs$neighbour, areas))
}

# An island has a row with no neighbour.
write_edges <- function(edges, areas, folder) {
  islands <- areas[-c(edges$from, edges$to)]
  pairs <- data.frame(
    area = c(areas[edges$from], islands),
    neighbour = c(areas[edges$to], rep("", length(islands)))
  )
  write_table(pairs, folder, "neighbours")
}

# What made a reference, and how well it went.
write_run <- function(folder, simulated, ..., file = "run") {
  facts <- c(data = if (simulated) "simulated" else "real", R = format(getRversion()), ...)
  write_table(data.frame(name = names(facts), value = facts), folder, file)
}

is_simulated <- function(areas) all(startsWith(areas, "simulated-"))

version_of <- function(package) paste(package, packageVersion(package))
