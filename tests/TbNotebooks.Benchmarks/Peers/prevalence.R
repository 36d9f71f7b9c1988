# prevalence.R FOLDER: fits data.csv, survey.csv and neighbours.csv, and prints the median processor time of five fits.
source("tmb.R")
load_template("prevalence")
folder <- commandArgs(TRUE)[1]
rows <- read.csv(file.path(folder, "data.csv"))
survey <- read.csv(file.path(folder, "survey.csv"))
areas <- unique(rows$area)
W <- adjacency(file.path(folder, "neighbours.csv"), areas)
degree <- pmax(rowSums(W), 1)
area <- match(rows$area, areas)
time <- (rows$year - min(rows$year)) / diff(range(rows$year)) - 0.5
n <- length(areas)
data <- list(
  area = area - 1, time = time, population = rows$population, notifications = rows$notifications,
  surveyed = match(survey$area, areas) - 1, participants = survey$participants, cases = survey$cases,
  X = cbind(1, rows$lights, rows$hiv)[match(areas, rows$area), ], Z = cbind(1, rows$travel_time, time),
  D = general(Diagonal(x = degree)), W = general(W), eigenvalues = eigen(as.matrix(W) / sqrt(outer(degree, degree)), TRUE, TRUE)$values)
start <- list(
  b = c(log(sum(survey$cases) / sum(survey$participants)), 0, 0), c = rep(0, 3), logit_rho = rep(0.6, 3), log_sigma = log(c(0.6, 0.6, 0.6, 0.2, 0.2)),
  spatial = matrix(0, n, 3), area_noise = rep(0, n), row_noise = rep(0, nrow(rows)))

seconds <- replicate(5, {
  before <- cpu()
  d <<- fit_and_draw("prevalence", data, start, c("spatial", "area_noise", "row_noise"))
  prevalence <- exp(data$X %*% d$b + d$spatial[1:n, ] + d$area_noise)
  completeness <- plogis(data$Z %*% d$c + d$spatial[n + area, ] + d$spatial[2 * n + area, ] * time + d$row_noise)
  incidence <<- 1e5 * prevalence[area, ] / (1.51 - 0.42 * completeness)
  cpu() - before
})
cat("seconds=", median(seconds), "\nmean=", mean(incidence), "\nconverged=", d$converged, "\n", sep = "")
