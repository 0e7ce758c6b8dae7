using PureHDF;
using PureHDF.VOL.Native;

namespace EvoSpec.Engine.IO;

/// <summary>Lists the arrays of an HDF5 file, which MATLAB's -v7.3 and NetCDF-4 are too, through PureHDF.</summary>
internal sealed class Hdf5File
{
    private readonly List<StoredArray> arrays = [];
    private readonly GuardedStream stream;
    private readonly NativeFile file;
    private readonly bool isMatlab;
    private int objects;

    private Hdf5File(ByteInput input, bool isMatlab)
    {
        int mark = FormatDetector.Hdf5Mark(input.Peek(FormatDetector.Head));
        (stream, this.isMatlab) = (new GuardedStream(input), isMatlab);
        // PureHDF's own search for the mark misses it after a block of more than 512 bytes.
        stream.Position = Math.Max(mark, 0);
        file = input.Own(Call(() => H5File.Open(stream, leaveOpen: true)));
    }

    public long Bytes => stream.Length;

    public static List<StoredArray> List(ByteInput input, bool isMatlab)
    {
        var hdf = new Hdf5File(input, isMatlab);
        hdf.Call(() => hdf.Visit(hdf.file, "", []));

        // Links give an array many names, and the shortest are listed first.
        return [.. hdf.arrays.OrderBy(array => array.Name.Count('/'))];
    }

    /// <summary>The first number of an attribute, or null where there is none.</summary>
    public static double? Number(IH5Object owner, string name) =>
        owner.AttributeExists(name) && owner.Attribute(name) is var attribute && TypeOf(attribute.Type) is { } type
        && attribute.Space.Type != H5DataspaceType.Null && attribute.Space.Dimensions is [] or [1] or [1, 1]
            ? type.Read(type.Size switch
            {
                1 => attribute.Read<byte[]>(),
                2 => BitConverter.GetBytes(attribute.Read<short>()),
                4 => BitConverter.GetBytes(attribute.Read<int>()),
                _ => BitConverter.GetBytes(attribute.Read<long>()),
            })
            : null;

    /// <summary>Calls the library, which may read the file several times over but not for ever.</summary>
    /// <param name="call">The call.</param>
    /// <param name="chunks">The chunks that it reads, each of which it looks up in an index.</param>
    public T Call<T>(Func<T> call, long chunks = 0)
    {
        stream.Allowance = (1 << 20) + (8 * stream.Length) + (chunks << 16);
        return Damage.Guard(isMatlab ? "MATLAB" : "HDF5", call);
    }

    private static SampleType? TypeOf(IH5DataType type) => type switch
    {
        { Class: H5DataTypeClass.FloatingPoint, Size: 2 or 4 or 8 } => new('f', type.Size),
        { Class: H5DataTypeClass.FixedPoint, Size: 1 or 2 or 4 or 8 } =>
            new(type.FixedPoint.IsSigned ? 'i' : 'u', type.Size),
        _ => null,
    };

    /// <summary>MATLAB stores text, objects and empty arrays as integers too.</summary>
    private static bool IsMatlabNumber(NativeDataset data) =>
        !data.AttributeExists("MATLAB_empty") && !data.AttributeExists("MATLAB_object_decode")
        && !(data.AttributeExists("MATLAB_class") && data.Attribute("MATLAB_class").Read<string>() == "char");

    private static (string Name, double Value)? FindRate(IH5Object[] owners)
    {
        foreach (IH5Object owner in owners)
        {
            foreach (string name in owner.Attributes().Select(attribute => attribute.Name).ToArray())
            {
                if (ArrayChoice.NamesRate(name) && Number(owner, name) is { } value)
                {
                    return (name, value);
                }
            }
        }

        return null;
    }

    /// <param name="item">A group, a dataset, or something to pass over.</param>
    /// <param name="path">Its name in the list.</param>
    /// <param name="holders">What holds it, the nearest first.</param>
    private bool Visit(IH5Object item, string path, IH5Object[] holders)
    {
        // Links may lead back to where they start.
        if (holders.Length > ReadLimits.Nesting || (isMatlab && path.StartsWith('#')))
        {
            return false;
        }

        if (++objects > ReadLimits.Arrays)
        {
            throw new InvalidDataException($"it holds more than the limit of {ReadLimits.Arrays} arrays and groups");
        }

        stream.Allowance += 1 << 14;
        holders = [item, .. holders];
        if (item is IH5Group group && !(isMatlab && group.AttributeExists("MATLAB_sparse")))
        {
            string prefix = path.Length == 0 ? "" : path + (isMatlab ? "." : "/");
            foreach (IH5Object child in group.Children())
            {
                Visit(child, prefix + child.Name, holders);
            }
        }
        else if (item is NativeDataset { Space.Type: not H5DataspaceType.Null } data)
        {
            long[] shape = Array.ConvertAll(data.Space.Dimensions, size => (long)Math.Min(size, long.MaxValue));

            // Cells are looked into only while there is room, so that a long list of events hides no signal.
            if (isMatlab && data.Type.Class == H5DataTypeClass.Reference
                && StoredArray.CountOf(shape) is > 0 and var cells && objects + cells <= ReadLimits.Arrays / 2)
            {
                foreach ((int index, NativeObjectReference1 cell) in data.Read<NativeObjectReference1[]>().Index())
                {
                    Visit(file.Get(cell), $"{path}{{{index + 1}}}", holders);
                }
            }
            else if (TypeOf(data.Type) is { } type && (!isMatlab || IsMatlabNumber(data)))
            {
                // MATLAB's first index runs fastest, so HDF5 has its dimensions the other way round.
                long[] shown = isMatlab ? [.. Enumerable.Reverse(shape)] : shape;
                Decoder Open(ArrayShape taken) => new Hdf5Decoder(
                    this, data, type, taken, timeAxis: shape.Length == 2 && taken.InRows != isMatlab ? 1 : 0);
                new StoredArray(path, shown, Open) { RateAttribute = () => Call(() => FindRate(holders)) }
                    .AddTo(arrays);
            }
        }

        return true;
    }
}
