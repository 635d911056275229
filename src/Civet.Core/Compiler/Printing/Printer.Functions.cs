using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Functions, classes and their members.
internal sealed partial class Printer
{
    /// <summary>The innermost function, field or enum, which decides whether code may pause. Null at the top level.</summary>
    private Node? _owner;

    /// <summary>The last class or function that stood as a declaration.</summary>
    private Node? _declared;

    private void PrintFunction(Function function)
    {
        Write(function.IsAsync ? "async " : "");
        _out.KeepOnLineIf(function.IsAsync);
        if (function.Form != FunctionForm.Arrow)
        {
            if (function.IsAsync && function.Start >= 0)
                MarkKeyword("function", IsInSource("async ", function.Start) ? function.Start + "async ".Length : function.Start);
            if (function.IsSignature)
                _grammar.CheckDeclared(function);
            Write(function.IsGenerator ? "function* " : "function ");
            if (function.Name is { } name)
                Print(name);
            PrintSignatureAndBody(function);
            return;
        }

        PrintSignature(function.Signature, ": ", disambiguatesJsx: true);
        MarkCommentsAfter(function.Signature);
        Write(" => ");
        PrintFunctionBody(function);
    }

    private void PrintFunctionBody(Function function)
    {
        var outer = _owner;
        _owner = function;
        if (function.Body is Block body)
            PrintBraces(body);
        else
            PrintUnambiguously(function.Body!, isStatement: false);
        _owner = outer;
    }

    private void PrintSignatureAndBody(Function function)
    {
        PrintSignature(function.Signature, ": ");
        MarkCommentsAfter(function.Form == FunctionForm.ThinArrow ? function.Signature : null);
        Write(function.IsSignature ? ";" : " ");
        if (!function.IsSignature)
            PrintFunctionBody(function);
    }

    private void PrintSignature(Signature signature, string beforeResult, bool disambiguatesJsx = false)
    {
        PrintTypeParameters(signature.TypeParameters, disambiguatesJsx);
        var parameters = signature.Parameters;
        if (isJs && parameters is [{ Target: Literal { Text: "this" } } receiver, ..])
        {
            Erase(receiver);
            parameters = parameters.GetRange(1, parameters.Count - 1);
        }
        PrintList('(', parameters, ')', signature.Closer + 1);
        _result = signature.ReturnType is Unary { Operator: "asserts" } assertion ? assertion.Operand : signature.ReturnType;
        PrintTyped(beforeResult, signature.ReturnType, -1);
    }

    private void PrintDecorators(List<Node>? decorators, bool isInline = false)
    {
        foreach (var decorator in decorators ?? [])
        {
            _out.Mark(decorator.Start);
            Write('@');
            _out.KeepOnLine();
            Print(decorator);
            if (isInline)
                Write(' ');
            else
                _out.NewLine();
        }
    }

    private void PrintClass(ClassExpression definition)
    {
        if (definition.IsAbstract && !isJs && definition != _declared)
            _grammar.Refuse(definition, CompilerCodes.MisplacedStatement, "An abstract class must be a declaration with a name, not a value.");
        PrintDecorators(definition.Decorators, isInline: !_out.CanBreak);
        Write(definition.IsAbstract && !isJs ? "abstract class" : "class");
        if (definition.Name is { } name)
        {
            Write(' ');
            Print(name);
        }
        PrintTypeParameters(definition.TypeParameters);
        if (definition.Base is { } parent)
        {
            Write(' ');
            MarkKeywordBefore("extends", parent);
            Write("extends ");
            Print(OutsideJsx(parent));
        }
        if (definition.Interfaces is { } interfaces && !isJs)
        {
            Write(" implements ");
            PrintSeparated(interfaces);
        }
        Write(' ');
        PrintMembers(definition.Members, definition);
    }

    /// <summary>The members of a class or interface, one a line.</summary>
    private void PrintMembers(List<Node> members, Node owner)
    {
        Write('{');
        _out.Indent();
        foreach (var member in members)
        {
            if (isJs && IsTypeOnly(member))
            {
                Erase(member);
                continue;
            }
            if (owner is ClassExpression)
                _grammar.CheckMember(member);
            StartLine(member.Start);
            if (member is StaticBlock block)
            {
                _out.Mark(block.Start);
                Write("static ");
                PrintBraces(block.Body);
                continue;
            }
            Print(member);
            Write(member is Field ? ";" : "");
        }
        _out.Dedent();
        if (_out.Last != '{')
            _out.NewLine();
        MarkCloser(owner.End, '}');
        Write('}');
    }

    private void PrintMember(Member member)
    {
        PrintDecorators(member.Decorators);
        foreach (var modifier in member.Modifiers)
        {
            if (isJs && modifier != "static")
                continue;
            Write(modifier + " ");
            _out.KeepOnLine();
        }
        if (member is Method { Function: var function })
        {
            Write(function.Form switch { FunctionForm.Getter => "get ", FunctionForm.Setter => "set ", _ => function.IsAsync ? "async " : "" });
            _out.KeepOnLineIf(function.IsAsync);
            Write(function.IsGenerator ? "*" : "");
        }
        if (isJs && member is { Decorators: null, Modifiers: [("public" or "private" or "protected" or "readonly") and var first, ..] } && IsInSource(first, member.Start))
            compilation.Comments.DropAfter(member.Start + first.Length);
        if (member.Key is { } key)
            Print(key);
        Write(isJs ? "" : member.Marker ?? "");

        if (member is Field field)
        {
            PrintTyped(": ", field.Type, member.Key!.End);
            if (field.Value is not { } value)
                return;
            Write(" =");
            var outer = _owner;
            _owner = field;
            PrintSpaced(value is Sequence ? Make.Parens(value) : value);
            _owner = outer;
        }
        else
        {
            PrintSignatureAndBody(((Method)member).Function);
        }
    }
}
