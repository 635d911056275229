namespace Civet.Core.Build;

/// <summary>A path from a tsconfig, which may hold the wildcards <c>*</c>, <c>?</c> and <c>**</c>.</summary>
/// <param name="Root">The full path of the part before the first wildcard.</param>
/// <param name="Rest">What follows, with forward slashes, or "".</param>
internal sealed record PathPattern(string Root, string Rest)
{
    private static readonly char[] Wildcards = ['*', '?'];

    public static PathPattern Parse(string directory, string text)
    {
        text = text.Replace('\\', '/');
        var wildcard = text.IndexOfAny(Wildcards);
        var restStart = wildcard < 0 ? text.Length : text.LastIndexOf('/', wildcard) + 1;
        return new(Paths.TrimEnd(Paths.Full(directory, text.Substring(0, restStart))), text.Substring(restStart));
    }

    /// <summary>Whether wildcards in <c>include</c> pass over a file or folder of this name.</summary>
    public static bool IsHidden(string name) => name is ['.', ..] or "node_modules" or "bower_components" or "jspm_packages";

    /// <summary>In <c>include</c>, a last part with no dot or wildcard names a folder and all that is in it.</summary>
    public PathPattern AsInclude() =>
        (Rest.Length > 0 ? Paths.Name(Rest).IndexOfAny(['.', '*', '?']) < 0 : !Path.GetFileName(Root).Contains('.') || Directory.Exists(Root))
            ? this with { Rest = Paths.Join(Rest, "**/*") }
            : this;

    /// <summary>The pattern as a config in <paramref name="directory"/> would write it.</summary>
    public string From(string directory) => Paths.RelativeSpecifier(directory, Root) + (Rest.Length > 0 ? "/" + Rest : "");

    public bool Includes(string path) => Paths.Within(Root, path) is { } relative && Matches(Paths.Segments(Rest), 0, Paths.Segments(relative), 0, isExclude: false);

    public bool Excludes(string path) => Paths.Within(Root, path) is { } relative && Matches(Paths.Segments(Rest), 0, Paths.Segments(relative), 0, isExclude: true);

    private static bool Matches(string[] pattern, int p, string[] names, int n, bool isExclude)
    {
        // Excluding a folder excludes what is in it.
        if (p == pattern.Length)
            return n == names.Length || isExclude;
        if (n == names.Length)
            return false;

        var isWildcardAllowed = isExclude || !IsHidden(names[n]);
        if (pattern[p] == "**")
            return Matches(pattern, p + 1, names, n, isExclude) || (isWildcardAllowed && Matches(pattern, p, names, n + 1, isExclude));
        return (isWildcardAllowed || !Wildcards.Contains(pattern[p][0])) && MatchesName(pattern[p], names[n]) && Matches(pattern, p + 1, names, n + 1, isExclude);
    }

    private static bool MatchesName(string pattern, string name)
    {
        var (p, n, star, starEnd) = (0, 0, -1, 0);
        while (n < name.Length)
        {
            if (p < pattern.Length && pattern[p] == '*')
                (star, starEnd) = (p++, n);
            else if (p < pattern.Length && (pattern[p] == '?' || string.Compare(pattern, p, name, n, 1, Paths.FileSystemComparison) == 0))
                (p, n) = (p + 1, n + 1);
            else if (star >= 0)
                (p, n) = (star + 1, ++starEnd);
            else
                return false;
        }
        return pattern.Substring(p).Trim('*').Length == 0;
    }
}
