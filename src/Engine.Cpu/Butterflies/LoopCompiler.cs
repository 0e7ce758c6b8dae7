using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Turns a <see cref="Circuit"/> into a <see cref="ButterflyLoop"/>, as IL, once in a process. Generic C# would depend
/// on the JIT's inlining, which gives up at about a radix of 8, and could not leave out the arithmetic on padding.
/// </summary>
/// <remarks>
/// It keeps no more values alive than there are registers. The one that is needed last goes to aligned memory, or is
/// loaded again later (Belady's rule). Left to itself the JIT moves three times as many, to memory that is not aligned.
/// </remarks>
internal sealed unsafe class LoopCompiler
{
    // The arguments after the pass, as in ButterflyLoop.
    private const short Values = 1, Factors = 2, Output = 3, Sums = 4, Count = 5;

    private static readonly Dictionary<string, Compiled> Cache = [];

    private readonly Register register;
    private readonly Butterfly butterfly;
    private readonly VectorMethods methods;
    private readonly ILGenerator code;
    private readonly List<Operation> schedule;
    private readonly LocalBuilder constants, spare, stride, sumStep;

    // The values that are in registers, and the ones that were put in the spare memory, by their place there.
    private readonly Dictionary<Operation, LocalBuilder> live = [];
    private readonly List<Operation?> spilled = [];

    private LoopCompiler(Register register, Butterfly butterfly, List<Operation> schedule, ILGenerator code)
    {
        (this.register, this.butterfly, this.schedule, this.code) = (register, butterfly, schedule, code);
        methods = new VectorMethods(register);
        (constants, spare, stride, sumStep) = (Pointer(), Pointer(), Pointer(), Pointer());

        LocalBuilder Pointer() => code.DeclareLocal(typeof(nint));
    }

    /// <summary>
    /// Whether a radix is compiled. The code of a prime grows as its square, and NativeAOT can compile nothing.
    /// </summary>
    public static bool Takes(int radix)
    {
        int rest = radix;
        for (int prime = 2; prime <= 13; prime++)
        {
            for (; rest % prime == 0; rest /= prime)
            {
            }
        }

        return RuntimeFeature.IsDynamicCodeCompiled && radix <= 32 && rest == 1;
    }

    public static ButterflyLoop Bind(Register register, Pass pass)
    {
        Butterfly butterfly = pass.Butterfly;
        string name = $"Radix{butterfly.Radix}_{(int)butterfly.Reading}_{butterfly.Filled}_{butterfly.Kept}"
            + $"_{register.Lanes}x{register.NumberBytes}";
        lock (Cache)
        {
            if (!Cache.TryGetValue(name, out Compiled? loop))
            {
                Cache[name] = loop = Compile(name, register, butterfly);
            }

            return (ButterflyLoop)loop.Method.CreateDelegate(typeof(ButterflyLoop), pass);
        }
    }

    private static Compiled Compile(string name, Register register, Butterfly butterfly)
    {
        var circuit = new Circuit(butterfly);
        var constants = new Table(register, circuit.Constants.Count * register.Lanes);
        for (int i = 0; i < circuit.Constants.Count * register.Lanes; i++)
        {
            constants.Set(i, circuit.Constants[i / register.Lanes]);
        }

        Type[] parameters = [typeof(Pass), typeof(byte*), typeof(byte*), typeof(byte*), typeof(byte*), typeof(nint)];
        var method =
            new DynamicMethod(name, null, parameters, typeof(Pass), skipVisibility: true) { InitLocals = false };
        new LoopCompiler(register, butterfly, circuit.Schedule(), method.GetILGenerator()).EmitLoop(constants.At(0));
        return new(method, constants);
    }

    // The set-up is written last, since only then is it known how much spare memory the body takes.
    private void EmitLoop(byte* table)
    {
        Label setUp = code.DefineLabel(), body = code.DefineLabel();
        code.Emit(OpCodes.Br, setUp);
        code.MarkLabel(body);
        for (int step = 0; step < schedule.Count; step++)
        {
            EmitOperation(step);
        }

        Advance(Values, () => Field(nameof(Pass.ValueStep)));
        Advance(Factors, () => Field(nameof(Pass.FactorStep)));
        Advance(Output, () => Field(nameof(Pass.OutputStep)));
        Advance(Sums, () => code.Emit(OpCodes.Ldloc, sumStep));
        Advance(Count, () => Number(-1));
        code.Emit(OpCodes.Ldarg, Count);
        code.Emit(OpCodes.Brtrue, body);
        code.Emit(OpCodes.Ret);

        code.MarkLabel(setUp);
        Field(nameof(Pass.Stride));
        code.Emit(OpCodes.Stloc, stride);
        code.Emit(OpCodes.Ldarg, Sums);
        code.Emit(OpCodes.Ldarg, Output);
        code.Emit(OpCodes.Ceq);
        Field(nameof(Pass.OutputStep));
        code.Emit(OpCodes.Mul);
        code.Emit(OpCodes.Stloc, sumStep);
        Number((nint)table);
        code.Emit(OpCodes.Stloc, constants);
        if (spilled.Count > 0)
        {
            Number((spilled.Count + 1) * register.Bytes);
            code.Emit(OpCodes.Localloc);
            Offset(register.Bytes - 1);
            Number(-register.Bytes);
            code.Emit(OpCodes.And);
            code.Emit(OpCodes.Stloc, spare);
        }

        code.Emit(OpCodes.Br, body);
    }

    private void EmitOperation(int step)
    {
        // An operand that is not needed again, or for which there is no room, is read where it is used.
        Operation operation = schedule[step];
        Operation[] operands = operation.Operands;
        int room = Processor.Registers - 1;
        foreach (Operation operand in operands)
        {
            if (!live.ContainsKey(operand) && NextUse(operand, step + 1) < schedule.Count)
            {
                Evict(room - 1, step, unless: NextUse(operand, step + 1));
                if (live.Count < room)
                {
                    Push(operand);
                    code.Emit(OpCodes.Stloc, live[operand] = code.DeclareLocal(methods.Vector));
                }
            }
        }

        if (operation.Instruction == Instruction.Store)
        {
            OutputAddress(operation.Place);
            Push(operands[0]);
            code.Emit(OpCodes.Stobj, methods.Vector);
        }
        else
        {
            Compute(operation.Instruction, operands);
            code.Emit(OpCodes.Stloc, live[operation] = code.DeclareLocal(methods.Vector));
        }

        foreach (Operation operand in Array.FindAll(operands, operand => NextUse(operand, step + 1) == schedule.Count))
        {
            live.Remove(operand);
            if (spilled.IndexOf(operand) is >= 0 and int place)
            {
                spilled[place] = null;
            }
        }

        Evict(room, step + 1, unless: 0);
    }

    // Leaves a number of values in registers, but keeps all that are needed by a step.
    private void Evict(int left, int step, int unless)
    {
        while (live.Count > left && live.Keys.MaxBy(value => NextUse(value, step)) is { } last
            && NextUse(last, step) > unless)
        {
            if (last.Instruction > Instruction.Load && !spilled.Contains(last))
            {
                if (!spilled.Contains(null))
                {
                    spilled.Add(null);
                }

                spilled[spilled.IndexOf(null)] = last;
                Address(last);
                Push(last);
                code.Emit(OpCodes.Stobj, methods.Vector);
            }

            live.Remove(last);
        }
    }

    private int NextUse(Operation value, int step)
    {
        while (step < schedule.Count && !schedule[step].Reads(value))
        {
            step++;
        }

        return step;
    }

    private void Compute(Instruction instruction, Operation[] operands)
    {
        bool adds = instruction is Instruction.Add or Instruction.MultiplyAdd;
        bool addendIsFirst = operands.Length == 3 && (methods.MultiplyAdd is null || VectorMethods.AddendIsFirst);
        foreach (Operation operand in addendIsFirst ? [operands[2], operands[0], operands[1]] : operands)
        {
            Push(operand);
        }

        if (operands.Length == 3 && (adds ? methods.MultiplyAdd : methods.MultiplySubtract) is { } fused)
        {
            code.Emit(OpCodes.Call, fused);
            return;
        }

        if (instruction >= Instruction.Multiply)
        {
            code.Emit(OpCodes.Call, methods.Multiply);
        }

        if (instruction != Instruction.Multiply)
        {
            code.Emit(OpCodes.Call, adds ? methods.Add : methods.Subtract);
        }
    }

    private void Push(Operation value)
    {
        if (live.TryGetValue(value, out LocalBuilder? local))
        {
            code.Emit(OpCodes.Ldloc, local);
            return;
        }

        Address(value);
        code.Emit(OpCodes.Ldobj, IsNumber(value) ? methods.Number : methods.Vector);
        if (IsNumber(value))
        {
            code.Emit(OpCodes.Call, methods.Broadcast);
        }
    }

    private bool IsNumber(Operation value) =>
        value.Instruction == Instruction.Factor && !butterfly.Has(Reading.FactorsInLanes);

    private void Address(Operation value)
    {
        if (value.Instruction < Instruction.Constant)
        {
            code.Emit(OpCodes.Ldarg, value.Instruction switch
            {
                Instruction.Value => Values,
                Instruction.Factor => Factors,
                _ => Sums,
            });
        }
        else
        {
            code.Emit(OpCodes.Ldloc, value.Instruction == Instruction.Constant ? constants : spare);
        }

        int place = value.Instruction > Instruction.Load ? spilled.IndexOf(value) : value.Place;
        Offset(place * (IsNumber(value) ? register.NumberBytes : register.Bytes));
    }

    // Four outputs share a pointer, and differ by what an address can add to it: up to three strides.
    private void OutputAddress(int place)
    {
        code.Emit(OpCodes.Ldarg, Output);
        int k = butterfly.Has(Reading.Squares) ? 0 : place / 2;
        foreach (int strides in (int[])[k & ~3, k & 3])
        {
            code.Emit(OpCodes.Ldloc, stride);
            Number(strides);
            code.Emit(OpCodes.Mul);
            code.Emit(OpCodes.Add);
        }

        Offset((place - (2 * k)) * register.Bytes);
    }

    private void Advance(short argument, Action step)
    {
        code.Emit(OpCodes.Ldarg, argument);
        step();
        code.Emit(OpCodes.Add);
        code.Emit(OpCodes.Starg, argument);
    }

    private void Field(string name)
    {
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldfld, typeof(Pass).GetField(name)!);
    }

    private void Offset(int bytes)
    {
        Number(bytes);
        code.Emit(OpCodes.Add);
    }

    private void Number(long value)
    {
        code.Emit(OpCodes.Ldc_I8, value);
        code.Emit(OpCodes.Conv_I);
    }

    /// <summary>A loop, and the memory that it points to.</summary>
    private sealed record Compiled(DynamicMethod Method, Table Constants);
}
