namespace TbNotebooks.Terms;

/// <summary>A run of unconstrained coordinates that belongs to one part, such as an effect for each area.</summary>
internal sealed class Effects
{
    internal Effects(int count) => Count = count;

    /// <summary>How many there are.</summary>
    public int Count { get; }

    internal int Offset { get; set; }

    /// <summary>The most that the sampler's metric may scale each by; no limit if null.</summary>
    internal double[]? WidestScales { get; set; }

    /// <summary>This run's share of a position.</summary>
    public ReadOnlySpan<double> In(ReadOnlySpan<double> position) => position.Slice(Offset, Count);

    /// <summary>This run's share of a gradient.</summary>
    public Span<double> In(Span<double> gradient) => gradient.Slice(Offset, Count);
}

/// <summary>A piece of a model. It declares what it owns in its constructor. Each chain builds its own parts, so they may keep scratch space.</summary>
public abstract class Part
{
    private readonly List<object> owned = [];

    /// <summary>Declares a named number.</summary>
    protected Scalar Own(Scalar scalar)
    {
        owned.Add(scalar);
        return scalar;
    }

    /// <summary>Declares a part within this one.</summary>
    protected TPart Own<TPart>(TPart part)
        where TPart : Part
    {
        owned.Add(part);
        return part;
    }

    /// <summary>Declares a run of effects.</summary>
    private protected Effects OwnEffects(int count)
    {
        var effects = new Effects(count);
        owned.Add(effects);
        return effects;
    }

    /// <summary>Everything of a kind that is declared here or within, in order.</summary>
    internal IEnumerable<T> All<T>() =>
        owned
            .SelectMany(item =>
                (item is T match ? [match] : Enumerable.Empty<T>()).Concat(item is Part part ? part.All<T>() : [])
            )
            .Distinct();
}
