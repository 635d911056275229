namespace Civet.Core.Tools;

/// <summary>An esbuild executable.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="PackagedVersion">Its version if it came in our package, or null for the user's own, which is asked.</param>
internal sealed record EsbuildBinary(string Path, string? PackagedVersion = null)
{
    // The first version that lowers standard decorators.
    private static readonly Version Oldest = new(0, 21, 0);

    /// <summary>Makes the binary ready to start and gives its version.</summary>
    /// <exception cref="ToolException">It does not run, or is too old.</exception>
    public string Prepare(CancellationToken cancellationToken)
    {
        if (PackagedVersion is not null)
        {
            PackagedProgram.AllowExecution(Path);
            return PackagedVersion;
        }

        var result = ChildProcess.Run(Path, ["--version"], System.IO.Path.GetTempPath(), cancellationToken);
        var text = result.Output.Trim();
        if (result.ExitCode != 0 || !Version.TryParse(text, out var version))
            throw new ToolException($"'{Path} --version' exited with code {result.ExitCode} and gave no version: {(text + " " + result.Errors).Trim()}");
        return version >= Oldest ? text : throw new ToolException($"'{Path}' is version {text}, but {Oldest} or later is needed.");
    }
}
