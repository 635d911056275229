namespace Civet.Core.Build;

/// <summary>A cache in one binary file. One that is missing, damaged or of another format counts as absent.</summary>
internal sealed class StateFile(string directory, string name, string format)
{
    private string FullPath => Path.Combine(directory, name);

    public static T[] ReadList<T>(BinaryReader reader, Func<T> readItem)
    {
        var items = new T[reader.ReadInt32()];
        for (var i = 0; i < items.Length; i++)
            items[i] = readItem();
        return items;
    }

    public static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> writeItem)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            writeItem(item);
    }

    public static OutputFile[] ReadOutputs(BinaryReader reader) => ReadList(reader, () => new OutputFile(reader.ReadString(), reader.ReadInt64(), reader.ReadInt64()));

    public static void WriteOutputs(BinaryWriter writer, IReadOnlyList<OutputFile> outputs) => WriteList(writer, outputs, output =>
    {
        writer.Write(output.Path);
        writer.Write(output.Length);
        writer.Write(output.WriteTicks);
    });

    /// <summary>Paths are kept relative to <paramref name="folder"/>, so that the file says nothing of where the checkout is.</summary>
    public static void WritePath(BinaryWriter writer, string folder, string? path) => writer.Write(path is null ? "" : Paths.RelativeSpecifier(folder, path));

    public static string? ReadPath(BinaryReader reader, string folder) => reader.ReadString() is { Length: > 0 } path ? Paths.Full(folder, path) : null;

    public static Diagnostic[] ReadDiagnostics(BinaryReader reader, string folder) => ReadList(reader, () => new Diagnostic(
        (DiagnosticSeverity)reader.ReadInt32(), reader.ReadString(), reader.ReadString(), ReadPath(reader, folder), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32()));

    public static void WriteDiagnostics(BinaryWriter writer, string folder, IReadOnlyList<Diagnostic> diagnostics) => WriteList(writer, diagnostics, diagnostic =>
    {
        writer.Write((int)diagnostic.Severity);
        writer.Write(diagnostic.Code);
        writer.Write(diagnostic.Message);
        WritePath(writer, folder, diagnostic.File);
        foreach (var number in (int[])[diagnostic.Line, diagnostic.Column, diagnostic.EndLine, diagnostic.EndColumn])
            writer.Write(number);
    });

    public T? Load<T>(Func<BinaryReader, T?> read)
        where T : class
    {
        try
        {
            if (File.Exists(FullPath))
            {
                using var file = new BinaryReader(new MemoryStream(File.ReadAllBytes(FullPath)));
                var (foundFormat, hash) = (file.ReadString(), file.ReadString());
                var body = file.ReadBytes((int)file.BaseStream.Length);
                if (foundFormat == format && hash == Hash.Of(body))
                    return read(new(new MemoryStream(body)));
            }
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception) || exception is FormatException)
        {
            // Rebuilding is always right.
        }
        return null;
    }

    public void Save(Action<BinaryWriter> write)
    {
        var body = Serialize(write);
        AtomicFile.WriteIfDifferent(FullPath, Serialize(writer =>
        {
            writer.Write(format);
            writer.Write(Hash.Of(body));
            writer.Write(body);
        }), FullPath + ".tmp");
    }

    public void Delete()
    {
        AtomicFile.Delete(directory, name);
        AtomicFile.Delete(directory, name + ".tmp");
    }

    private static byte[] Serialize(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        // The default encoding throws on a lone surrogate, which a specifier or a message may hold.
        using var writer = new BinaryWriter(stream, System.Text.Encoding.UTF8);
        write(writer);
        return stream.ToArray();
    }
}
