# Rscript stan.R trend|spatial FOLDER REPARAMETERISED CHAINS WARMUP DRAWS [BYM2_SCALE]
# Prints name=number lines. Processor time covers warm-up and sampling, not compilation.
suppressMessages(library(rstan))
args <- commandArgs(trailingOnly = TRUE)
model <- args[1]
settings <- as.numeric(args[-(1:2)])
rows <- read.csv(file.path(args[2], "data.csv"))

if (model == "trend") {
  rows <- rows[order(rows$year, rows$area), ]
  known <- rows$notifications - rows$unknown_outcome
  data <- list(A = length(unique(rows$area)), Y = length(unique(rows$year)), K = 2, X = as.matrix(rows[c("primary_care", "log_gdp")]),
               exposure = rows$population / 1e5, died = rows$died_on_treatment / known, lost = rows$lost_to_follow_up / known,
               years_back = rows$year - max(rows$year), area = as.integer(factor(rows$area)))
  start <- list(a0 = 3.5, a_step_raw = 0.5, b_step_raw = 0.5, b_sigma_raw = 3, e_sigma_raw = 3,
                a_step = 0.1, b_step = 0.1, theta1 = 0, good = 0.01, poor = 0.15)
} else {
  pairs <- read.csv(file.path(args[2], "neighbours.csv"))
  X <- as.matrix(rows[c("crowding", "informal_housing", "poverty", "hospital_beds", "primary_care", "prison", "gdp")])
  data <- list(A = nrow(rows), E = nrow(pairs), K = 7, L = 5, X = X, Z = X[, 3:7], bym2_scale = settings[5],
               from = match(pairs$area, rows$area), to = match(pairs$neighbour, rows$area),
               exposure = rows$person_years / 1e5, died = rows$outcome_death_share, lost = rows$outcome_lost_share)
  start <- list(a0 = 3, died_share = data$died, lost_share = data$lost)
}
data <- c(data, list(reparameterised = settings[1], coverage = rows$death_coverage, ill_defined = rows$ill_defined,
                     notifications = rows$notifications, deaths = rows$deaths))
# Stan starts as near the answer as our own chains do.
start <- c(start, list(b0 = 2, a_sigma = 0.3, b_sigma = 0.3, e_sigma = 0.3, theta0 = -1.6, death_if_lost = 0.05))

makevars <- tempfile()
writeLines(paste0(c("CXX14FLAGS", "CXX17FLAGS"), " = -O3 -w"), makevars)
Sys.setenv(R_MAKEVARS_USER = makevars)
source <- if (model == "spatial") "spatial.stan" else if (settings[1] == 1) "trend_ours.stan" else "trend_paper.stan"
cached <- file.path(dirname(tempdir()), paste0("tbnb-stan-", tools::md5sum(source), ".rds"))
compiled <- if (file.exists(cached)) readRDS(cached) else stan_model(source, boost_lib = "/usr/include")
if (!file.exists(cached)) saveRDS(compiled, cached)

fit <- sampling(compiled, data, chains = settings[2], warmup = settings[3], iter = settings[3] + settings[4], seed = 1, refresh = 0,
                init = function() start, init_r = 0.1, control = list(adapt_delta = if (settings[1] == 1) 0.95 else 0.8), pars = c("incidence", "treated"))
draws <- as.array(fit)
incidence <- draws[, , grep("^incidence", dimnames(draws)[[3]]), drop = FALSE]
treated <- draws[, , grep("^treated", dimnames(draws)[[3]]), drop = FALSE]
worst <- function(measure, pick) if (settings[4] < 100) NA else pick(sapply(list(incidence, treated, incidence * (1 - treated)), function(x) pick(apply(x, 3, measure))))
steps <- sum(sapply(get_sampler_params(fit), function(chain) sum(chain[, "n_leapfrog__"])))
point <- rep(0.1, get_num_upars(fit))
gradient <- min(replicate(10, system.time(for (i in 1:20) grad_log_prob(fit, point))[["user.self"]])) / 20
cat(sprintf("%s=%g\n", c("gradient", "cpu", "steps", "ess", "rhat", "divergences", "mean_incidence", "mean_treated"),
            c(gradient, sum(get_elapsed_time(fit)), steps, worst(posterior::ess_bulk, min), worst(posterior::rhat, max),
              get_num_divergent(fit), mean(incidence), mean(treated))), sep = "")
