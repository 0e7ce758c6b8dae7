using System.Reflection;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>The framework's methods that the JIT turns into single instructions, for one kind of register.</summary>
internal sealed class VectorMethods
{
    public VectorMethods(Register register)
    {
        Number = register.NumberBytes == sizeof(double) ? typeof(double) : typeof(float);
        (Type statics, Type vector) = register.Bytes switch
        {
            64 => (typeof(Vector512), Number == typeof(double) ? typeof(Vector512<double>) : typeof(Vector512<float>)),
            32 => (typeof(Vector256), Number == typeof(double) ? typeof(Vector256<double>) : typeof(Vector256<float>)),
            _ => (typeof(Vector128), Number == typeof(double) ? typeof(Vector128<double>) : typeof(Vector128<float>)),
        };
        Vector = vector;
        Type[] two = [vector, vector], three = [vector, vector, vector];
        Broadcast = statics.GetMethod(nameof(Vector128.Create), 0, [Number])!;
        Add = vector.GetMethod("op_Addition", two)!;
        Subtract = vector.GetMethod("op_Subtraction", two)!;
        Multiply = vector.GetMethod("op_Multiply", two)!;
        (MultiplyAdd, MultiplySubtract) =
            register.Bytes == 64 && Avx512F.IsSupported
                ? Fused(typeof(Avx512F), nameof(Avx512F.FusedMultiplyAdd), nameof(Avx512F.FusedMultiplyAddNegated))
            : register.Bytes < 64 && Fma.IsSupported
                ? Fused(typeof(Fma), nameof(Fma.MultiplyAdd), nameof(Fma.MultiplyAddNegated))
            : register.Bytes == 16 && AdvSimd.Arm64.IsSupported
                ? Fused(
                    Number == typeof(double) ? typeof(AdvSimd.Arm64) : typeof(AdvSimd),
                    nameof(AdvSimd.FusedMultiplyAdd),
                    nameof(AdvSimd.FusedMultiplySubtract))
            : (null, null);

        (MethodInfo?, MethodInfo?) Fused(Type set, string add, string subtract) =>
            (set.GetMethod(add, three), set.GetMethod(subtract, three));
    }

    /// <summary>Whether the fused methods take the addend first, as Arm's do, and not last.</summary>
    public static bool AddendIsFirst => AdvSimd.IsSupported;

    public Type Number { get; }

    public Type Vector { get; }

    public MethodInfo Broadcast { get; }

    public MethodInfo Add { get; }

    public MethodInfo Subtract { get; }

    public MethodInfo Multiply { get; }

    /// <summary>Null where the processor cannot fuse.</summary>
    public MethodInfo? MultiplyAdd { get; }

    /// <inheritdoc cref="MultiplyAdd"/>
    public MethodInfo? MultiplySubtract { get; }
}
