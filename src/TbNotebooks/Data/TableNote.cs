namespace TbNotebooks;

/// <summary>Something that was decided or noticed in making a table.</summary>
/// <param name="Text">The note in English.</param>
/// <param name="Doubt">The same as a message, if it casts doubt on the file. A check of the data repeats that as a warning.</param>
internal sealed record TableNote(string Text, Message? Doubt = null)
{
    public static implicit operator TableNote(string text) => new(text);

    public static TableNote Doubting(Message doubt) => new(doubt.Text, doubt);

    /// <summary>The note, after the name of its file.</summary>
    public TableNote About(string source) => Doubt is null ? $"{source}: {Text}" : Doubting(Doubt.About(source));
}
