# Draws to the rows of estimates.csv and parameters.csv.

# Draws have a row a variable, and one chain's columns after another's. Independent draws have no chains.
summarise <- function(draws, chains = NULL) {
  limits <- apply(draws, 1, quantile, c(0.025, 0.975))
  summary <- data.frame(
    mean = rowMeans(draws),
    sd = apply(draws, 1, sd),
    lower = limits[1, ],
    upper = limits[2, ]
  )
  if (!is.null(chains)) {
    summary$rhat <- apply(draws, 1, function(x) posterior::rhat(matrix(x, ncol = chains)))
    summary$ess_bulk <- apply(draws, 1, function(x) posterior::ess_bulk(matrix(x, ncol = chains)))
  }
  signif(summary, 6)
}

# Every quantity in each of the rows' areas and years. The area "total" pools all areas.
summarise_quantities <- function(quantities, area, year, chains = NULL) {
  cells <- data.frame(area, year)
  values <- quantities(paste(area, year))
  summaries <- lapply(names(values), function(quantity) {
    data.frame(unique(cells), quantity, summarise(values[[quantity]], chains), row.names = NULL)
  })
  do.call(rbind, summaries)
}
