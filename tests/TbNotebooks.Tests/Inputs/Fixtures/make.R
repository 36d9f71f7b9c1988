shown <- function(x, format) structure(x, format.stata = format)
frame <- data.frame(
  area = shown(c(1001L, 1002L), "%05.0f"),
  name = c("S\u00e3o Jos\u00e9", ""),
  cases = c(12L, NA),
  rate = c(-0.1, haven::tagged_na("z")),
  sex = haven::labelled(c(2L, 9L), c(male = 1L, female = 2L)),
  day = as.Date(c("2017-12-31", "1959-07-20")),
  month = shown(c(708L, -1L), "%tm"),
  quarter = shown(c(239L, 240L), "%tq"))
for (version in c(8, 12, 13, 14, 15)) haven::write_dta(frame, sprintf("stata-%d.dta", version), version = version)
haven::write_dta(data.frame(area = c("a", "b"), note = c(strrep("x", 2100), "")), "long-text.dta")
for (version in 6:7) foreign::write.dta(data.frame(area = c("a", "b"), cases = c(-3L, NA), sex = factor(c("m", "f"))),
  sprintf("stata-%d.dta", version), version = version)

midnights <- c("2016-01-01", "2016-07-01")
unnamed <- function(x) structure(x, tzone = "")
saveRDS(data.frame(
  named = as.POSIXct(midnights, tz = "Africa/Kampala"),
  unnamed = unnamed(as.POSIXct(midnights, tz = "Europe/Madrid")),
  clock = unnamed(as.POSIXct(c("2016-01-01 09:10", "2016-07-01 17:00"), tz = "UTC"))), "times.rds")

deaths <- data.frame(DTOBITO = as.Date(c("2019-01-02", "2019-02-03")), CODMUNRES = c(310620, 310620), CAUSABAS = factor(c("R99", "A162")))
saveRDS(deaths, "deaths.rds")
haven::write_dta(deaths, "deaths.dta")
