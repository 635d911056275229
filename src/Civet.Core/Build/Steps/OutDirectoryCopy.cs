namespace Civet.Core.Build;

/// <summary>Keeps <see cref="BuildSettings.OutDirectory"/> equal to the final outputs: the JavaScript, or the TypeScript if there is none.</summary>
internal sealed class OutDirectoryCopy : IBuildStep
{
    public async Task RunAsync(BuildContext context, BuildProgress progress)
    {
        var settings = context.Settings;
        if (settings.OutDirectory is null)
            return;

        var files = (await progress.Complete.ConfigureAwait(false))
            .SelectMany(built => settings.Transpiler == Transpiler.None ? built.Outputs : built.WebOutputs)
            .ToDictionary(output => OutputTree.ToWebPath(output.Path), output => File.ReadAllBytes(context.Outputs.FullPath(output.Path)));
        new OutDirectory(settings.OutDirectory, settings.ProjectFile).Mirror(files, context.Log, context.CancellationToken);
    }
}
