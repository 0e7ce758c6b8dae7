namespace EvoSpec.Engine.Cli.Tests;

public class TextOutputTests
{
    [Fact]
    public void ATableAlignsWordsLeftAndNumbersRight()
    {
        var table = new TextTable("test", "df");
        table.Add("interaction", "8");
        table.Add("time", "120");
        Assert.Equal(
            "test          df\ninteraction    8\ntime         120\n",
            Probe.Doing(context => table.WriteTo(context.Out)).Out);
    }

    [Fact]
    public void JsonIsOneLineWithNullForWhatIsNotFinite()
    {
        Outcome outcome = Probe.Doing(context => context.WriteJson(json =>
        {
            json.WriteString("name", "a\nb");
            json.WriteNumbers("values", [0.5, double.NaN, double.PositiveInfinity]);
        }));
        Assert.Equal("""{"name":"a\nb","values":[0.5,null,null]}""" + "\n", outcome.Out);
    }
}
