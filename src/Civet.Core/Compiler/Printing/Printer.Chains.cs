using Civet.Core.Syntax;

namespace Civet.Core.Printing;

// Accesses, calls and templates.
internal sealed partial class Printer
{
    /// <summary>The template last given to a tag, which may hold any escape.</summary>
    private Node? _tagged;

    private void PrintTemplate(Template template)
    {
        var isTagged = template == _tagged;
        Write('`');
        for (var i = 0; i < template.Chunks.Count; i++)
        {
            if (template.ChunkBounds is { } bounds)
            {
                compilation.Comments.Drop(bounds[2 * i], bounds[(2 * i) + 1]);
                if (compilation.Options.SourceMap)
                    WordMarks.Add(_out.Marks, template.Chunks[i].AsSpan(), _out.Length, _source.Text, bounds[2 * i], bounds[(2 * i) + 1]);
            }
            if (!isTagged)
                _grammar.CheckEscapes(template.Chunks[i], template);
            Write(template.Chunks[i]);
            if (i == template.Holes.Count)
                break;
            Write("${");
            Print(template.Holes[i]);
            _out.Mark(template.ChunkBounds?[2 * (i + 1)] ?? -1, MarkKind.TakesComments);
            Write('}');
        }
        Write('`');
    }

    private void PrintLink(Link link)
    {
        if (link is Call or TaggedTemplate)
        {
            _grammar.CheckCall(link);
            EncloseCalledCast(link);
        }
        Print(link is MemberAccess or NonNull && link.Target is Instantiation ? Make.Parens(link.Target) : OutsideJsx(link.Target));
        // Keeps the dot of the access from being read as the number's.
        if (link is MemberAccess { IsOptional: false } && IsWholeNumber(link.Target))
            Write('.');
        var isDotted = link is MemberAccess || link.IsOptional;
        if (isDotted && StartsLine(link.LinkStart) && link.LinkStart > link.Start)
        {
            _out.Indent();
            _out.NewLine();
            PrintStep(link);
            _out.Dedent();
        }
        else
        {
            PrintStep(link);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void PrintStep(Link link)
    {
        if (compilation.Comments.HasInline)
            RepeatCommentsOfStep(link);
        if (link is not (NonNull or TaggedTemplate or Instantiation) && link.LinkStart >= 0)
            _out.Mark(link.LinkStart);
        if (link.IsOptional)
        {
            Write('?');
            _out.Mark(link.DotStart, MarkKind.TakesComments);
            Write('.');
            _out.Mark(link.AfterDot, MarkKind.TakesComments);
        }
        switch (link)
        {
            case MemberAccess member:
                if (!link.IsOptional)
                    Write('.');
                _out.Mark(member.NameStart);
                Write(member.Name);
                break;
            case Call call:
                PrintList('(', call.Arguments, ')', call.IsImplicit ? -1 : call.End);
                break;
            case IndexAccess access:
                Write('[');
                Print(access.Index);
                MarkCloser(access.End, ']');
                Write(']');
                break;
            case TaggedTemplate tagged:
                _out.KeepOnLine();
                Print(_tagged = tagged.Template);
                break;
            case NonNull:
                Write(isJs ? "" : "!");
                break;
            case Instantiation instantiation when isJs:
                compilation.Comments.Drop(instantiation.LinkStart, instantiation.End);
                break;
            case Instantiation instantiation:
                PrintList('<', instantiation.Arguments, '>', instantiation.End);
                break;
        }
    }

    /// <summary>Accesses after a cast become part of its type, as in the reference, but a call cannot.</summary>
    private static void EncloseCalledCast(Link call)
    {
        var first = call;
        while (first.Target is MemberAccess or IndexAccess or NonNull)
            first = (Link)first.Target;
        first.Target = first.Target is Cast or Assignment { Value: Cast } ? Make.Parens(first.Target) : first.Target;
    }

    private bool IsWholeNumber(Node node) => isJs && node is NonNull erased
        ? IsWholeNumber(erased.Target)
        : node is Literal { Kind: LiteralKind.Number } number && number.Text.All(c => char.IsDigit(c) || c is '_' or '-' or '+');
}
