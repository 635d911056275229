namespace Civet.Core.Build;

/// <summary>What the last build left, kept in one file. It is a cache: when it is missing, damaged or of another format, it is empty.</summary>
/// <param name="OutDirectory">The folder that held a copy of the outputs, relative to the project, or "".</param>
/// <param name="Modules">The modules that were built without error.</param>
internal sealed record BuildState(string OutDirectory, IReadOnlyList<BuiltModule> Modules)
{
    private const string FileName = "state";
    private const string Format = "Civet build state 1";

    /// <summary>Reads the state of those of <paramref name="modules"/> that it knows.</summary>
    public static BuildState Load(string directory, IEnumerable<Module> modules)
    {
        try
        {
            var path = Path.Combine(directory, FileName);
            if (File.Exists(path))
            {
                using var file = new BinaryReader(new MemoryStream(File.ReadAllBytes(path)));
                var (format, hash) = (file.ReadString(), file.ReadString());
                var body = file.ReadBytes((int)file.BaseStream.Length);
                if (format == Format && hash == Hash.Of(body))
                    return Read(new(new MemoryStream(body)), modules.ToDictionary(module => module.Stem));
            }
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception) || exception is FormatException)
        {
            // Rebuilding is always right.
        }
        return new("", []);
    }

    public static void Delete(string directory)
    {
        AtomicFile.Delete(directory, FileName);
        AtomicFile.Delete(directory, FileName + ".tmp");
    }

    public void Save(string directory)
    {
        var body = Serialize(Write);
        var path = Path.Combine(directory, FileName);
        AtomicFile.WriteIfDifferent(path, Serialize(writer =>
        {
            writer.Write(Format);
            writer.Write(Hash.Of(body));
            writer.Write(body);
        }), path + ".tmp");
    }

    private static BuildState Read(BinaryReader reader, Dictionary<string, Module> modules)
    {
        var outDirectory = reader.ReadString();
        var known = new List<BuiltModule>();
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            modules.TryGetValue(reader.ReadString(), out var module);
            var inputHash = reader.ReadString();
            var imports = ReadList(reader, () => new BuiltImport(
                new(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean(), reader.ReadBoolean()), reader.ReadString(), reader.ReadBoolean()));
            var warnings = ReadList(reader, () => new Diagnostic(
                DiagnosticSeverity.Warning, reader.ReadString(), reader.ReadString(), module?.FullPath, reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32()));
            var outputs = ReadList(reader, () => new OutputFile(reader.ReadString(), reader.ReadInt64(), reader.ReadInt64()));
            if (module is not null)
                known.Add(new(module, inputHash, imports, warnings, outputs));
        }
        return new(outDirectory, known);
    }

    private void Write(BinaryWriter writer)
    {
        writer.Write(OutDirectory);
        WriteList(writer, Modules, built =>
        {
            writer.Write(built.Module.Stem);
            writer.Write(built.InputHash);
            WriteList(writer, built.Imports, import =>
            {
                writer.Write(import.Reference.Specifier);
                writer.Write(import.Reference.Line);
                writer.Write(import.Reference.Column);
                writer.Write(import.Reference.IsTypeOnly);
                writer.Write(import.Reference.IsDynamic);
                writer.Write(import.Emitted);
                writer.Write(import.IsLoaded);
            });
            WriteList(writer, built.Warnings, warning =>
            {
                writer.Write(warning.Code);
                writer.Write(warning.Message);
                writer.Write(warning.Line);
                writer.Write(warning.Column);
                writer.Write(warning.EndLine);
                writer.Write(warning.EndColumn);
            });
            WriteList(writer, built.Outputs, output =>
            {
                writer.Write(output.Path);
                writer.Write(output.Length);
                writer.Write(output.WriteTicks);
            });
        });
    }

    private static byte[] Serialize(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        // The default encoding throws on a lone surrogate, which a specifier or a message may hold.
        using var writer = new BinaryWriter(stream, System.Text.Encoding.UTF8);
        write(writer);
        return stream.ToArray();
    }

    private static T[] ReadList<T>(BinaryReader reader, Func<T> readItem)
    {
        var items = new T[reader.ReadInt32()];
        for (var i = 0; i < items.Length; i++)
            items[i] = readItem();
        return items;
    }

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> writeItem)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            writeItem(item);
    }
}
