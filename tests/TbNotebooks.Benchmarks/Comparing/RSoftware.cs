using System.ComponentModel;

namespace TbNotebooks.Benchmarks;

/// <summary>Says, before any long run, whether R or one of its packages is missing.</summary>
internal static class RSoftware
{
    private const string HowToInstall = """

        On Debian or Ubuntu:
          sudo apt install r-base-dev r-cran-rstan r-cran-bh r-cran-rcppeigen libboost-dev libtbb-dev r-cran-tmb r-cran-posterior r-cran-loo
        Elsewhere, install R from https://cran.r-project.org and a C++ compiler, put Rscript on the PATH, and run in R:
          install.packages(c("rstan", "TMB", "posterior", "loo"))
        """;

    public static void Require(IEnumerable<string> packages)
    {
        string[] missing = [.. Installed(packages).Where(package => package.Value == 0).Select(package => package.Key)];
        if (missing.Length > 0)
        {
            throw new InputException($"R lacks these packages: {string.Join(", ", missing)}.", HowToInstall);
        }
    }

    private static Dictionary<string, double> Installed(IEnumerable<string> packages)
    {
        try
        {
            return Bench.Peer("packages.R", [.. packages.Distinct()]);
        }
        catch (Win32Exception absent)
        {
            throw new InputException("R is not installed, or Rscript is not on the PATH.", HowToInstall, absent);
        }
    }
}
