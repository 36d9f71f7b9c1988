# Rscript eight_schools.R FOLDER
# Writes the eight schools' data and Stan's first two moments, in posteriordb's layout.
for (file in c("tables.R", "stan_program.R")) source(file)

folder <- commandArgs(trailingOnly = TRUE)[1]
write_json <- function(arrays, name) {
  members <- sprintf('  "%s": [%s]', names(arrays), sapply(arrays, toString))
  writeLines(c("{", paste(members, collapse = ",\n"), "}"), file.path(folder, paste0(name, ".json")))
}
write_moments <- function(draws, name) {
  moments <- list(apply(draws, 3, mean), apply(draws, 3, posterior::mcse_mean))
  write_json(setNames(moments, c(name, "mcse_mean")), name)
}

schools <- list(y = c(28, 8, -3, 7, -1, 1, 18, 12), sigma = c(15, 10, 16, 11, 9, 11, 10, 18))
fit <- sampling(
  stan_program("eight_schools.stan"),
  schools,
  warmup = 1000,
  iter = 11000,
  control = list(adapt_delta = 0.99),
  seed = 1,
  refresh = 0
)
draws <- as.array(fit, pars = c("theta", "mu", "tau"))

write_run(
  folder,
  simulated = FALSE,
  peer = stan_versions(),
  chains = 4,
  draws = 10000,
  largest_rhat = signif(max(apply(draws, 3, posterior::rhat)), 6),
  smallest_ess_bulk = round(min(apply(draws, 3, posterior::ess_bulk))),
  divergences = get_num_divergent(fit)
)
write_json(schools, "eight_schools")
write_moments(draws, "mean_value")
write_moments(draws^2, "mean_squared_value")
