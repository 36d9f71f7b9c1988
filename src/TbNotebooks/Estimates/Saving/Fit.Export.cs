using System.Text.RegularExpressions;

namespace TbNotebooks;

// Draws for other software.
public sealed partial class Fit
{
    private static readonly string[] StanStatistics =
    [
        "lp__",
        "accept_stat__",
        "stepsize__",
        "treedepth__",
        "n_leapfrog__",
        "divergent__",
        "energy__",
    ];

    /// <summary>
    /// Writes the draws as Stan does, in <c>draws-1.csv</c> and so on, one file a chain. A quantity's columns are numbered,
    /// as in <c>incidence.7</c>, and <c>cells.csv</c> says which area and year each number is.
    /// </summary>
    /// <param name="folder">Where the files go.</param>
    /// <param name="quantities">The quantities to add to the parameters; by default, those of <c>estimates.csv</c>.</param>
    public void SaveDraws(string folder, IEnumerable<string>? quantities = null)
    {
        Grid grid = Outline.Grid;
        Estimate[] chosen =
        [
            .. (
                quantities
                ?? Outline.Quantities.Where(quantity => quantity.IsReported).Select(quantity => quantity.Name)
            ).Select(name => this[name]),
        ];
        static float[] Narrow(double[] values) => Array.ConvertAll(values, value => (float)value);

        // In Stan's files a dot introduces an index, so a parameter's own dots become underscores.
        (string Name, float[] Draws)[] columns =
        [
            .. Statistics is null
                ? []
                : StanStatistics.Select((name, column) => (name, Narrow(Statistics.Read(column)))),
            .. Parameters.Select(parameter =>
                (NotWordCharacter().Replace(parameter.Name, "_"), Narrow(parameter.Draws()))
            ),
            .. chosen.SelectMany(estimate =>
                Enumerable
                    .Range(0, grid.Count)
                    .Select(cell => ($"{estimate.Name}.{cell + 1}", Narrow(estimate.DrawsOf(cell))))
            ),
        ];
        int[] cells = [.. Enumerable.Range(0, grid.Count)];
        AtomicFile.WriteText(Path.Combine(folder, "cells.csv"), writer =>
            Csv.Write(
                writer,
                Frames.Of(
                    Provenance,
                    [
                        Frames.Integers("cell", cells.Select(cell => cell + 1)),
                        .. SummaryColumns.Place(grid, cells),
                        .. SummaryColumns.Projected(this, cells.Select(cell => grid[cell].Year)),
                    ]
                )
            )
        );
        Workers.For(Chains, Threads, chain =>
            AtomicFile.WriteText(Path.Combine(folder, $"draws-{chain + 1}.csv"), writer =>
            {
                writer.WriteLine(
                    $"# model = {Run.Model}\n# engine = {Run.Engine}\n# id = {chain + 1}\n# seed = {Run.Options.Seed}\n# num_samples = {Draws.PerChain}\n# save_warmup = 0"
                );
                writer.WriteLine(
                    $"# data = {(Provenance.IsSimulated ? Provenance.Mark : "observed")}\n# converged = {(Verdict.Converged ? 1 : 0)}"
                );
                writer.WriteLine(string.Join(',', columns.Select(column => column.Name)));
                for (int draw = chain * Draws.PerChain; draw < (chain + 1) * Draws.PerChain; draw++)
                {
                    writer.WriteLine(
                        string.Join(
                            ',',
                            columns.Select(column =>
                                column.Draws[draw].ToString(System.Globalization.CultureInfo.InvariantCulture)
                            )
                        )
                    );
                }
            })
        );
    }

    [GeneratedRegex(@"\W")]
    private static partial Regex NotWordCharacter();
}
