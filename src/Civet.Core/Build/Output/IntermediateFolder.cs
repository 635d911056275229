namespace Civet.Core.Build;

/// <summary>All that builds leave in a project's folder under <c>obj</c>, and its removal.</summary>
internal static class IntermediateFolder
{
    public static string LockPath(string intermediateDirectory) => Path.Combine(intermediateDirectory, "lock");

    public static OutputTree AllOutputs(string intermediateDirectory) =>
        new(intermediateDirectory, OutputTree.TypeScriptFolder, OutputTree.JavaScriptFolder, Bundler.Folder, DeclarationWriter.Folder, CompanionCompile.Folder);

    /// <summary>Deletes all that builds wrote, and nothing else.</summary>
    public static IReadOnlyList<Diagnostic> Clean(string projectFile, string intermediateDirectory, string? outDirectory, CancellationToken cancellationToken = default)
    {
        var log = new DiagnosticLog();
        try
        {
            if (outDirectory is not null)
                OutDirectory.Clean(outDirectory, projectFile, log, cancellationToken);
            if (!Directory.Exists(intermediateDirectory))
                return log.ToList();

            var lockPath = LockPath(intermediateDirectory);
            using (FileLock.Acquire(lockPath, cancellationToken))
            {
                CleanFormerOutDirectory(projectFile, BuildState.Load(intermediateDirectory, []), log, cancellationToken);
                LastBuild.Forget(intermediateDirectory);
                AllOutputs(intermediateDirectory).KeepOnly([]);
                Bundler.Clean(intermediateDirectory);
                TypeCheck.Clean(intermediateDirectory);
                BuildState.Delete(intermediateDirectory);
                AtomicFile.Delete(intermediateDirectory, BuildInputs.ConfigCacheName);
            }
            FileLock.TryDelete(lockPath);
            AtomicFile.DeleteIfEmpty(intermediateDirectory);
        }
        catch (Exception exception) when (BuildDiagnostics.IsFileError(exception))
        {
            log.Add(BuildDiagnostics.Unwritable(exception));
        }
        return log.ToList();
    }

    public static void CleanFormerOutDirectory(string projectFile, BuildState state, DiagnosticLog log, CancellationToken cancellationToken)
    {
        if (state.OutDirectory.Length > 0)
            OutDirectory.Clean(Paths.Full(Path.GetDirectoryName(projectFile)!, state.OutDirectory), projectFile, log, cancellationToken);
    }
}
