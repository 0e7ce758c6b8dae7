namespace EvoSpec.Engine.Analysis;

/// <summary>A study's rows as a tidy table. Nothing in it tells how or where the study ran.</summary>
internal static class StudyTable
{
    public static ResultTable Of(IEnumerable<StudyRow> rows) => new(
        "model,length,noise,modulation,alpha,test,replicates,rejections,rate,low,high",
        rows.Select(row => new object?[]
        {
            row.Model, row.Length, row.Process.Noise.ToString(), row.Process.Modulation, row.Alpha,
            Readable.Word(row.Test), row.Result.Replicates, row.Result.Rejections,
            row.Result.Rate, row.Result.Low, row.Result.High,
        }));

    /// <summary>The level that is shown unless another is asked for: the nearest to 5%.</summary>
    public static double UsualLevel(IEnumerable<double> levels) => levels.MinBy(alpha => Math.Abs(alpha - 0.05));
}
