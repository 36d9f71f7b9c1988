# What the two TMB peers share. Compiling is never timed.
suppressPackageStartupMessages({
  library(Matrix)
  library(TMB)
})

load_template <- function(name) {
  invisible(capture.output(compile(paste0(name, ".cpp"), flags = "-O3", framework = "TMBad")))
  dyn.load(dynlib(name))
}

cpu <- function() sum(proc.time()[1:2])

general <- function(m) as(as(m, "generalMatrix"), "TsparseMatrix")

adjacency <- function(path, areas) {
  pairs <- subset(read.csv(path, colClasses = "character"), neighbour != "")
  half <- sparseMatrix(match(pairs$area, areas), match(pairs$neighbour, areas), x = 1, dims = rep(length(areas), 2))
  half + t(half)
}

# Finds the mode, and takes 1,000 draws from the joint precision. Each named block of draws has a column a draw.
fit_and_draw <- function(name, data, parameters, random) {
  objective <- MakeADFun(data, parameters, random = random, DLL = name, silent = TRUE)
  optimum <- nlminb(objective$par, objective$fn, objective$gr, control = list(iter.max = 1000, eval.max = 2000))
  precision <- sdreport(objective, getJointPrecision = TRUE)$jointPrecision
  mode <- objective$env$last.par.best
  factor <- Cholesky(precision, LDL = FALSE, super = TRUE)
  shocks <- matrix(rnorm(length(mode) * 1000), ncol = 1000)
  draws <- mode + as.matrix(solve(factor, solve(factor, shocks, system = "Lt"), system = "Pt"))
  blocks <- lapply(split(seq_along(mode), names(mode)), function(rows) draws[rows, , drop = FALSE])
  c(blocks, converged = as.integer(optimum$convergence == 0))
}
