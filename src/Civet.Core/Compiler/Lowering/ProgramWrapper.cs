using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>The <c>iife</c> and <c>repl</c> options, which run the whole program in a function.</summary>
internal static class ProgramWrapper
{
    /// <summary>Wraps the program, and returns the function's body.</summary>
    public static Block Wrap(Compilation compilation, Block program)
    {
        var body = new Block(program.Statements) { EndsWithSemicolon = program.EndsWithSemicolon };
        program.Statements = [StatementValues.Invoke(compilation, body)];
        return body;
    }

    /// <summary>Moves the program's own names out of the function, so that the next input of a REPL sees them.</summary>
    /// <returns>How many statements now stand before the function.</returns>
    public static int ExposeDeclarations(Compilation compilation, Block program, Block body)
    {
        List<Node> variables = [], functions = [], classes = [];
        Expose(body, isTop: true);
        program.Statements.InsertRange(0, [.. variables, .. functions, .. classes]);
        return variables.Count + functions.Count + classes.Count;

        void Expose(Block block, bool isTop, bool isInFunction = false)
        {
            for (var i = 0; i < block.Statements.Count; i++)
            {
                var statement = block.Statements[i];
                if (statement is KeywordStatement { Operand: ClassExpression returned } result && isTop)
                    result.Operand = Exposed(returned, returned.Name);
                ExposeWithin(statement, isInFunction);
                block.Statements[i] = statement switch
                {
                    Declaration { Result: not null } declaration when isTop => ToAssignments(declaration),
                    Declaration { Result: not null, Keyword: "var" } declaration when !isInFunction => ToAssignments(declaration),
                    Function { Name: not null } when isTop => Moved(statement),
                    Function function => Exposed(function, function.Name),
                    ClassExpression definition when isTop => Exposed(definition, definition.Name),
                    _ => statement,
                };
            }
            block.Flatten();
        }

        // The reference also exposes the functions that arrows and methods declare, but not their variables.
        void ExposeWithin(Node root, bool isInFunction)
        {
            foreach (var inner in Search.All(root, IsBlockOrFunction, IsBlockOrFunction))
            {
                if (inner is Block block)
                    Expose(block, isTop: false, isInFunction);
                else if (inner is Function { Form: not (FunctionForm.Keyword or FunctionForm.ThinArrow), Body: { } result })
                    ExposeWithin(result, isInFunction: true);
            }
        }

        static bool IsBlockOrFunction(Node node) => node is Block or Function;

        Node Moved(Node function)
        {
            functions.Add(function);
            return new EmptyStatement();
        }

        Node Exposed(Node definition, Node? name)
        {
            if (name is not Identifier own)
                return definition;
            (definition is Function ? functions : classes).Add(Make.Declare("var", new Identifier(own.Name)));
            return definition is Function { IsSignature: true } ? definition : Make.Assign(new Identifier(own.Name), definition);
        }

        Node ToAssignments(Declaration declaration)
        {
            if (!compilation.Options.Js && declaration.Bindings.Find(binding => binding is { Type: not null, Target: Identifier }) is { } typed)
                compilation.WarnOfReferenceFault(typed, "leaves this type in the assignment that 'repl' makes, where it reads as a variable");
            var names = declaration.Bindings.SelectMany(BoundNames.Variables).Select(name => Make.Bind(name)).ToList();
            if (!names.Exists(name => name.Target is Identifier))
                return declaration;
            if (names.RemoveAll(name => name.Target is Temp) > 0)
                compilation.WarnOfSharedFault(declaration, "never declares the temporary variable that this needs under 'repl'");

            variables.Add(Make.Declare("var", names));
            var assignments = declaration.Bindings.ConvertAll(
                binding => binding.Initializer is { } value ? Make.Assign(binding.Target, value) : binding.Target);
            List<Node> statements = assignments.Count > 1 ? [new Sequence(assignments)] : assignments;
            return new StatementList([.. statements, .. declaration.After ?? []]) { NeedsBraces = false }.At(declaration);
        }
    }
}
