using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Mixins, and the parts of a CoffeeScript class that JavaScript's cannot hold.</summary>
internal static class Classes
{
    public static Node Lower(ClassExpression definition)
    {
        foreach (var mixin in definition.Mixins ?? [])
            definition.Base = Make.Call(mixin is NewExpression ? mixin : Make.Operand(mixin), definition.Base ?? Make.Word("Object"));
        definition.Mixins = null;
        return definition.Members.Exists(IsOutside) ? WrapWithPrivateVariables(definition) : definition;
    }

    /// <summary>Where code that needs <c>this</c> can start in a constructor: after any call of <c>super</c>.</summary>
    public static int AfterSuperCall(Block body) =>
        body.Statements.FindIndex(statement => Search.Any(statement, static node => node is Call call && call.Target.IsWord("super"), Search.IsFunction)) + 1;

    /// <summary>Has the constructor bind the methods written with <c>=&gt;</c>, before all else.</summary>
    public static void BindMethods(ClassExpression definition)
    {
        var bound = definition.Members.FindAll(member => member is Method { IsBound: true });
        if (bound.Count == 0)
            return;
        if (definition.Members.Find(member => member is Method { Function: { Form: FunctionForm.Constructor, Body: Block } }) is not Method constructor)
        {
            constructor = new Method(Make.Word("constructor"), new Function(FunctionForm.Constructor, new Signature([]), Make.Block()));
            if (definition.Base is not null)
            {
                var arguments = new Temp("args");
                constructor.Function.Signature.Parameters.Add(new Binding(arguments) { IsRest = true });
                ((Block)constructor.Function.Body!).Statements.Add(Make.Call(Make.Word("super"), new Spread(arguments)));
            }
            definition.Members.Insert(0, constructor);
        }
        var body = (Block)constructor.Function.Body!;
        body.Statements.InsertRange(AfterSuperCall(body), bound.Cast<Method>().Select(method =>
            Make.Assign(Make.Access(Make.This(), method.Key!), Make.Call(Make.Access(Make.This(), method.Key!), "bind", Make.This()))));
    }

    private static bool IsOutside(Node member) => member is Assignment or Field { IsOnPrototype: true };

    private static Node WrapWithPrivateVariables(ClassExpression definition)
    {
        var statements = definition.Members.FindAll(member => member is Assignment);
        var properties = definition.Members.OfType<Field>().Where(field => field.IsOnPrototype).ToList();
        definition.Members.RemoveAll(IsOutside);
        if (properties.Count == 0)
        {
            statements.Add(new KeywordStatement("return", definition));
        }
        else
        {
            var name = definition.Name is Identifier own ? new Identifier(own.Name) : (Node)new Temp("_Class");
            statements.Add(name is Temp ? Make.Declare("let", name, definition) : definition);
            statements.AddRange(properties.Select(field => Make.Assign(Make.Access(Make.Member(name, "prototype"), field.Key!), field.Value!).At(field)));
            statements.Add(new KeywordStatement("return", name));
        }
        var created = Make.Call(Make.Parens(Make.Arrow(new Block(statements))));
        return (definition.Name is Identifier named ? new Assignment(new Identifier(named.Name), "=", created) : (Node)created).At(definition);
    }
}
