# The matrices of neighbour graphs.

adjacency <- function(edges, size) {
  half <- sparseMatrix(edges$from, edges$to, x = 1, dims = c(size, size))
  half + t(half)
}

edges_of <- function(W) {
  pairs <- which(as.matrix(W) != 0 & upper.tri(W), arr.ind = TRUE)
  list(from = pairs[, 1], to = pairs[, 2])
}

chain <- function(size) adjacency(list(from = 1:(size - 1), to = 2:size), size)

laplacian <- function(W) Diagonal(x = rowSums(W)) - W

# The diagonal D of a proper CAR's precision, D - rho W. An island's is 1.
car_diagonal <- function(W) pmax(rowSums(W), 1)

# The eigenvalues of D^-1 W, which give that precision's determinant at any rho.
car_eigenvalues <- function(W) {
  root <- sqrt(car_diagonal(W))
  eigen(as.matrix(W) / outer(root, root), symmetric = TRUE, only.values = TRUE)$values
}

laplacian_spectrum <- function(W) {
  spectrum <- eigen(as.matrix(laplacian(W)), symmetric = TRUE)
  spectrum$values[spectrum$values < 1e-9] <- 0
  spectrum
}

# The geometric mean of an intrinsic CAR's variances, on a connected graph.
# Holding the last area at zero leaves a sparse system, whose solution is then centred.
bym2_scale <- function(W) {
  free <- seq_len(nrow(W) - 1)
  held <- matrix(0, nrow(W), nrow(W))
  held[free, free] <- as.matrix(solve(laplacian(W)[free, free], diag(length(free))))
  exp(mean(log(diag(held) - 2 * rowMeans(held) + mean(held))))
}

# Labels each area with the first area that it can reach.
components <- function(W) {
  reach <- as.matrix(W) + diag(nrow(W))
  for (doubling in seq_len(ceiling(log2(nrow(W))))) reach <- sign(reach %*% reach)
  max.col(reach, ties.method = "first")
}

# Takes standard normals to BYM2's shared part: centred and scaled in each component, and
# standard normal on an island. It is dense, so it suits small graphs.
bym2_basis <- function(W) {
  members <- split(seq_len(nrow(W)), components(W))
  blocks <- lapply(members, function(areas) {
    if (length(areas) == 1) return(matrix(1))
    spectrum <- laplacian_spectrum(W[areas, areas])
    varying <- spectrum$values > 0
    variances <- 1 / (spectrum$values[varying] * bym2_scale(W[areas, areas]))
    sweep(spectrum$vectors[, varying, drop = FALSE], 2, sqrt(variances), "*")
  })
  as.matrix(bdiag(blocks))[order(unlist(members)), ]
}
