using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>An enum as the object that JavaScript needs.</summary>
internal static class Enums
{
    public static Node ToObject(Compilation compilation, EnumDeclaration enumeration)
    {
        // Only the comments in the members' values stay.
        var start = enumeration.Start;
        foreach (var member in enumeration.Members.Where(member => member.Initializer is not null))
        {
            compilation.Comments.Drop(start, member.Target.End);
            start = member.End;
        }
        compilation.Comments.Drop(start, enumeration.End);
        var name = (Identifier)enumeration.Name!;
        var members = enumeration.Members.ConvertAll(member => (Identifier)member.Target);
        var qualifier = new Substitution(node => node is Identifier used && Sibling(used.Name) is { } sibling ? Slot(sibling) : null);
        var declaration = Make.Declare("let", name, new ObjectLiteral([])).At(enumeration);
        declaration.After = [];
        for (var i = 0; i < members.Count; i++)
        {
            var value = qualifier.Visit(enumeration.Members[i].Initializer) ?? ImpliedValue(i);
            var forward = Make.Assign(Slot(members[i]), value);
            var isString = value is Literal { Kind: LiteralKind.String, AllowsHoles: false } or Template;
            var bothWays = isString ? forward : Make.Assign(new IndexAccess(new Identifier(name.Name), forward), Key(members[i]));
            declaration.After.Add(bothWays.At(members[i]));
        }
        return declaration;

        Identifier? Sibling(string used) => members.Find(member => member.Name == used);

        Node ImpliedValue(int index) => index == 0 ? Make.Number(0) : Make.Binary(Slot(members[index - 1]), "+", Make.Number(1));

        IndexAccess Slot(Identifier member) => new(new Identifier(name.Name), Key(member));

        static Literal Key(Identifier member) => Make.String(member.Unescaped ?? member.Name);
    }
}
