# Rscript posterior.R FOLDER DRAWS
# Simulates four chains that go wrong in different ways, and writes what the posterior package makes of them.
source("tables.R")

arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[1]
per_chain <- as.integer(arguments[2])
chain <- rep(1:4, each = per_chain)
draw <- rep(seq_len(per_chain), 4)
n <- length(chain)
autoregression <- function(rho) c(replicate(4, arima.sim(list(ar = rho), per_chain)))

set.seed(1)
draws <- data.frame(
  independent = rnorm(n),
  slow = autoregression(0.95),
  antithetic = autoregression(-0.6),
  heavy_tailed = rcauchy(n),
  one_chain_shifted = rnorm(n, mean = chain == 4),
  one_chain_wider = rnorm(n, sd = ifelse(chain == 4, 3, 1)),
  drifting = rnorm(n, mean = 2 * draw / per_chain),
  ties = rpois(n, 1.5),
  constant = 2
)
draws <- round(draws, 4)
diagnose <- function(variable) {
  x <- matrix(draws[[variable]], ncol = 4)
  data.frame(
    variable,
    rhat = posterior::rhat(x),
    ess_bulk = posterior::ess_bulk(x),
    ess_tail = posterior::ess_tail(x),
    mcse_mean = posterior::mcse_mean(x),
    q025 = posterior::quantile2(x, 0.025),
    q975 = posterior::quantile2(x, 0.975)
  )
}
# posterior warns that it caps the antithetic chains' ESS, which is what they are for.
expected <- suppressWarnings(do.call(rbind, lapply(names(draws), diagnose)))

write_table(data.frame(chain, draw, draws), folder, "draws")
write_table(expected, folder, "expected")
write_run(folder, simulated = TRUE, peer = version_of("posterior"), chains = 4, draws = per_chain)
