using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using TbNotebooks.Inference;

namespace TbNotebooks.Tests.Laplace;

public sealed class SparseCholeskyTests
{
    [Fact]
    public void Random_matrices_with_a_dense_border_agree_with_dense_algebra() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[0, 12], Gen.Int[0, 10_000])
            .Sample(
                (size, border, seed) =>
                {
                    var random = new SeededRandom(seed);
                    (int Row, int Column)[] entries =
                    [
                        .. from i in Enumerable.Range(0, size)
                        from j in Enumerable.Range(0, i + 1)
                        where i == j || random.NextDouble() < (j < border ? 0.9 : 0.08)
                        select (i, j),
                    ];
                    var pattern = new SparsePattern(
                        size,
                        [.. entries.Select(entry => entry.Row)],
                        [.. entries.Select(entry => entry.Column)]
                    );
                    var factor = new SparseCholesky(pattern);
                    Matrix<double> dense = CreateMatrix.Dense<double>(size, size);
                    foreach ((int i, int j) in entries)
                    {
                        factor.Values[pattern.SlotOf(i, j)] =
                            dense[i, j] =
                            dense[j, i] =
                                random.NextDouble() + (i == j ? size : -0.5);
                    }

                    Assert.True(factor.Factorise());
                    Assert.Equal(dense.Cholesky().DeterminantLn, factor.LogDeterminant, 1e-9);

                    Matrix<double> inverse = dense.Inverse(),
                        root = CreateMatrix.Dense<double>(size, size);
                    double[] slopes = new double[pattern.SlotCount],
                        solved = [.. Enumerable.Repeat(1.0, size)];
                    factor.LogDeterminantGradient(slopes);
                    Assert.All(entries, entry =>
                        Assert.Equal(
                            inverse[entry.Row, entry.Column] * (entry.Row == entry.Column ? 1 : 2),
                            slopes[pattern.SlotOf(entry.Column, entry.Row)],
                            1e-12
                        )
                    );
                    factor.Solve(solved, new double[size]);
                    Assert.InRange((inverse.RowSums() - CreateVector.Dense(solved)).L2Norm(), 0, 1e-12);
                    for (int k = 0; k < size; k++)
                    {
                        factor.Colour([.. Enumerable.Range(0, size).Select(i => i == k ? 1.0 : 0)], solved);
                        root.SetColumn(k, solved);
                    }

                    Assert.InRange((root.TransposeAndMultiply(root) - inverse).FrobeniusNorm(), 0, 1e-12);
                },
                seed: "0000000000aa",
                iter: 60,
                threads: 1
            );

    [Fact]
    public void An_indefinite_matrix_is_refused()
    {
        var pattern = new SparsePattern(2, [1], [0]);
        var factor = new SparseCholesky(pattern);
        factor.Values.Fill(1);
        factor.Values[pattern.SlotOf(0, 1)] = 2;
        Assert.False(factor.Factorise());
    }
}
