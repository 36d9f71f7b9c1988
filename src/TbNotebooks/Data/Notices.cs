namespace TbNotebooks;

/// <summary>What the user must see without asking for it, such as a download or a change to simulated data.</summary>
internal static class Notices
{
    /// <summary>Set by the notebook adapter. It answers whether it could show the message.</summary>
    public static Func<string, bool>? Display { get; set; }

    public static void Say(string message)
    {
        if (Display?.Invoke(message) != true)
        {
            Console.Error.WriteLine(message);
        }
    }
}
