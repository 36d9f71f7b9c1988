# Rscript stan.R MODEL FOLDER [NAME=VALUE...]
# Samples a model on the folder's tables. With out=FOLDER it writes a reference there. Otherwise it
# prints its speed as name=number lines, in which time covers warm-up and sampling, and not compiling.
for (file in c("tables.R", "graphs.R", "quantities.R", "summaries.R", "stan_program.R")) source(file)

arguments <- commandArgs(trailingOnly = TRUE)
defaults <- list(chains = 4, warmup = 1000, draws = 1000, acceptance = 0.8, reparameterised = 0)
settings <- read_settings(arguments[-(1:2)], defaults)

# Our names for a predictor's intercept and slopes, beside Stan's, such as a0, a[1] and a[2].
coefficients_of <- function(predictor, covariates, symbol) {
  stan_names <- c(paste0(symbol, 0), sprintf("%s[%d]", symbol, seq_along(covariates)))
  setNames(stan_names, paste0(predictor, c("intercept", covariates)))
}

# Each model's file gives its program, data, start, parameters, fields and quantities.
source(paste0("stan_", chartr("-", "_", arguments[1]), ".R"))
model <- stan_peer(arguments[2], settings)
writes_reference <- settings$out != ""

fit <- sampling(
  stan_program(model$program),
  model$data,
  pars = c(model$fields, if (writes_reference) unique(sub("\\[.*", "", model$parameters))),
  chains = settings$chains,
  warmup = settings$warmup,
  iter = settings$warmup + settings$draws,
  init = function() model$start,
  init_r = 0.1,
  control = list(adapt_delta = settings$acceptance),
  cores = as.integer(Sys.getenv("MC_CORES", 1)),
  seed = 1,
  refresh = 0
)
draws <- t(as.matrix(fit))
field <- function(name) draws[startsWith(rownames(draws), paste0(name, "[")), , drop = FALSE]
quantities <- do.call(model$quantities, lapply(model$fields, field))
summarise_for <- function(area) summarise_quantities(quantities, area, model$year, settings$chains)
estimates <- rbind(summarise_for(model$area), summarise_for(rep("total", length(model$area))))

if (writes_reference) {
  parameters <- data.frame(
    parameter = names(model$parameters),
    summarise(draws[model$parameters, ], settings$chains)
  )
  health <- c(
    largest_rhat = max(estimates$rhat, parameters$rhat),
    smallest_ess_bulk = round(min(estimates$ess_bulk, parameters$ess_bulk)),
    divergences = get_num_divergent(fit),
    at_depth_limit = get_num_max_treedepth(fit)
  )
  write_table(estimates, settings$out, "estimates")
  write_table(parameters, settings$out, "parameters")
  write_run(
    settings$out,
    is_simulated(model$area),
    peer = stan_versions(),
    program = model$program,
    unlist(settings[names(defaults)]),
    health
  )
} else {
  point <- rep(0.1, get_num_upars(fit))
  time_gradients <- function() system.time(for (i in 1:20) grad_log_prob(fit, point))[["user.self"]]
  areas <- estimates[estimates$area != "total", ]
  speed <- c(
    gradient = min(replicate(10, time_gradients())) / 20,
    cpu = sum(get_elapsed_time(fit)),
    steps = sum(sapply(get_sampler_params(fit), function(chain) sum(chain[, "n_leapfrog__"]))),
    ess = min(estimates$ess_bulk),
    rhat = max(estimates$rhat),
    divergences = get_num_divergent(fit),
    at_depth_limit = get_num_max_treedepth(fit),
    tapply(areas$mean, paste0("mean_", areas$quantity), mean)
  )
  cat(sprintf("%s=%g\n", names(speed), speed), sep = "")
}
