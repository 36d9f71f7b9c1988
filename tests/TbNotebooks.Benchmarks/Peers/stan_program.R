# Compiles a Stan program, or takes it from the temporary folder where an earlier run left it.
suppressPackageStartupMessages(library(rstan))

stan_program <- function(file) {
  key <- paste("tbnb-stan", packageVersion("rstan"), tools::md5sum(file), sep = "-")
  cached <- file.path(dirname(tempdir()), paste0(key, ".rds"))
  if (file.exists(cached)) return(readRDS(cached))

  message("Compiling ", file, ", which takes about a minute.")
  makevars <- tempfile()
  writeLines(paste0(c("CXX14FLAGS", "CXX17FLAGS"), " = -O3 -w"), makevars)
  Sys.setenv(R_MAKEVARS_USER = makevars)
  # Debian's BH package leaves the headers to the system's Boost.
  boost <- if (system.file("include", package = "BH") == "") "/usr/include"
  program <- stan_model(file, boost_lib = boost)
  saveRDS(program, cached)
  program
}

stan_versions <- function() paste0("Stan ", stan_version(), " (", version_of("rstan"), ")")
