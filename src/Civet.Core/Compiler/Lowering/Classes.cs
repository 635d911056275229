using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Mixins, and the parts of a CoffeeScript class that JavaScript's cannot hold.</summary>
internal static class Classes
{
    public static Node Lower(Compilation compilation, ClassExpression definition)
    {
        if (compilation.Language.CoffeeClasses)
            definition.Members.ForEach(NameSuperCalls);
        foreach (var mixin in definition.Mixins ?? [])
            definition.Base = Make.Call(mixin is NewExpression ? mixin : Make.Operand(mixin), definition.Base ?? Make.Word("Object"));
        definition.Mixins = null;
        return definition.Members.Exists(IsOutside) ? WrapWithBody(compilation, definition) : definition;
    }

    /// <summary>Where code that needs <c>this</c> can start in a constructor: after any call of <c>super</c>.</summary>
    public static int AfterSuperCall(Block body) => body.Statements.FindIndex(statement => Search.Any(statement, IsSuperCall, Search.IsFunction)) + 1;

    private static bool IsSuperCall(Node node) => node is Call call && call.Target.IsWord("super");

    /// <summary>Has the constructor bind the methods written with <c>=&gt;</c>, before all else.</summary>
    public static void BindMethods(ClassExpression definition)
    {
        var bound = definition.Members.FindAll(member => member is Method { IsBound: true });
        if (bound.Count == 0)
            return;
        if (definition.Members.Find(IsConstructorWithBody) is not Method constructor)
        {
            constructor = new Method(Make.Word("constructor"), new Function(FunctionForm.Constructor, new Signature([]), Make.Block()));
            if (definition.Base is not null)
                ((Block)constructor.Function.Body!).Statements.Add(Make.Call(Make.Word("super"), new Spread(Make.Word("arguments"))));
            definition.Members.Insert(0, constructor);
        }
        var body = (Block)constructor.Function.Body!;
        body.Statements.InsertRange(AfterSuperCall(body), bound.Cast<Method>().Select(method =>
            Make.Assign(Make.Access(Make.This(), method.Key!), Make.Call(Make.Access(Make.This(), method.Key!), "bind", Make.This()))));
    }

    private static bool IsConstructorWithBody(Node member) => member is Method { Function: { Form: FunctionForm.Constructor, Body: Block } };

    /// <summary>In a CoffeeScript method, <c>super(…)</c> calls the base's method of the same name.</summary>
    private static void NameSuperCalls(Node member)
    {
        if (member is not Method { Function: { Form: FunctionForm.Method, Body: { } body }, Key: { } key })
            return;

        var calls = Search.All(body, IsSuperCall, Search.HasOwnThis);
        if (calls.Count > 0 && key is ComputedKey computed)
        {
            var name = new Temp("key");
            (computed.Operand, key) = (Make.Store(name, computed.Operand), new ComputedKey(name));
        }
        foreach (var call in calls.Cast<Call>())
            call.Target = Make.Access(call.Target, key is Identifier own ? new Identifier(own.Name) : key);
    }

    private static bool IsOutside(Node member) => member is Assignment or ClassBodyStatement or Field { IsCoffeeProperty: true };

    private static bool IsStaticValue(Node member) => member is Field { Value: not null } field && field.Modifiers.Contains("static");

    /// <summary>Runs a CoffeeScript class's body, in the order written, around the class itself.</summary>
    private static Node WrapWithBody(Compilation compilation, ClassExpression definition)
    {
        var members = definition.Members;
        var top = members[0].Start;
        // Only variables keep their comments. All else that leaves the class gets those at the top of its body.
        HashSet<Node> own = [.. members.OfType<Assignment>()];
        var firstLate = FirstThatNeedsTheClass(members);
        var statements = members.Take(firstLate).Where(member => member is Assignment).ToList();
        var late = members.Skip(firstLate).Where(member => IsOutside(member) || IsStaticValue(member)).ToList();
        foreach (var assignment in members.OfType<Assignment>())
            AssignedStatements.KeepInFunction(assignment);
        members.RemoveAll(new HashSet<Node>([.. statements, .. late]).Contains);
        if (late.Count == 0)
        {
            statements.Add(new KeywordStatement("return", definition));
        }
        else
        {
            var name = definition.Name is Identifier written ? new Identifier(written.Name) : (Node)new Temp("_Class");
            var thisAsClass = new Substitution(node => Search.HasOwnThis(node) || node is ClassExpression ? node : node.IsWord("this") ? name : null);
            statements.Add(name is Temp ? Make.Declare("let", name, definition) : definition);
            statements.AddRange(late.SelectMany(member => AsStatements(member, name)).Select(statement => thisAsClass.Visit(statement)));
            statements.Add(new KeywordStatement("return", name));
        }
        late.FindAll(member => member is not Assignment).ForEach(member => compilation.Comments.DropBefore(member.Start));
        var body = Make.Block();
        foreach (var statement in statements)
        {
            if (!own.Contains(statement))
                body.Statements.Add(compilation.Comments.RepeatBefore(top));
            body.Statements.Add(statement);
        }
        var created = (Node)Make.Call(Make.Parens(Make.Arrow(body)));
        if (statements.Exists(Search.Awaits))
            created = Make.Parens(new Unary("await", created));
        return (definition.Name is Identifier named ? new Assignment(new Identifier(named.Name), "=", created) : created).At(definition);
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

    private static List<Node> AsStatements(Node member, Node className) => member switch
    {
        ClassBodyStatement statement => statement.Body.Statements,
        Field field => [Make.Assign(Make.Access(OwnerOf(field, className), field.Key!), field.Value!).At(field)],
        _ => [member],
    };

    private static Node OwnerOf(Field field, Node className) => IsStaticValue(field) ? className : Make.Member(className, "prototype");
}
