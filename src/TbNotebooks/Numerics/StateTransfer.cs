using System.Runtime.InteropServices;

namespace TbNotebooks;

/// <summary>Saves or restores raw state. One method lists an object's fields for both directions, so the two cannot drift apart.</summary>
internal sealed class StateTransfer(Stream stream, bool restoring)
{
    public void Value<T>(ref T value)
        where T : unmanaged => Values(new Span<T>(ref value));

    public void Values<T>(Span<T> values)
        where T : unmanaged
    {
        if (restoring)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            stream.Write(MemoryMarshal.AsBytes(values));
        }
    }
}
