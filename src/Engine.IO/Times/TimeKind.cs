namespace EvoSpec.Engine.IO;

/// <summary>How a column writes its times.</summary>
internal enum TimeKind
{
    /// <summary>Numbers in some unit.</summary>
    Numbers,

    /// <summary>Dates or times of day.</summary>
    Stamps,

    /// <summary>Numbers that stand for dates.</summary>
    DateNumbers,

    /// <summary>Years, whole or with a fraction, which give no rate in hertz.</summary>
    Years,

    /// <summary>Numbers that only count the rows.</summary>
    RowNumbers,
}
