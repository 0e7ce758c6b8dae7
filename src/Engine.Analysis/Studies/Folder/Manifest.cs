using System.Text;
using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The file that says which study a folder holds, and what began it. Its format's version also covers the chunks'
/// files, and where the cuts fall.
/// </summary>
internal static class Manifest
{
    public const string FileName = "evospec-study.json";

    private const string Generator = "Philox4x32-10";
    private const int MaxBytes = 1 << 28;

    public static string Program { get; } = typeof(Manifest).Assembly.GetName().Version!.ToString(3);

    public static byte[] Bytes(Study study, int format) =>
        [.. JsonBytes.Of(json => Write(json, study, format), indented: true), (byte)'\n'];

    /// <summary>The folder's study and format, or null if the file is absent or damaged.</summary>
    /// <exception cref="InvalidDataException">The folder is in a format that this version cannot use.</exception>
    public static (Study Study, int Format)? Read(string folder, out bool damaged)
    {
        byte[]? bytes = SharedFile.Read(Path.Combine(folder, FileName), MaxBytes);
        bool foreign = false;
        (Study, int)? found = bytes is null ? null : Parse(bytes, out foreign);
        damaged = bytes is not null && found is null;
        return !foreign ? found : throw new InvalidDataException(
            $"'{folder}' has a format or generator that EvoSpec {Program} does not know. "
            + $"Use the version that its {FileName} names.");
    }

    private static void Write(Utf8JsonWriter json, Study study, int format)
    {
        json.WriteNumber("format", format);
        json.WriteString("generator", Generator);
        json.WriteString("program", "EvoSpec");
        json.WriteString("version", Program);
        json.WriteString("id", study.Id);
        json.WriteNumber("chunks", study.ChunkCount);
        json.WriteStartObject("study");
        StudyWriter.Write(json, study.Grid);
        json.WriteEndObject();
    }

    private static (Study, int)? Parse(byte[] bytes, out bool foreign)
    {
        foreign = false;
        try
        {
            using var text = new StudyText(Encoding.UTF8.GetString(bytes), FileName);
            int format = (int)Member("format").Whole(1, int.MaxValue);
            foreign = format > StudyGrid.LatestFormat || Member("generator").Text("a name") != Generator;
            Study? study = foreign ? null : new(StudyReader.Read(Member("study")));
            return study?.Id == Member("id").Text("a hash") ? (study!, format) : null;

            StudyValue Member(string key) => text.Root.Find(key) ?? throw text.Root.Expected(key);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
