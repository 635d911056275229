namespace Civet.Cli.Compile;

/// <summary>Where <c>-o</c> sends the output. With nothing set, each file's goes beside it.</summary>
internal sealed record OutputTarget(string? Folder = null, string? Extension = null, string? File = null, bool IsStandardOutput = false)
{
    /// <summary>What imports of <c>.civet</c> files end in, so that they name the outputs.</summary>
    public string ImportExtension => Extension ?? Path.GetExtension(File) ?? ".civet.jsx";

    /// <summary>Whether an output's name, such as <c>a.ts</c> for <c>a.civet</c>, could be that of a hand-written file that the user never mentioned.</summary>
    public bool MayMeetOthersFiles => Extension is not null && !Extension.StartsWith(".civet.", StringComparison.Ordinal);

    public static OutputTarget Parse(string? text, Terminal terminal)
    {
        if (string.IsNullOrEmpty(text) || text == "-")
            return new(IsStandardOutput: text == "-");

        var (path, name) = (terminal.FullPath(text), Path.GetFileName(text));
        if (Directory.Exists(path) || !(name.Contains('.') || System.IO.File.Exists(path)))
            return new(Folder: path);
        return name[0] == '.' ? new(name == text ? null : Path.GetDirectoryName(path), name) : new(File: path);
    }

    /// <summary>The full path of a source's output, or null for standard output.</summary>
    public string? PathFor(Source source, bool js)
    {
        if (File is not null || IsStandardOutput || (source.Given is not null && Folder is null && Extension is null))
            return File;

        var name = Path.GetFileName(source.Path);
        return Path.Combine(
            Folder is null ? source.Folder : Path.Combine(Folder, source.Subfolder),
            Extension is null ? name + (js ? ".jsx" : ".tsx") : Path.GetFileNameWithoutExtension(name) + Extension);
    }
}
