using System.Reflection;
using TbNotebooks.Benchmarks;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace TbNotebooks.Tests;

/// <summary>
/// A theory's row for a reference case: its name, then any other arguments. The row is skipped where the case is absent,
/// unless the case is a committed one. The trait Reference=NAME lets the command that makes a case find its tests.
/// </summary>
[TraitDiscoverer("TbNotebooks.Tests.ReferenceDiscoverer", "TbNotebooks.Tests")]
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class ReferenceAttribute : DataAttribute, ITraitAttribute
{
    private readonly object[] row;

    public ReferenceAttribute(string name, params object[] others)
    {
        row = [name, .. others];
        Skip = ReferenceFolders.IsCommitted(name) ? null : ReferenceFolders.Absence(name);
    }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [row];
}

public sealed class ReferenceDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) =>
        [new("Reference", (string)traitAttribute.GetConstructorArguments().First())];
}
