using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Civet.Tasks;

/// <summary>Makes items whose text stays text. MSBuild would otherwise read <c>;</c>, <c>%41</c> or <c>@(x)</c> in a path as its own syntax.</summary>
internal static class LiteralItem
{
    public static ITaskItem Create(string path, params (string Name, string Value)[] metadata)
    {
        var item = new TaskItem(Escape(path));
        foreach (var (name, value) in metadata)
            item.SetMetadata(name, Escape(value));
        return item;
    }

    private static string Escape(string text) => "%*?@$();'".Aggregate(text, (escaped, c) => escaped.Contains(c) ? escaped.Replace(c.ToString(), $"%{(int)c:X2}") : escaped);
}
