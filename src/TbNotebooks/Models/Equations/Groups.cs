using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>A model's areas in groups, such as states. <see cref="Equations.GroupsBy"/> makes them.</summary>
public sealed class Groups
{
    private readonly int[] groupOfArea;
    private readonly Lazy<Links> members;

    internal Groups(Equations owner, string name, IReadOnlyList<string> labelOfArea)
    {
        Owner = owner;
        Name = name;
        Labels = [.. labelOfArea.Distinct()];
        Dictionary<string, int> numbers = Labels.Index().ToDictionary(label => label.Item, label => label.Index);
        groupOfArea = [.. labelOfArea.Select(label => numbers[label])];
        members = new(() => new Links([.. groupOfArea.Select(group => new[] { group })], Count).Transpose);
    }

    /// <summary>The column that names each area's group.</summary>
    public string Name { get; }

    /// <summary>The groups, in the order of their first areas.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The number of groups.</summary>
    public int Count => Labels.Count;

    internal Equations Owner { get; }

    /// <summary>Each group linked to its areas.</summary>
    internal Links Members => members.Value;

    internal int GroupOf(int area) => groupOfArea[area];

    /// <summary>Gives each area its group's value.</summary>
    internal Node InEachArea(Node byGroup) => Node.Gather(Members.Transpose, byGroup);
}

/// <summary>What a model has one unknown for.</summary>
public enum Per
{
    /// <summary>Each area, the same in all years.</summary>
    Area,

    /// <summary>Each year, the same in all areas.</summary>
    Year,

    /// <summary>Each area in each year.</summary>
    Cell,
}
