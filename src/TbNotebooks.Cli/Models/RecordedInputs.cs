namespace TbNotebooks.Cli;

/// <summary>The tables and settings of a result that a notebook or a program wrote, from which its model is made again.</summary>
/// <param name="record">Its <c>run.json</c>.</param>
/// <param name="path">Where that lies.</param>
/// <param name="tables">Its inputs, by role.</param>
internal sealed class RecordedInputs(RunFile record, string path, IReadOnlyDictionary<string, Table> tables)
{
    public Table Data => Table("data");

    public NeighbourGraph Graph => NeighbourGraph.From(Table("neighbours"));

    public IReadOnlyList<string> Covariates => Get(Setting.Covariates);

    public IReadOnlyList<string> DetectionCovariates => Get(Setting.DetectionCovariates);

    public Table Table(string role) => Optional(role) ?? throw Lacks(role);

    public Table? Optional(string role) => tables.GetValueOrDefault(role);

    public T Get<T>(Setting<T> setting)
    {
        try
        {
            return setting.Read(record.Settings.GetValueOrDefault(setting.Name) ?? throw Lacks(setting.Name));
        }
        catch (FormatException)
        {
            throw Lacks(setting.Name);
        }
    }

    /// <summary>Whether a table is the one that was fitted in a role.</summary>
    public bool IsFitted(string role, Table table) =>
        RecordedInput.Of(table).TableSha256 == record.Inputs[role].TableSha256;

    private InputException Lacks(string name) =>
        InputException.At(path, null, null, $"'{name}' is missing or damaged.", "Restore the file.");
}
