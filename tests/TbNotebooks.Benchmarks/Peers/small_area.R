# small_area.R FOLDER: fits data.csv, covariates.csv and neighbours.csv, and prints the processor time.
source("tmb.R")
load_template("small_area")
folder <- commandArgs(TRUE)[1]
rows <- read.csv(file.path(folder, "data.csv"), colClasses = c(area = "character", age = "character"))
covariates <- read.csv(file.path(folder, "covariates.csv"), colClasses = c(area = "character"))
areas <- unique(rows$area)
ages <- unique(rows$age)
years <- sort(unique(rows$year))
covariates <- covariates[order(covariates$year, match(covariates$area, areas)), startsWith(names(covariates), "x")]
laplacian <- function(W) general(Diagonal(x = rowSums(W)) - W)
chain <- function(size) laplacian(bandSparse(size, k = c(-1, 1)) * 1)
R_area <- laplacian(adjacency(file.path(folder, "neighbours.csv"), areas))
n <- length(areas)
data <- list(
  area = match(rows$area, areas) - 1, year = match(rows$year, years) - 1, age = match(rows$age, ages) - 1,
  population = rows$population, events = rows$events, X = cbind(1, as.matrix(covariates)),
  R_area = R_area, R_age = chain(length(ages)), R_year = chain(length(years)), eigenvalues = pmax(eigen(as.matrix(R_area), TRUE, TRUE)$values, 0))
start <- list(
  beta = c(log(sum(rows$events) / sum(rows$population)), rep(0, ncol(covariates))), logit_rho = qlogis(c(0.9, 0.9, 0.5, 0.5)), log_sigma = log(c(0.1, 0.4, 0.05, 0.1)),
  age_year = array(0, c(length(ages), length(years))), level = rep(0, n), slope = rep(0, n), noise = rep(0, n * length(years)))

before <- cpu()
d <- fit_and_draw("small_area", data, start, c("age_year", "level", "slope", "noise"))
area <- rep(1:n, length(years))
relative <- exp(data$X[, -1] %*% d$beta[-1, ] + d$level[area, ] + d$slope[area, ] * rep(years - mean(years), each = n) + d$noise)
by_age <- exp(sweep(d$age_year, 2, d$beta[1, ], "+"))
seconds <- cpu() - before

cell <- data$year * n + data$area + 1
people <- sparseMatrix(cell, data$year * length(ages) + data$age + 1, x = rows$population)
cat("seconds=", seconds, "\nmean=", 1e5 * mean(relative * as.matrix(people %*% by_age) / rowSums(people)), "\nconverged=", d$converged, "\n", sep = "")
