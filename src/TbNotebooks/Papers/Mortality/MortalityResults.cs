using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>All that the supplement reports of one cause of death.</summary>
/// <param name="Fits">The fit of each sex.</param>
/// <param name="CovariateSets">From <see cref="TbNotebooks.CovariateSets.CompareCovariates"/>, with the paper's three other sets; null if it was not run.</param>
/// <param name="Downsampling">From <see cref="TbNotebooks.Downsampling.Run"/>, at the paper's six populations; null if it was not run.</param>
public sealed record MortalityResults(FitsBySex Fits, DataFrame? CovariateSets, DataFrame? Downsampling);
