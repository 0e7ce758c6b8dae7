namespace EvoSpec.Engine.IO;

/// <summary>A table as delimited text in UTF-8 or a code page. Sheets and long rows are put in this form too.</summary>
internal abstract class TextSource
{
    /// <summary>What the user would call a line of this text, in a message.</summary>
    public abstract string LineWord { get; }

    /// <summary>The fraction of the text that has been read, or null where that is unknown.</summary>
    public abstract double? Progress { get; }

    /// <summary>The delimiter, where the text was made here and it need not be found.</summary>
    public virtual byte? Delimiter => (byte)'\t';

    /// <summary>Whether numbers come with a decimal point beside text that may have a decimal comma.</summary>
    public virtual bool HasTypedNumbers => false;

    /// <summary>The text from its start. The stream needs no disposal.</summary>
    public abstract Stream Open();

    /// <summary>Names the columns whose numbers this pass does not need, for a source that must write them.</summary>
    public virtual void Ignore(IEnumerable<int> columns)
    {
    }

    /// <summary>Frees whatever it holds besides the input.</summary>
    public virtual void Close()
    {
    }
}
