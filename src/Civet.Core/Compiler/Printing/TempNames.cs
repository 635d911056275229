using System.Globalization;
using Civet.Core.Syntax;

namespace Civet.Core.Printing;

/// <summary>Names the compiler's variables so that none is a name that the program uses anywhere.</summary>
internal sealed class TempNames(Node program, List<string> avoided)
{
    private readonly Dictionary<string, int> _nextNumbers = [];
    private HashSet<string>? _taken;

    public string Of(Temp temp)
    {
        if (temp.Name is not null)
            return temp.Name;
        _taken ??= FindTaken();
        _nextNumbers.TryGetValue(temp.Stem, out var number);
        while (!_taken.Add(temp.Name = number == 0 ? temp.Stem : temp.Stem + number.ToString(CultureInfo.InvariantCulture)))
            number++;
        _nextNumbers[temp.Stem] = number + 1;
        return temp.Name;
    }

    private HashSet<string> FindTaken()
    {
        HashSet<string> taken = [.. avoided];
        Search.Any(program, node =>
        {
            if (node is Identifier name)
                taken.Add(name.Name);
            return false;
        });
        return taken;
    }
}
