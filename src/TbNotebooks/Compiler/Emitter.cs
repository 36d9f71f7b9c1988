using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Compiler;

/// <summary>Writes a stage as IL over <see cref="Vector{T}"/>, which the JIT compiles for this processor's vectors.</summary>
internal sealed class Emitter<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private const int MostKept = 4000;

    // A stage holds no data and no constants, so a study's fits of one shape share their compiled code.
    private static readonly ConcurrentDictionary<Instruction[], Stage<T>> Compiled = new(
        EqualityComparer<Instruction[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            stage => stage.Aggregate(0, HashCode.Combine)
        )
    );

    private static readonly Dictionary<Code, MethodInfo> Methods = new()
    {
        [Code.MultiplyAdd] = new Func<Vector<T>, Vector<T>, Vector<T>, Vector<T>>(Kernels<T>.MultiplyAdd).Method,
        [Code.Add] = new Func<Vector<T>, Vector<T>, Vector<T>>(Vector.Add).Method,
        [Code.Subtract] = new Func<Vector<T>, Vector<T>, Vector<T>>(Vector.Subtract).Method,
        [Code.Multiply] = new Func<Vector<T>, Vector<T>, Vector<T>>(Vector.Multiply).Method,
        [Code.Gate] = new Func<Vector<T>, Vector<T>, Vector<T>>(Kernels<T>.Gate).Method,
        [Code.Negate] = new Func<Vector<T>, Vector<T>>(Vector.Negate).Method,
        [Code.Reciprocal] = new Func<Vector<T>, Vector<T>>(Kernels<T>.Reciprocal).Method,
        [Code.Sqrt] = new Func<Vector<T>, Vector<T>>(Vector.SquareRoot).Method,
        [Code.Exp] = new Func<Vector<T>, Vector<T>>(Kernels<T>.Exp).Method,
        [Code.Log] = new Func<Vector<T>, Vector<T>>(Kernels<T>.Log).Method,
    };

    private readonly ILGenerator il;
    private readonly LocalBuilder position;
    private readonly Dictionary<Place, LocalBuilder> locals = [];

    private Emitter(ILGenerator il)
    {
        this.il = il;
        position = il.DeclareLocal(typeof(nint));
    }

    public static Stage<T> Compile(Instruction[] stage)
    {
        if (Compiled.Count > MostKept)
        {
            Compiled.Clear();
        }

        return Compiled.GetOrAdd(stage, Emit);
    }

    private static Stage<T> Emit(Instruction[] stage)
    {
        // A delegate that is bound to a first argument is called without shuffling the others.
        Type reference = typeof(T).MakeByRefType();
        Type[] parameters = [typeof(object), reference, reference, reference, typeof(nint)];
        var method = new DynamicMethod("Stage", null, parameters, typeof(Emitter<T>).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
        new Emitter<T>(method.GetILGenerator()).WriteLoop(stage);
        return method.CreateDelegate<Stage<T>>(stage);
    }

    private void WriteLoop(Instruction[] stage)
    {
        Place[] totals = [.. stage.Select(instruction => instruction.Target).Where(place => place.Bank == Bank.Total)];
        foreach (Place total in totals)
        {
            PushAddress(total);
            il.Emit(OpCodes.Ldobj, typeof(Vector<T>));
            il.Emit(OpCodes.Stloc, LocalOf(total));
        }

        // The loop counts in bytes.
        il.Emit(OpCodes.Ldarg_S, (byte)4);
        il.Emit(OpCodes.Ldc_I4, Unsafe.SizeOf<T>());
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Starg_S, (byte)4);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Stloc, position);
        Label top = il.DefineLabel();
        il.MarkLabel(top);
        Array.ForEach(stage, Write);
        il.Emit(OpCodes.Ldloc, position);
        il.Emit(OpCodes.Ldc_I4, Vector<byte>.Count);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, position);
        il.Emit(OpCodes.Ldloc, position);
        il.Emit(OpCodes.Ldarg_S, (byte)4);
        il.Emit(OpCodes.Blt, top);

        foreach (Place total in totals)
        {
            PushAddress(total);
            il.Emit(OpCodes.Ldloc, LocalOf(total));
            il.Emit(OpCodes.Stobj, typeof(Vector<T>));
        }

        il.Emit(OpCodes.Ret);
    }

    private void Write(Instruction instruction)
    {
        bool toLocal = IsLocal(instruction.Target);
        if (!toLocal)
        {
            PushAddress(instruction.Target);
        }

        Array.ForEach(instruction.Operands, PushValue);
        if (instruction.Code != Code.Copy)
        {
            il.Emit(OpCodes.Call, Methods[instruction.Code]);
        }

        if (toLocal)
        {
            il.Emit(OpCodes.Stloc, LocalOf(instruction.Target));
        }
        else
        {
            il.Emit(OpCodes.Stobj, typeof(Vector<T>));
        }
    }

    private static bool IsLocal(Place place) => place.Bank is Bank.Register or Bank.Total;

    private LocalBuilder LocalOf(Place place)
    {
        if (!locals.TryGetValue(place, out LocalBuilder? local))
        {
            local = il.DeclareLocal(typeof(Vector<T>));
            locals[place] = local;
        }

        return local;
    }

    private void PushValue(Place place)
    {
        if (IsLocal(place))
        {
            il.Emit(OpCodes.Ldloc, LocalOf(place));
            return;
        }

        PushAddress(place);
        il.Emit(OpCodes.Ldobj, typeof(Vector<T>));
    }

    private void PushAddress(Place place)
    {
        il.Emit(
            place.Bank switch
            {
                Bank.Whole => OpCodes.Ldarg_2,
                Bank.Data => OpCodes.Ldarg_3,
                _ => OpCodes.Ldarg_1,
            }
        );
        if (place.Bank is not (Bank.Uniform or Bank.Total))
        {
            il.Emit(OpCodes.Ldloc, position);
            il.Emit(OpCodes.Add);
        }

        il.Emit(OpCodes.Ldc_I4, checked(place.Offset * Unsafe.SizeOf<T>()));
        il.Emit(OpCodes.Add);
    }
}
