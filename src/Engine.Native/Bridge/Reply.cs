using System.Buffers;
using System.Text.Json;

namespace EvoSpec.Engine.Native;

/// <summary>
/// A call's answer, as one JSON object: the result's members, <c>warnings</c>, and <c>arrays</c>, which gives the name,
/// the shape and the addresses of each array of doubles. A failure has <c>raises</c> and <c>message</c> instead.
/// </summary>
internal sealed unsafe class Reply : IDisposable
{
    // Python's allocations never prompt a collection, so the engine's copy of a large result would stay in memory.
    private const long MostValuesLeft = 1 << 23;

    private readonly ArrayBufferWriter<byte> bytes = new(1024);
    private readonly List<string> warnings = [];
    private readonly List<Loan> loans = [];
    private MemoryHandle text;

    public Reply()
    {
        Json = new(bytes);
        Json.WriteStartObject();
    }

    /// <summary>Takes the result's members.</summary>
    public Utf8JsonWriter Json { get; }

    /// <summary>The finished text, ended by a zero.</summary>
    public nint Address => (nint)text.Pointer;

    public void Warn(string message)
    {
        lock (warnings)
        {
            warnings.Add(message);
        }
    }

    /// <summary>Adds an array, of one dimension unless its columns are given.</summary>
    public void Add(string name, ReadOnlyMemory<double> values, int? columns = null) =>
        loans.Add(new(name, [values.Pin()], values.Length, columns, IsStack: false));

    /// <summary>Adds arrays of one shape, which Python stacks in the shape of the caller's channels.</summary>
    public void Add<T>(string name, IReadOnlyList<T> channels, Func<T, ReadOnlyMemory<double>> of, int? columns = null)
    {
        var pins = new MemoryHandle[channels.Count];
        for (int i = 0; i < pins.Length; i++)
        {
            pins[i] = of(channels[i]).Pin();
        }

        loans.Add(new(name, pins, of(channels[0]).Length, columns, IsStack: true));
    }

    /// <summary>Adds a list of objects, whose members the callback writes.</summary>
    public void AddObjects<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        Json.WriteStartArray(name);
        foreach (T item in items)
        {
            Json.WriteStartObject();
            write(item);
            Json.WriteEndObject();
        }

        Json.WriteEndArray();
    }

    public void AddTexts(string name, IEnumerable<string?> texts)
    {
        Json.WriteStartArray(name);
        foreach (string? text in texts)
        {
            Json.WriteStringValue(text);
        }

        Json.WriteEndArray();
    }

    public void Fail(string exception, string message)
    {
        Json.Reset();
        bytes.Clear();
        Json.WriteStartObject();
        Json.WriteString("raises", exception);
        Json.WriteString("message", message);
        Finish();
    }

    public void Complete()
    {
        Json.WriteStartArray("arrays");
        loans.ForEach(Write);
        Json.WriteEndArray();
        Finish();
    }

    public void Dispose()
    {
        long values = 0;
        foreach (Loan loan in loans)
        {
            values += (long)loan.Length * loan.Pins.Length;
            foreach (MemoryHandle pin in loan.Pins)
            {
                pin.Dispose();
            }
        }

        loans.Clear();
        Json.Dispose();
        text.Dispose();
        if (values > MostValuesLeft)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        }
    }

    private void Write(Loan loan)
    {
        Json.WriteStartArray();
        Json.WriteStringValue(loan.Name);
        Json.WriteBooleanValue(loan.IsStack);
        Json.WriteStartArray();
        Json.WriteNumberValue(loan.Length / (loan.Columns ?? 1));
        if (loan.Columns is { } columns)
        {
            Json.WriteNumberValue(columns);
        }

        Json.WriteEndArray();
        foreach (MemoryHandle pin in loan.Pins)
        {
            Json.WriteNumberValue((ulong)pin.Pointer);
        }

        Json.WriteEndArray();
    }

    private void Finish()
    {
        AddTexts("warnings", warnings);
        Json.WriteEndObject();
        Json.Flush();
        bytes.Write("\0"u8);
        text = bytes.WrittenMemory.Pin();
    }

    private sealed record Loan(string Name, MemoryHandle[] Pins, int Length, int? Columns, bool IsStack);
}
