using ILGPU.IR;
using ILGPU.IR.Rewriting;
using ILGPU.IR.Transformations;
using ILGPU.IR.Values;
using ILGPU.Util;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Turns a·b ± c into a fused multiply-add, wherever the product serves nothing but sums. ILGPU can emit one, and never
/// forms one. An OpenCL compiler may fuse only within a statement, and ILGPU writes a statement for each operation.
/// </summary>
internal sealed class MultiplyAddFusion : UnorderedTransformation
{
    private static readonly Rewriter Sums = new();

    static MultiplyAddFusion() => Sums.Add<BinaryArithmeticValue>(IsSum, Fuse);

    protected override bool PerformTransformation(Method.Builder builder) =>
        Sums.Rewrite(builder.SourceBlocks, builder);

    private static bool IsSum(BinaryArithmeticValue value) =>
        value.Kind is BinaryArithmeticKind.Add or BinaryArithmeticKind.Sub && value.BasicValueType.IsFloat();

    private static BinaryArithmeticValue? Product(Value operand)
    {
        if (operand is not BinaryArithmeticValue { Kind: BinaryArithmeticKind.Mul } product)
        {
            return null;
        }

        foreach (Use use in product.Uses)
        {
            Value user = use.Resolve();
            if (!(user is TernaryArithmeticValue || (user is BinaryArithmeticValue sum && IsSum(sum))))
            {
                return null;
            }
        }

        return product;
    }

    private static void Fuse(RewriterContext context, BinaryArithmeticValue sum)
    {
        if (Product(sum.Left) is { } left)
        {
            Replace(left.Left, left.Right, Signed(sum.Right));
        }
        else if (Product(sum.Right) is { } right)
        {
            Replace(Signed(right.Left), right.Right, sum.Left);
        }

        Value Signed(Value value) => sum.Kind == BinaryArithmeticKind.Sub
            ? context.Builder.CreateArithmetic(sum.Location, value, UnaryArithmeticKind.Neg)
            : value;

        void Replace(Value a, Value b, Value c) => context.ReplaceAndRemove(
            sum, context.Builder.CreateArithmetic(sum.Location, a, b, c, TernaryArithmeticKind.MultiplyAdd));
    }
}
