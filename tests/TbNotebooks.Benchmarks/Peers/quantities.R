# What each model reports. Draws are matrices with a row for each row of the data, and a column a draw.
# A model's quantities are a function of the rows' groups, so that totals are summed draw by draw.

pooled <- function(values, weights, group) {
  rowsum(values * weights, group, reorder = FALSE) / drop(rowsum(weights, group, reorder = FALSE))
}

synthesis_quantities <- function(people, incidence, treated) {
  function(group) list(
    incidence = pooled(incidence, people, group),
    fraction_treated = pooled(treated, people * incidence, group),
    untreated = pooled(incidence * (1 - treated), people, group)
  )
}

duration <- function(completeness) 1.51 - 0.42 * completeness

prevalence_quantities <- function(people, prevalence, completeness) {
  incidence <- prevalence / duration(completeness)
  function(group) list(
    incidence = 1e5 * pooled(incidence, people, group),
    prevalence = 1e5 * pooled(prevalence, people, group),
    completeness = pooled(completeness, people * incidence, group)
  )
}

# WHO's standard population (Ahmad et al. 2001), summed within groups such as 35-44 and 85+.
standard_population <- function(ages) {
  percent <- c(
    8.86, 8.69, 8.60, 8.47, 8.22, 7.93, 7.61, 7.15, 6.59, 6.04, 5.37,
    4.55, 3.72, 2.96, 2.21, 1.52, 0.91, 0.44, 0.15, 0.04, 0.005
  )
  band <- seq(0, 100, by = 5)
  first <- as.numeric(sub("[-+].*", "", ages))
  last <- as.numeric(sub(".*-", "", sub(".*[+]", "Inf", ages)))
  mapply(function(from, to) sum(percent[band >= from & band <= to]), first, last)
}

small_area_quantities <- function(people, ages, rate) {
  standard <- standard_population(ages)
  function(group) {
    share_of_age <- people / ave(people, group, ages, FUN = sum)
    list(
      rate = 1e5 * pooled(rate, people, group),
      standardised_rate = 1e5 * pooled(rate, standard * share_of_age, group)
    )
  }
}
