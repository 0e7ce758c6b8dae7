namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A <see cref="Butterfly"/> as straight-line arithmetic. An operation that was asked for before is used again, which
/// is how a transform of real values comes to cost half as much.
/// </summary>
internal sealed class Circuit
{
    private readonly Dictionary<long, Operation> known = [];
    private readonly List<Operation> operations = [];

    // The operations from this number on only finish the outputs.
    private readonly int transformed;

    public Circuit(Butterfly butterfly)
    {
        Symbol[] bins = Dft.Of(butterfly.Radix, j => Input(butterfly, j));
        transformed = operations.Count;
        for (int k = 0; k < butterfly.Kept; k++)
        {
            (Term re, Term im) = (bins[k].Re, bins[k].Im);
            if (butterfly.Has(Reading.Squares))
            {
                Store(k, new Term(1, Record(Instruction.Sum, k)).AddProduct(re, re).AddProduct(im, im));
            }
            else
            {
                Store(2 * k, re);
                Store((2 * k) + 1, im);
            }
        }
    }

    /// <summary>The numbers that <see cref="Instruction.Constant"/> reads.</summary>
    public List<double> Constants { get; } = [];

    /// <summary>
    /// The arithmetic that the stores need, in the order of asking, which is depth first. To spare registers, each
    /// store, and the squaring that leads to it, is moved up to the operation that it waits for.
    /// </summary>
    public List<Operation> Schedule()
    {
        var needed = new bool[operations.Count];
        for (int i = operations.Count - 1; i >= 0; i--)
        {
            needed[i] |= operations[i].Instruction == Instruction.Store;
            foreach (Operation operand in needed[i] ? operations[i].Operands : [])
            {
                needed[operand.Number] = true;
            }
        }

        var order = new List<Operation>();
        foreach (Operation next in operations.FindAll(o => needed[o.Number] && o.Instruction > Instruction.Load))
        {
            bool finishes = next.Number >= transformed;
            order.Insert(finishes ? order.FindLastIndex(next.Reads) + 1 : order.Count, next);
        }

        return order;
    }

    /// <summary>The operation on some operands, or the load of a place.</summary>
    public Operation Record(Instruction instruction, int place, params Operation[] operands)
    {
        long key = ((long)instruction << 10) + place;
        for (int i = 0; i < 3; i++)
        {
            key = (key << 16) + (i < operands.Length ? operands[i].Number : 0);
        }

        if (!known.TryGetValue(key, out Operation? operation))
        {
            operations.Add(known[key] = operation = new(this, operations.Count, instruction, place, operands));
        }

        return operation;
    }

    /// <summary>A constant. Those that agree but for rounding count as one.</summary>
    public Operation Constant(double value)
    {
        int place = 0;
        while (place < Constants.Count && !Term.AreClose(Constants[place], value))
        {
            place++;
        }

        if (place == Constants.Count)
        {
            Constants.Add(value);
        }

        return Record(Instruction.Constant, place);
    }

    private Symbol Input(Butterfly butterfly, int j)
    {
        int factor = butterfly.Has(Reading.PlainFirst) ? j - 1 : j;
        Symbol value = j < butterfly.Filled ? Load(Instruction.Value, j, butterfly.ValueParts) : Symbol.Zero;
        return factor < 0 ? value : value * Load(Instruction.Factor, factor, butterfly.FactorParts);
    }

    private Symbol Load(Instruction source, int index, int parts) => new(
        new(1, Record(source, parts * index)), parts == 2 ? new(1, Record(source, (2 * index) + 1)) : Term.Zero);

    private void Store(int place, Term term) => Record(Instruction.Store, place, term.Settle(this));
}
