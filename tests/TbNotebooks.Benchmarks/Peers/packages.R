# Rscript packages.R PACKAGE...
# Prints name=1 for each package that is installed, and name=0 for each that is not.
packages <- commandArgs(trailingOnly = TRUE)
installed <- vapply(packages, function(name) system.file(package = name) != "", logical(1))
cat(sprintf("%s=%d\n", packages, installed), sep = "")
