namespace Civet.Core.Build;

/// <summary>Keeps <see cref="BuildSettings.OutDirectory"/> equal to the final outputs: what is served, or the TypeScript if there is no JavaScript.</summary>
internal sealed class OutDirectoryCopy : IBuildStep
{
    public async Task RunAsync(BuildContext context, BuildProgress progress)
    {
        var settings = context.Settings;
        if (settings.OutDirectory is null)
            return;

        var outputs = settings.Transpiler == Transpiler.None
            ? (await progress.Complete.ConfigureAwait(false)).SelectMany(built => built.Outputs).Select(output => output.Path)
            : (await progress.Published.ConfigureAwait(false)).Files.Select(file => file.Path);
        var files = outputs.ToDictionary(OutputTree.ToWebPath, output => File.ReadAllBytes(context.Outputs.FullPath(output)));
        new OutDirectory(settings.OutDirectory, settings.ProjectFile).Mirror(files, context.Log, context.CancellationToken);
    }
}
