using static Civet.Core.Build.StateFile;

namespace Civet.Core.Build;

/// <summary>What the last build left, kept in one file. It is a cache: when it is missing, damaged or of another format, it is empty.</summary>
/// <param name="OutDirectory">The folder that held a copy of the outputs, relative to the project, or "".</param>
/// <param name="Modules">The modules that were built without error.</param>
internal sealed record BuildState(string OutDirectory, IReadOnlyList<BuiltModule> Modules)
{
    /// <summary>Reads the state of those of <paramref name="modules"/> that it knows.</summary>
    public static BuildState Load(string directory, IEnumerable<Module> modules) =>
        File(directory).Load(reader => Read(reader, modules.ToDictionary(module => module.Stem))) ?? new("", []);

    public static void Delete(string directory) => File(directory).Delete();

    public void Save(string directory) => File(directory).Save(Write);

    private static StateFile File(string directory) => new(directory, "state", "Civet build state 1");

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
            var outputs = ReadOutputs(reader);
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
            WriteOutputs(writer, built.Outputs);
        });
    }
}
