using System.Text;
using CsCheck;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Damage to the parts of a file that instruments add: settings, events, jitter and annotations.</summary>
public sealed class ExportDamageTests
{
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["start and rate"] = "1600000000.0,1600000000.0\n32.0,32.0\n1,2\n3,5\n2,7\n",
        ["settings"] = "# fs=1 kHz\nN,2\nX,CH1,Start,Increment,\nSequence,Volt,0,1e-3\n0,1.5,\n1,2.5,\n2,0.5,\n",
        ["levels"] = "Price,Hi,Hi\nTicker,A,B\nDate,,\n2021-01-03,1,2\n2021-01-02,3,1\n2021-01-01,2,2\n",
        ["date parts"] = "#YY MM hh W\n#yr mo hr m/s\n2021 5 1 4\n2021 5 0 1\n2021 4 23 3\n",
        ["packets and events"] = "%Sample rate: 0.1 Hz\ntime,x,note\n" + string.Concat(
            Enumerable.Range(0, 48).Select(i => $"{(i / 4 * 40) + (i % 3)},{(i % 20 == 9 ? ",e" : i % 7)}\n")),
    };

    [Theory]
    [InlineData("start and rate")]
    [InlineData("settings")]
    [InlineData("levels")]
    [InlineData("date parts")]
    [InlineData("packets and events")]
    public void ATableGivesAResultOrOneClearLine(string name) =>
        Mutation.Check(Mutation.Damage(Encoding.UTF8.GetBytes(Tables[name])), 300);

    [Fact]
    public void SoDoOnsetsAndAnnotations()
    {
        var coded = new EdfBuilder.Signal("x", 2) { Unit = "Filtered", Prefiltering = "sign*LN[sign*(V)/(1)]/(1)" };
        string[] lists = ["+0.5\u0014\u0014\0+1\u00152\u0014Arousal", "+1.5", "+4.5"];
        byte[] file = new EdfBuilder(coded) { Continuous = true, Onsets = lists }.Build();
        Mutation.Check(Mutation.Damage(file), 300);
        foreach (byte[] damaged in Mutation.Damage(file).Array[300].Generate(new PCG(1, 3), null, out _))
        {
            Exception? error = Record.Exception(() => EdfAnnotation.ReadAll(new MemoryStream(damaged)));
            Assert.True(error is null or InvalidDataException, $"{error}");
        }
    }
}
