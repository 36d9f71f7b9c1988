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
                foreach ((string name, object value) in StanHeader(chain))
                {
                    writer.WriteLine(Words.Plain($"# {name} = {value}"));
                }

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

    /// <summary>The comments that cmdstanr needs. It divides <c>num_samples</c> by <c>thin</c>, and ours are the draws that were kept.</summary>
    private (string Name, object Value)[] StanHeader(int chain) =>
        [
            ("model", Run.Model),
            ("method", "sample"),
            ("algorithm", Statistics is null ? "independent" : "hmc"),
            ("engine", Run.Engine),
            ("id", chain + 1),
            ("seed", Run.Options.Seed),
            ("num_samples", Draws.PerChain),
            ("num_warmup", Statistics is null ? 0 : Run.Options.Warmup ?? 0),
            ("save_warmup", 0),
            ("thin", 1),
            ("max_depth", Run.Options.MaxDepth),
            ("data", Provenance.IsSimulated ? Provenance.Mark : "observed"),
            ("converged", Verdict.Converged ? 1 : 0),
            ("intervals_may_be_too_narrow", Verdict.IntervalsMayBeTooNarrow ? 1 : 0),
        ];

    [GeneratedRegex(@"\W")]
    private static partial Regex NotWordCharacter();
}
