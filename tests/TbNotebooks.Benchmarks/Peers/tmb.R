# Rscript tmb.R MODEL FOLDER [NAME=VALUE...]
# Fits a model by the Laplace approximation. With out=FOLDER it writes a reference there. Otherwise it
# prints the median processor time of some fits as name=number lines. Compiling is never timed.
suppressPackageStartupMessages(library(TMB))
for (file in c("tables.R", "graphs.R", "quantities.R", "summaries.R")) source(file)

arguments <- commandArgs(trailingOnly = TRUE)
settings <- read_settings(arguments[-(1:2)], list(draws = 1000, fits = 1))
template <- chartr("-", "_", arguments[1])

# Compiles a template, unless an earlier run left it in the temporary folder.
load_template <- function(name) {
  file <- paste0(name, ".cpp")
  key <- paste("tbnb-tmb", packageVersion("TMB"), tools::md5sum(file), sep = "-")
  cache <- file.path(dirname(tempdir()), key)
  compiled <- dynlib(file.path(cache, name))
  if (!file.exists(compiled)) {
    message("Compiling ", file, ", which takes about a minute.")
    dir.create(cache, showWarnings = FALSE)
    file.copy(file, cache)
    compile(file.path(cache, file), flags = "-O3", framework = "TMBad")
  }
  invisible(dyn.load(compiled))
}

general <- function(m) as(as(m, "generalMatrix"), "TsparseMatrix")

# nlminb stops short of the three decimals that a reference's mode is checked to. Newton's method gets there.
polished <- function(objective, outer) {
  hessian <- optimHess(outer, objective$fn, objective$gr)
  for (step in 1:3) outer <- outer - solve(hessian, drop(objective$gr(outer)))
  outer
}

# Finds the mode, and draws around it with the joint precision. Each named block of draws has a column a draw.
laplace <- function(model, polish) {
  objective <- MakeADFun(model$data, model$start, random = model$random, DLL = template, silent = TRUE)
  optimum <- nlminb(objective$par, objective$fn, objective$gr, control = list(iter.max = 1000, eval.max = 2000))
  outer <- if (polish) polished(objective, optimum$par) else optimum$par
  log_posterior <- -c(objective$fn(outer))
  mode <- objective$env$last.par
  report <- sdreport(objective, outer, getJointPrecision = TRUE)
  factor <- Cholesky(report$jointPrecision, LDL = FALSE, super = TRUE)
  shocks <- matrix(rnorm(length(mode) * settings$draws), ncol = settings$draws)
  draws <- mode + as.matrix(solve(factor, solve(factor, shocks, system = "Lt"), system = "Pt"))
  blocks <- lapply(split(seq_along(mode), names(mode)), function(rows) draws[rows, , drop = FALSE])
  list(
    outer = split(unname(outer), names(outer)),
    log_marginal_likelihood = log_posterior - objective$report(mode)$log_prior,
    largest_gradient = max(abs(report$gradient.fixed)),
    converged = optimum$convergence == 0,
    fields = model$fields(blocks)
  )
}

# Each model's file gives its data, start, random effects, parameters, fields and quantities.
source(paste0("tmb_", template, ".R"))
model <- tmb_peer(arguments[2], settings)
load_template(template)
set.seed(1)

seconds <- numeric(settings$fits)
for (k in seq_along(seconds)) {
  seconds[k] <- sum(system.time(fit <- laplace(model, polish = settings$out != ""))[1:2])
}
estimates <- summarise_quantities(do.call(model$quantities, fit$fields), model$area, model$year)

if (settings$out != "") {
  mode <- c(model$parameters(fit$outer), log_marginal_likelihood = fit$log_marginal_likelihood)
  write_table(estimates, settings$out, "estimates")
  write_table(data.frame(name = names(mode), value = signif(mode, 12)), settings$out, "mode")
  write_run(
    settings$out,
    is_simulated(model$area),
    peer = version_of("TMB"),
    program = paste0(template, ".cpp"),
    draws = settings$draws,
    converged = fit$converged,
    largest_gradient = signif(fit$largest_gradient, 2)
  )
} else {
  means <- tapply(estimates$mean, paste0("mean_", estimates$quantity), mean)
  speed <- c(seconds = median(seconds), converged = fit$converged, means)
  cat(sprintf("%s=%g\n", names(speed), speed), sep = "")
}
