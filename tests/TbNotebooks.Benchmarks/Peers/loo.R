# Rscript loo.R FOLDER DRAWS
# Writes the log likelihood of simulated Poisson counts at exact posterior draws, and the loo package's PSIS-LOO.
source("tables.R")

arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[1]
draws <- as.integer(arguments[2])

set.seed(1)
# The last two are outliers, whose importance ratios have heavy tails.
counts <- c(rpois(6, 5), 14, 30)
rate <- rgamma(draws, shape = 1 + sum(counts), rate = 0.2 + length(counts))
log_likelihood <- round(sapply(counts, dpois, lambda = rate, log = TRUE), 6)
colnames(log_likelihood) <- paste0("obs", seq_along(counts))

# loo warns of the outliers' Pareto k, which is what they are for.
scores <- suppressWarnings(loo::loo(log_likelihood, r_eff = rep(1, length(counts))))
expected <- data.frame(
  observation = colnames(log_likelihood),
  scores$pointwise[, c("elpd_loo", "p_loo")],
  pareto_k = loo::pareto_k_values(scores)
)

write_table(log_likelihood, folder, "log_likelihood")
write_table(expected, folder, "expected_loo")
write_run(folder, simulated = TRUE, peer = version_of("loo"), draws = draws, file = "run_loo")
