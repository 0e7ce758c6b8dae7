namespace EvoSpec.Engine.Cpu;

/// <summary>What an <see cref="Operation"/> does. The kinds up to <see cref="Load"/> read memory.</summary>
internal enum Instruction
{
    Value,
    Factor,
    Sum,
    Constant,
    Load = Constant,
    Add,
    Subtract,
    Multiply,

    /// <summary>a·b + c.</summary>
    MultiplyAdd,

    /// <summary>c − a·b.</summary>
    MultiplySubtract,

    /// <summary>Writes a part of an output, or a sum.</summary>
    Store,
}

/// <summary>One step of a <see cref="Circuit"/>. The place counts along the memory that it reads or writes.</summary>
internal sealed class Operation(Circuit circuit, int number, Instruction instruction, int place, Operation[] operands)
{
    public Circuit Circuit => circuit;

    public int Number => number;

    public Instruction Instruction => instruction;

    public int Place => place;

    public Operation[] Operands => operands;

    public bool Reads(Operation other) => Array.IndexOf(operands, other) >= 0;
}
