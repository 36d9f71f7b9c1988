using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>A bump with which the sampler filled the valley between two modes of a parameter. It changes the time taken, and never the posterior.</summary>
public sealed record UsedBridge
{
    [JsonConstructor]
    internal UsedBridge(string parameter, double centre, double height, int fromDraw, int toDraw)
    {
        Parameter = parameter;
        Centre = centre;
        Height = height;
        FromDraw = fromDraw;
        ToDraw = toDraw;
    }

    /// <summary>The parameter's name.</summary>
    public string Parameter { get; internal init; }

    /// <summary>Its value at the top of the bump.</summary>
    public double Centre { get; internal init; }

    /// <summary>What the bump adds to the log density there.</summary>
    public double Height { get; internal init; }

    /// <summary>The first draw of each chain that was taken with it, counting from 1.</summary>
    public int FromDraw { get; internal init; }

    /// <summary>The last such draw.</summary>
    public int ToDraw { get; internal init; }
}
