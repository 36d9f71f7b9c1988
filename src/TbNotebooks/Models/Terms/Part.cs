namespace TbNotebooks.Terms;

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

    /// <summary>Everything of a kind that is declared here or within, in order.</summary>
    internal IEnumerable<T> All<T>() =>
        owned
            .SelectMany(item =>
                (item is T match ? [match] : Enumerable.Empty<T>()).Concat(item is Part part ? part.All<T>() : [])
            )
            .Distinct();
}
