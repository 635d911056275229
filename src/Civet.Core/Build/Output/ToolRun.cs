namespace Civet.Core.Build;

/// <summary>What one run of tsc or of the bundler came to, kept so that the next build can skip it.</summary>
/// <param name="Key">A hash of all that we gave the tool.</param>
/// <param name="Inputs">The full paths of the files that the tool found and read by itself, and of the folders that it searched.</param>
/// <param name="Diagnostics">What it reported, which each build reports again.</param>
/// <param name="Outputs">The files that came of it.</param>
internal sealed record ToolRun(string Key, IReadOnlyList<string> Inputs, IReadOnlyList<Diagnostic> Diagnostics, IReadOnlyList<OutputFile> Outputs)
{
    /// <summary>The run that was saved under <paramref name="name"/>, if running the tool now would give the same.</summary>
    public static ToolRun? Recall(BuildContext context, string name, string key, OutputTree outputs) => File(context.Settings.IntermediateDirectory, name).Load(reader =>
    {
        string? ReadPath() => reader.ReadString() is { Length: > 0 } path ? Paths.Full(context.Settings.ProjectDirectory, path) : null;

        if (reader.ReadString() != key)
            return null;
        var stamp = reader.ReadString();
        var run = new ToolRun(
            key,
            StateFile.ReadList(reader, () => ReadPath()!),
            StateFile.ReadList(reader, () => new Diagnostic((DiagnosticSeverity)reader.ReadInt32(), reader.ReadString(), reader.ReadString(), ReadPath(), reader.ReadInt32(), reader.ReadInt32())),
            StateFile.ReadOutputs(reader));
        return run.Outputs.All(outputs.IsIntact) && stamp == InputStamp.Of(context, run.Inputs) ? run : null;
    });

    public static void Forget(string intermediateDirectory, string name) => File(intermediateDirectory, name).Delete();

    /// <summary>Saves nothing if an input was written since <paramref name="startedUtc"/>, as the tool may have read it before that.</summary>
    public void Save(BuildContext context, string name, DateTime startedUtc)
    {
        var stamp = InputStamp.Of(context, Inputs);
        if (Inputs.Select(System.IO.File.GetLastWriteTimeUtc).Any(written => written > startedUtc && written <= DateTime.UtcNow))
            return;

        File(context.Settings.IntermediateDirectory, name).Save(writer =>
        {
            void WritePath(string? path) => writer.Write(path is null ? "" : context.Layout.ToProjectPath(path));

            writer.Write(Key);
            writer.Write(stamp);
            StateFile.WriteList(writer, Inputs, WritePath);
            StateFile.WriteList(writer, Diagnostics, diagnostic =>
            {
                writer.Write((int)diagnostic.Severity);
                writer.Write(diagnostic.Code);
                writer.Write(diagnostic.Message);
                WritePath(diagnostic.File);
                writer.Write(diagnostic.Line);
                writer.Write(diagnostic.Column);
            });
            StateFile.WriteOutputs(writer, Outputs);
        });
    }

    private static StateFile File(string intermediateDirectory, string name) => new(intermediateDirectory, name + ".state", "Civet tool run 1");
}
