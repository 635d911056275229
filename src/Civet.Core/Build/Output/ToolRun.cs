using static Civet.Core.Build.StateFile;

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
        var folder = context.Settings.ProjectDirectory;
        if (reader.ReadString() != key)
            return null;
        var stamp = reader.ReadString();
        var run = new ToolRun(key, ReadList(reader, () => ReadPath(reader, folder)!), ReadDiagnostics(reader, folder), ReadOutputs(reader));
        return run.Outputs.All(outputs.IsIntact) && stamp == run.Stamp(context) ? run : null;
    });

    public static void Forget(string intermediateDirectory, string name) => File(intermediateDirectory, name).Delete();

    /// <summary>Saves nothing if an input was written since <paramref name="startedUtc"/>, as the tool may have read it before that.</summary>
    public void Save(BuildContext context, string name, DateTime startedUtc)
    {
        var stamp = Stamp(context);
        if (InputStamp.AnyWrittenSince(startedUtc, Inputs))
            return;

        File(context.Settings.IntermediateDirectory, name).Save(writer =>
        {
            writer.Write(Key);
            writer.Write(stamp);
            WriteList(writer, Inputs, input => WritePath(writer, context.Settings.ProjectDirectory, input));
            WriteDiagnostics(writer, context.Settings.ProjectDirectory, Diagnostics);
            WriteOutputs(writer, Outputs);
        });
    }

    private static StateFile File(string intermediateDirectory, string name) => new(intermediateDirectory, name + ".state", "Civet tool run 2");

    private string Stamp(BuildContext context) => InputStamp.Of(context.Layout.Files, [.. context.Inputs.Modules.Select(input => input.Module.FullPath)], Inputs);
}
