using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Gives every property a key and a value: shorthands, flags, optional properties and globs.</summary>
internal sealed class ObjectShorthands(Compilation compilation)
{
    public void Expand(ObjectLiteral literal)
    {
        if (!literal.Properties.Exists(static property => property is FlagProperty or Property { Key: null } or Property { IsOptional: true }))
            return;
        List<Node> expanded = [];
        foreach (var property in literal.Properties)
        {
            if (property is Property { Key: null, Value: Glob glob })
                expanded.AddRange(Expand(glob).Properties);
            else
                expanded.Add(Expand(property));
        }
        literal.Properties = expanded;
    }

    private Node Expand(Node node)
    {
        if (node is FlagProperty flag)
            return new Property(flag.Operand, Make.Boolean(flag.Value)).At(flag);
        if (node is Property { Key: null, Value: ComputedKey })
            return Reject(node, "This computed key needs a value.");
        if (node is not Property property)
            return node;
        if (property.IsOptional)
            return new Spread(Make.Parens(WhenPresent(property))).At(property);
        if (property.Key is not null || property.Value is Identifier { Unescaped: null })
            return property;

        property.Key = KeyFor(ShorthandNames.NamingPart(property.Value));
        return property.Key is null ? Reject(property, "This property needs a value, as it has no name to stand for.") : property;
    }

    private static Node WhenPresent(Property property)
    {
        if (property.Key is null)
            return Make.Join("&&", [Make.Parens(Make.NotNull(property.Value)), new ObjectLiteral([new Property(null, property.Value)])]);
        var (first, again) = Make.Once(property.Value);
        return new Conditional(Make.NotNull(first), new ObjectLiteral([new Property(property.Key, again)]), new ObjectLiteral([]));
    }

    private static Node? KeyFor(Node? namingPart)
    {
        switch (namingPart)
        {
            case Identifier name:
                return name.Unescaped is null ? new Identifier(name.Name) : Make.Key(name);
            case MemberAccess member:
                return Make.Word(member.Name.TrimStart('#'));
            case BoundMethod method:
                return Make.Key(method.Name);
            case IndexAccess access:
                (var first, access.Index) = Make.Once(access.Index);
                return new ComputedKey(first == access.Index ? first : Make.Parens(new Sequence([first, access.Index])));
            default:
                return null;
        }
    }

    public ObjectLiteral Expand(Glob glob)
    {
        var picks = glob.Picks.Properties;
        var (first, again) = picks.Count > 1 ? Accesses.OnceBeforeDot(glob.Target) : (glob.Target, glob.Target);
        var sharesTemp = again is Temp && first != again;
        again = picks.Count > 1 && glob.Target is NonNull ? new NonNull(again) : again;
        compilation.Comments.Drop(glob.Target.End, glob.Picks.Start);
        List<Node> properties = [];
        foreach (var pick in picks)
        {
            if (pick is not Spread)
                compilation.Comments.DropBefore(pick.Start);
            var (property, usesObject) = Pick(pick, first, glob.IsOptional);
            if (property is Property picked)
                (picked.SharesTemp, picked.IsShorthand) = (sharesTemp, false);
            properties.Add(property);
            first = usesObject ? again : first;
        }
        return new ObjectLiteral(properties).At(glob);
    }

    private (Node Property, bool UsesObject) Pick(Node pick, Node source, bool isOptional)
    {
        if (pick is FlagProperty flag)
            pick = new Property(null, new Unary(compilation.Source.Text[flag.Start].ToString(), flag.Operand)).At(flag);
        var value = pick switch { Property property => property.Value, Spread spread => spread.Operand, _ => null };
        var chain = value is null ? null : pick is Property { Key: null } ? ShorthandNames.LeftOperand(value) : value;
        var head = chain?.ChainHead();
        if (head is not (Identifier or ComputedKey or Literal { Kind: not (LiteralKind.Number or LiteralKind.BigInt or LiteralKind.Regex) }))
            return (Reject(pick, "A glob can pick only names, accesses and calls."), false);

        // `@a` stays a property of `this`, but `#a` is one of the object's.
        var isOwn = head.IsWord("this") && head != chain;
        if (isOwn && head.End > head.Start)
            return (Expand(pick), false);

        var name = head is Literal { Kind: LiteralKind.Boolean or LiteralKind.Null } word ? Make.Word(word.Text) : head;
        var access = isOwn ? InnermostLink(chain!).On(source) : Make.Access(source, name);
        access.IsOptional = isOptional;
        var key = pick is not Property written ? null
            : written.Key ?? (chain == head && head is not Identifier ? head : KeyFor(ShorthandNames.NamingPart(value!)));
        value = ShorthandNames.ReplaceLeftOperand(value!, Rebase(chain!, isOwn ? InnermostLink(chain!) : head, access));
        return (pick is Spread ? new Spread(value).At(pick) : new Property(key, value) { IsOptional = ((Property)pick).IsOptional }.At(pick), true);
    }

    private static Link InnermostLink(Node chain)
    {
        var link = (Link)chain;
        while (link.Target is Link inner)
            link = inner;
        return link;
    }

    private static Node Rebase(Node chain, Node old, Node replacement)
    {
        if (chain == old)
            return replacement;
        var link = (Link)chain;
        while (link.Target != old)
            link = (Link)link.Target;
        link.Target = replacement;
        return chain;
    }

    public static bool HasPrivateName(Glob glob) =>
        glob.Picks.Properties.Exists(pick => pick is Property { Key: null, Value: MemberAccess { Name: ['#', ..] } });

    /// <summary><c>a.{#b} = c</c>, which no pattern can express.</summary>
    public Node AssignEach(Glob glob, Node value)
    {
        var source = value.IsSimple() ? value : new Temp();
        List<Node> steps = source is Temp temp && source != value ? [Make.Store(temp, value)] : [];
        foreach (var pick in Expand(glob).Properties)
        {
            steps.Add(pick is Property { Value: Link target }
                ? Make.Assign(target, target.On(source))
                : Reject(pick, "A glob with private names can assign only to plain names."));
        }
        return Make.Parens(new Sequence(steps));
    }

    private Node Reject(Node property, string message)
    {
        compilation.Error(property, CompilerCodes.InvalidProperty, message);
        return new Property(Make.Word("error"), Make.Null());
    }
}
