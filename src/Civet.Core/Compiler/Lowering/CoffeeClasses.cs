using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The parts of a CoffeeScript class that JavaScript's cannot hold.</summary>
internal static class CoffeeClasses
{
    public static Node Lower(Compilation compilation, ClassExpression definition)
    {
        definition.Members.ForEach(NameSuperCalls);
        var hidesBase = definition.Owner is not null && Mentions(definition.Base, definition.Name);
        var isWrapped = hidesBase || definition.Members.Exists(IsOutside);
        var created = isWrapped ? WrapWithBody(compilation, definition, hidesBase) : definition;
        if (definition.Name is not Identifier name || (!isWrapped && definition.Owner is null))
            return created.At(definition);

        Node target = definition.Owner is { } owner
            ? Make.Member(owner, name.Name)
            : new Identifier(name.Name) { CommentsBefore = name.RepeatingComments().Start };
        definition.Owner = null;
        return new Assignment(target, "=", created) { DefinesAbstractClass = definition.IsAbstract }.At(definition);
    }

    /// <summary>Has the constructor bind the methods written with <c>=&gt;</c>, before all else.</summary>
    public static void BindMethods(Compilation compilation, ClassExpression definition)
    {
        var bound = definition.Members.FindAll(member => member is Method { IsBound: true });
        if (bound.Count == 0)
            return;
        var top = definition.Members[0].Start;
        var constructor = definition.Members.Find(IsConstructorWithBody) as Method ?? AddConstructor(compilation.Comments, definition, top);
        var body = (Block)constructor.Function.Body!;
        top = body.Start < 0 ? top : body.Top;
        var bindings = bound.Cast<Method>().SelectMany(method => new Node[] { compilation.Comments.RepeatBefore(top), Bind(method.Key!) });
        body.Statements.InsertRange(Classes.AfterSuperCall(body), bindings);
    }

    private static Method AddConstructor(CommentTable comments, ClassExpression definition, int top)
    {
        var body = Make.Block(comments.RepeatBefore(top));
        if (definition.Base is not null)
            body.Statements.AddRange([comments.RepeatBefore(top), Make.Call(Make.Word("super"), new Spread(Make.Word("arguments")))]);

        var constructor = new Method(Make.Word("constructor"), new Function(FunctionForm.Constructor, new Signature([]), body));
        definition.Members.Insert(0, constructor);
        return constructor;
    }

    private static Assignment Bind(Node key)
    {
        // The comments above the method stay there.
        key = key is Identifier name ? new Identifier(name.Name) { Unescaped = name.Unescaped } : key;
        return Make.Assign(Make.Access(Make.This(), key), Make.Call(Make.Access(Make.This(), key), "bind", Make.This()));
    }

    private static bool IsConstructorWithBody(Node member) => member is Method { Function: { Form: FunctionForm.Constructor, Body: Block } };

    /// <summary>In a CoffeeScript method, <c>super(…)</c> calls the base's method of the same name.</summary>
    private static void NameSuperCalls(Node member)
    {
        if (member is not Member { Key: { } key })
            return;
        var body = member switch
        {
            Method { Function: { Form: not FunctionForm.Constructor } function } => function.Body,
            Field { IsBound: true } field => field.Value,
            _ => null,
        };

        var calls = Search.All(body, Classes.IsSuperCall, Search.HasOwnThis);
        if (calls.Count > 0 && key is ComputedKey computed)
        {
            var name = new Temp("key");
            (computed.Operand, key) = (Make.Store(name, computed.Operand), new ComputedKey(name));
        }
        foreach (var call in calls.Cast<Call>())
            call.Target = Make.Access(call.Target, key is Identifier own ? new Identifier(own.Name) : key);
    }

    private static bool IsOutside(Node member) => member is Assignment or ClassBodyStatement or Field { IsCoffeeProperty: true };

    private static bool IsStaticValue(Node member) => member is Field { Value: not null, IsBound: false, Key: not Literal { Kind: LiteralKind.Word } } field
        && field.Modifiers.Contains("static") && !field.Modifiers.Contains("readonly");

    private static bool Mentions(Node? code, Node? name) => name is Identifier own && Search.Any(code, node => node.IsWord(own.Name));

    /// <summary>Runs a CoffeeScript class's body, in the order written, around the class itself.</summary>
    private static Node WrapWithBody(Compilation compilation, ClassExpression definition, bool passesBase)
    {
        var members = definition.Members;
        var top = members.FirstOrDefault()?.Start ?? -1;
        // Only variables keep their comments. All else that leaves the class gets those at the top of its body.
        HashSet<Node> own = [.. members.OfType<Assignment>()];
        var firstLate = FirstThatNeedsTheClass(members);
        var statements = members.Take(firstLate).Where(member => member is Assignment).ToList();
        var late = members.Skip(firstLate).Where(member => IsOutside(member) || IsStaticValue(member)).ToList();
        foreach (var assignment in members.OfType<Assignment>())
            AssignedStatements.KeepInFunction(assignment);
        members.RemoveAll(new HashSet<Node>([.. statements, .. late]).Contains);
        if (late.Find(member => member is Field { IsCoffeeProperty: false } field && field.Key.IsWord("class")) is { } keyword)
            compilation.WarnOfReferenceFault(keyword, "reads this name as a class, as the field moves out of its own");
        statements.AddRange(late.Count == 0 ? [new KeywordStatement("return", definition)] : CreateThenRun(definition, late));
        late.FindAll(member => member is not Assignment).ForEach(member => compilation.Comments.DropBefore(member.Start));

        var body = Make.Block();
        foreach (var statement in statements)
        {
            if (!own.Contains(statement))
                body.Statements.Add(compilation.Comments.RepeatBefore(top));
            body.Statements.Add(statement);
        }
        if (!passesBase)
            return new StatementExpression(body) { NeedsFunction = true };

        var (parent, parameter) = (definition.Base!, new Temp("superClass"));
        definition.Base = parameter;
        return Make.Call(Make.Parens(Make.Arrow(body, parameter)), parent);
    }

    /// <summary>The class, the members that need it with the class as their <c>this</c>, and its <c>return</c>.</summary>
    private static List<Node> CreateThenRun(ClassExpression definition, List<Node> members)
    {
        var name = definition.Name is Identifier written ? new Identifier(written.Name) : (Node)new Temp("_Class");
        Temp? alias = null;
        List<Node> statements = [name is Temp ? Make.Declare("let", name, definition) : definition];
        foreach (var member in members)
        {
            // Where the name appears, it may stand for something else.
            var isAliased = Mentions((member as Field)?.Value ?? member, name);
            var thisAsClass = new Substitution(node => Search.HasOwnThis(node) || node is ClassExpression or Binding { Target: Literal } ? node
                : !node.IsWord("this") ? null
                : isAliased ? alias ??= new Temp("_Class") : name);
            statements.AddRange(AsStatements(member, name).Select(statement => thisAsClass.Visit(statement)));
        }
        if (alias is not null)
            statements.Insert(1, Make.Declare("const", alias, name));
        return [.. statements, new KeywordStatement("return", name)];
    }

    /// <summary>The index from which members run after the class exists. Private variables before it are set first.</summary>
    private static int FirstThatNeedsTheClass(List<Node> members)
    {
        var first = members.FindIndex(member => member is Assignment ? Search.Uses(member, "this") : IsOutside(member));
        first = first < 0 ? members.Count : first;
        // A static field must not run after the variables that follow it.
        var firstStatic = members.FindIndex(0, first, IsStaticValue);
        return firstStatic >= 0 && members.Take(first).Skip(firstStatic).Any(member => member is Assignment) ? firstStatic : first;
    }

    private static List<Node> AsStatements(Node member, Node className)
    {
        if (member is ClassBodyStatement { Body: var body })
        {
            Search.All(body, static node => node is Block { IsInline: false }, static node => node is not (Statement or SwitchClause or CatchClause))
                .FindAll(inner => inner != body)
                .ForEach(inner => AssignProperties((Block)inner, className));
            return body.Statements;
        }

        if (member is not Field field)
            return [member];

        var owner = IsStaticValue(field) ? className : Prototype(className);
        return [Make.Assign(Make.Access(owner, field.Key!), (field.Value as StatementExpression)?.InFunction() ?? field.Value!).At(field)];
    }

    /// <summary>In the indented blocks of a statement, too, <c>name: value</c> goes to the prototype.</summary>
    private static void AssignProperties(Block block, Node className)
    {
        block.Statements = [.. block.Statements.SelectMany(statement =>
            statement is ObjectLiteral { IsImplicit: true } literal && literal.Start > block.Start ? literal.Properties.Select(Assigned) : [statement])];

        Node Assigned(Node part) => part is Property { Key: { } key } property
            ? Make.Assign(Make.Access(Prototype(className), key), property.Value).At(property)
            : new ObjectLiteral([part]);
    }

    private static MemberAccess Prototype(Node className) => Make.Member(className, "prototype");
}
