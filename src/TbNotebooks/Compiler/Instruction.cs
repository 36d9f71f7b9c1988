namespace TbNotebooks.Compiler;

/// <summary>Where a loop finds a value.</summary>
internal enum Bank
{
    /// <summary>Within one stage only.</summary>
    Register,

    /// <summary>One vector for the whole loop: a scalar in every lane.</summary>
    Uniform,

    /// <summary>One vector for the whole loop, in whose lanes a sum builds up.</summary>
    Total,

    /// <summary>A tile's worth, passed from one stage to a later one.</summary>
    Scratch,

    /// <summary>Every element: an input, an output, or what a later phase needs.</summary>
    Whole,

    /// <summary>Known values, stored tile by tile so that they are read as one stream.</summary>
    Data,
}

/// <summary>What an instruction does. All but the first two are the <see cref="Operation"/> of that name.</summary>
internal enum Code
{
    Copy,
    MultiplyAdd,
    Add,
    Subtract,
    Multiply,
    Negate,
    Reciprocal,
    Sqrt,
    Exp,
    Log,
    Gate,
}

/// <summary>A register's number, or an offset in elements.</summary>
internal readonly record struct Place(Bank Bank, int Offset);

/// <summary>One operation on vectors. Operands that it has no use for are left at their default.</summary>
internal readonly record struct Instruction(Code Code, Place Target, Place A, Place B = default, Place C = default)
{
    public Place[] Operands =>
        Code switch
        {
            Code.MultiplyAdd => [A, B, C],
            Code.Add or Code.Subtract or Code.Multiply or Code.Gate => [A, B],
            _ => [A],
        };
}
