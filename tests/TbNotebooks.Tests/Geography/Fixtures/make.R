frame <- data.frame(
  code = c("01001", "01002", NA),
  name = c("S\u00e3o Jos\u00e9", iconv("Maring\u00e1", "UTF-8", "latin1"), ""),
  cases = c(12L, NA, -3L),
  rate = c(0.1, 1e6, NA),
  sex = factor(c("male", NA, "female")),
  urban = c(TRUE, FALSE, NA),
  day = as.Date(c("2017-12-31", NA, "1969-07-20")),
  year = 2015:2017,
  label = as.character(7:9),
  sorted = sort(c(3.5, 1.5, 2.5)))
frame$visits <- list(1, 1:2, 1:3)
for (kind in c("gzip", "bzip2", "xz")) saveRDS(frame, paste0("frame-", kind, ".rds"), compress = kind)
saveRDS(frame, "frame-version2.rds", version = 2)

# Code and environments come first, so that the data are found only if those are stepped over exactly.
code <- compiler::cmpfun(function(x, ...) { for (i in x) if (i > 1) stop("evaluated"); function(y) y + i })
place <- new.env()
place$self <- place
others <- list(y ~ x + z, sum, 1i, as.raw(1:3), asNamespace("stats"), new("externalptr"), expression(a + b))
counts <- array(1:12, c(2, 3, 2), list(c("a", "b"), NULL, c("2016", "2017")))
graph <- list(N = 3L, node1 = c(1, 2), node2 = as.numeric(2:3))
save(code, place, others, counts, graph, frame, file = "workspace.RData")

square <- function(x, y, side) cbind(x + side * c(0, 1, 1, 0, 0), y + side * c(0, 0, 1, 1, 0))
shapes <- list(
  structure(list(square(0, 0, 1), square(0.25, 0.25, 0.5)), class = c("XY", "POLYGON", "sfg")),
  structure(list(list(square(1, 0, 1)), list(square(5, 5, 1))), class = c("XY", "MULTIPOLYGON", "sfg")))
map <- data.frame(code = c(110001, 110002), name = c("West", "East"))
map$geometry <- structure(shapes, class = c("sfc_GEOMETRY", "sfc"), crs = list(input = "EPSG:4326", wkt = "GEOGCRS[\"WGS 84\"]"))
saveRDS(structure(map, class = c("sf", "data.frame"), sf_column = "geometry"), "map.rds")

saveRDS(structure(list(2L, c(1L, 3L), 2L, 0L), class = "nb", region.id = c("A", "B", "C", "D")), "nb.rds")
