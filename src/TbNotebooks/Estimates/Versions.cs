using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TbNotebooks;

/// <summary>What did the arithmetic. One seed gives one result where all of these are the same.</summary>
/// <param name="Tbnotebooks">The library's version.</param>
/// <param name="Build">Changes whenever the library's code does.</param>
/// <param name="Runtime">The version of .NET.</param>
/// <param name="Platform">The operating system and instruction set.</param>
/// <param name="Processor">The widths of its vectors and whether it fuses a multiplication with an addition, which decide how sums are rounded.</param>
internal sealed record Versions(
    string Tbnotebooks,
    string Build = "",
    string Runtime = "",
    string Platform = "",
    string Processor = ""
)
{
    public static Versions Here { get; } =
        new(
            Product.Version,
            Product.Build.ToString("N"),
            RuntimeInformation.FrameworkDescription,
            RuntimeInformation.RuntimeIdentifier,
            $"{64 * Vector<double>.Count}-bit vectors{(Vector512.IsHardwareAccelerated ? ", AVX-512" : "")}{(System.Runtime.Intrinsics.X86.Fma.IsSupported ? ", FMA" : "")}"
        );

    public override string ToString() =>
        $"TbNotebooks {Tbnotebooks} (build {Build[..Math.Min(8, Build.Length)]}), {Runtime}, {Platform}, {Processor}";
}
